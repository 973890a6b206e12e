import { BLUE, GREY, ORANGE } from "../../colours.js";
import { money, quantity, rate, ratio } from "../../format.js";
import { sweepBasis } from "../../state/basis.js";
import { tableOf, workspace } from "../../state/workspace.js";
import { OutOfDate } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";
import { LineChart } from "../../widgets/LineChart.jsx";

/** @param {{ result: import("../../state/types.js").SweepResult }} props */
export function SweepResult({ result: { basis, tableId, title, sweep, curves } }) {
  const { points, reference, keptCrossing, optimizedCrossing } = curves;
  const isDemand = sweep.variable.kind === "demand";
  /** @type {(value: number) => string} */
  const about = (value) => (isDemand ? `${quantity(value)}%` : `$${ratio(value)}`);
  /** @type {(crossing: number | null) => string} */
  const meets = (crossing) => (crossing === null ? "nowhere in this range" : `at about ${about(crossing)}`);
  /** @type {(cost: (point: (typeof points)[number]) => number) => [number, number][]} */
  const line = (cost) => points.map((point) => [point.value, cost(point)]);
  const series = [
    { name: "Reference bill", colour: GREY, points: line(() => reference), dashed: true },
    { name: "Routes kept", colour: ORANGE, points: line((point) => point.kept), dotted: true },
    { name: "Re-optimized", colour: BLUE, points: line((point) => point.optimized), dotted: true },
  ];
  const crossing = optimizedCrossing ?? keptCrossing;
  return (
    <section class="stack" aria-label="Sweep result">
      <OutOfDate when={basis !== sweepBasis(workspace.value, tableId)}>
        The rates, requests or routes have changed since this sweep was made.
      </OutOfDate>
      <p class="verdict">
        {title}: the bill meets the reference's {money(reference)} {meets(keptCrossing)} with the routes kept, and{" "}
        {meets(optimizedCrossing)} re-optimized.
      </p>
      <LineChart
        label={`Monthly cost against ${title}`}
        across={`${title} (${isDemand ? "% of today's" : "$"})`}
        height={340}
        series={series}
        marks={crossing === null ? [] : [{ at: [crossing, reference], text: about(crossing) }]}
      />
      <Grid
        label="Sweep points"
        head={[title, "Routes kept", "Re-optimized"]}
        rows={points.map(({ value, kept, optimized }) => [
          isDemand ? `${quantity(value)}%` : `$${rate(value)}`,
          money(kept),
          money(optimized),
        ])}
      />
      <p class="muted">
        The other rates are those of {tableOf(workspace.value, tableId).name}. A crossing is read off the straight line
        between two points.
      </p>
    </section>
  );
}
