// Costs against one quantity.
import { scaleLinear } from "d3-scale";
import { quantity, shortMoney } from "../format.js";
import { Swatch } from "./controls.jsx";
import { useSize } from "./hooks.js";

/** @typedef {{ name: string, colour: string, points: [number, number][], dashed?: boolean, dotted?: boolean }} Series */
/** @typedef {{ at: [number, number], text: string }} Mark */

const MARGIN = { top: 10, right: 14, bottom: 36, left: 58 };

/** @type {(values: number[]) => [number, number]} */
function extent(values) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return low < high ? [low, high] : [low, low * 1.01 + 1];
}

/** @param {{ label: string, across: string, series: Series[], marks?: Mark[], height: number, currency?: string }} props */
export function LineChart({ label, across, series, marks = [], height, currency }) {
  const { ref, width } = useSize();
  const points = series.flatMap((line) => line.points);
  const [rows, floor] = [Math.max(2, height / 70), height - MARGIN.bottom];
  const x = scaleLinear(extent(points.map((point) => point[0])), [MARGIN.left, width - MARGIN.right]);
  const y = scaleLinear(extent(points.map((point) => point[1])), [floor, MARGIN.top]).nice(rows);
  return (
    <div class="chart" ref={ref}>
      <svg role="img" aria-label={label} viewBox={`0 0 ${width} ${height}`}>
        {y.ticks(rows).map((tick) => (
          <g transform={`translate(0 ${y(tick)})`}>
            <line x1={MARGIN.left} x2={width - MARGIN.right} />
            <text x={MARGIN.left - 6} dy="0.32em" text-anchor="end">
              {shortMoney(tick, currency)}
            </text>
          </g>
        ))}
        {x.ticks(Math.max(2, width / 100)).map((tick) => (
          <text x={x(tick)} y={floor + 15} text-anchor="middle">
            {quantity(tick)}
          </text>
        ))}
        <text x={(MARGIN.left + width - MARGIN.right) / 2} y={height - 4} text-anchor="middle">
          {across}
        </text>
        {series.map(({ colour, points, dashed, dotted }) => (
          <g style={{ color: colour }}>
            <polyline
              points={points.map(([a, b]) => `${x(a)},${y(b)}`).join(" ")}
              stroke-dasharray={dashed ? "5 4" : undefined}
            />
            {dotted && points.map(([a, b]) => <circle cx={x(a)} cy={y(b)} r="3" fill="currentColor" />)}
          </g>
        ))}
        {marks.map(({ at: [a, b], text }) => (
          <g class="mark" transform={`translate(${x(a)} ${y(b)})`}>
            <circle r="4.5" />
            <text
              x={x(a) > width - 130 ? -8 : 8}
              y={y(b) > floor - 22 ? -9 : 16}
              text-anchor={x(a) > width - 130 ? "end" : "start"}
            >
              {text}
            </text>
          </g>
        ))}
      </svg>
      {series.length > 1 && (
        <p class="key">
          {series.map(({ name, colour, dashed }) => (
            <Swatch colour={dashed ? `linear-gradient(90deg, ${colour} 38%, transparent 0 62%, ${colour} 0)` : colour}>
              {name}
            </Swatch>
          ))}
        </p>
      )}
    </div>
  );
}
