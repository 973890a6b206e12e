import { money, price, quantity } from "../../format.js";
import { isStudyCurrent } from "../../project/studies.js";
import { runSweep } from "../../state/studies.js";
import { workspace } from "../../state/workspace.js";
import { OutOfDate } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";
import { LineChart } from "../../widgets/LineChart.jsx";
import { Certainty, CostAndChange, CostAndEstimate, reroutedNote } from "../parts/margins.jsx";

/** @param {import("../../../pkg/bindings.js").SweepVariable} variable */
export const isInPercent = ({ kind }) => kind === "demand" || kind === "prices";

/**
 * A crossing that rests on searches is given to about a tenth of the step between points.
 * @type {(value: number, sweep: import("../../../pkg/bindings.js").Sweep) => number}
 */
function roughly(value, { from, to, points }) {
  const grain = 10 ** Math.round(Math.log10((to - from) / Math.max(points - 1, 10) / 10));
  return Math.round(value / grain) * grain;
}

/** @param {{ result: import("../../project/studies.js").SweepResult }} props */
export function SweepResult({ result }) {
  const { tableName, title, sweep, curves, units, lacksRoutes, isFromTheBill } = result;
  const isCurrent = isStudyCurrent(workspace.value, "sweep");
  const { currency } = units;
  const { points, reference, keptCrossing, optimizedCrossing, optimizedCrossingMargin: margin } = curves;
  const isPercent = isInPercent(sweep.variable);
  /** @type {(value: number) => string} */
  const about = (value) =>
    isPercent ? `${quantity(value)}%` : price(Number(value.toFixed(value < 1 ? 4 : 2)), currency);
  const keptAt = keptCrossing === null ? null : about(keptCrossing);
  /** @param {number} value */
  const aboutSearched = (value) => {
    const rough = roughly(value, sweep);
    // Rounding mustn't part two crossings that are the same, or change their order.
    const isLevel = keptCrossing !== null && (value - keptCrossing) * (rough - keptCrossing) <= 0;
    return isLevel ? keptAt : about(rough).replace(/\.00$/, "");
  };
  const optimizedAt = optimizedCrossing === null ? null : aboutSearched(optimizedCrossing);
  /** @type {(at: string | null) => string} */
  const meets = (at) => (at === null ? "nowhere in this range" : `at about ${at}`);
  /** @type {(cost: (point: (typeof points)[number]) => number) => [number, number][]} */
  const line = (cost) => points.map((point) => [point.value, cost(point)]);
  /** Today's bill is the same at every point, so there are no kept routes to show beside it. @type {<T>(items: T[]) => T[]} */
  const withKept = (items) => (isFromTheBill ? items.toSpliced(1, 1) : items);
  const baseline = isFromTheBill ? "today's bill" : "the reference bill";
  const met = isFromTheBill
    ? `the re-optimized cost meets today's bill of ${money(reference, currency)} ${meets(optimizedAt)}`
    : `the bill meets the reference's ${money(reference, currency)} ${meets(keptAt)} with the routes kept, and ${meets(optimizedAt)} re-optimized`;
  const series = [
    {
      name: isFromTheBill ? "Today's bill" : "Reference bill",
      colour: "var(--muted)",
      points: line(() => reference),
      dashed: true,
    },
    { name: "Routes kept", colour: "var(--ink)", points: line((point) => point.kept), dotted: true },
    { name: "Re-optimized", colour: "var(--accent)", points: line((point) => point.optimized), dotted: true },
  ];
  const crossing = optimizedCrossing ?? keptCrossing;
  return (
    <section class="stack" aria-label="Sweep result">
      <OutOfDate when={!isCurrent} study={result}>
        The rates, requests, routes or limits have changed since this sweep was made.
      </OutOfDate>
      <p class="verdict">
        {title}: {met}
        {margin ? ` (± ${about(Number(margin.toPrecision(2)))})` : ""}.
      </p>
      <LineChart
        label={`Monthly cost against ${title}`}
        across={`${title} (${isPercent ? "% of today's" : currency})`}
        currency={currency}
        height={340}
        series={withKept(series)}
        marks={crossing === null ? [] : [{ at: [crossing, reference], text: optimizedAt ?? about(crossing) }]}
      />
      <Grid
        label="Sweep points"
        head={withKept([title, "Routes kept", "Re-optimized"])}
        rows={points.map(({ value, kept, keptRerouted, optimized, change }) =>
          withKept([
            isPercent ? `${quantity(value)}%` : price(value, currency),
            <CostAndChange cost={kept} currency={currency} note={reroutedNote(keptRerouted)} />,
            <CostAndEstimate cost={optimized} currency={currency} estimate={change} />,
          ]),
        )}
      />
      <Certainty
        study={result}
        estimates={points.map(({ change }) => change)}
        onFurther={isCurrent && (() => runSweep(result, result))}
      />
      <p class="muted">
        The other rates are those of {tableName}. Each cost is exact for the best design known, and a longer search may
        lower it. A crossing is read off the straight line between two points. Changes are from {baseline}.
        {!isFromTheBill &&
          points.some(({ kept, optimized }) => optimized > kept) &&
          " Re-optimized can cost more, since it has the protection and limits that the kept routes lack."}
        {lacksRoutes &&
          " An earlier Telpak reached some of these costs and didn't save their routes, so other tabs may show more. Run the sweep again to find such designs."}
      </p>
    </section>
  );
}
