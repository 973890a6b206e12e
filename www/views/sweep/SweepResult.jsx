import { BLUE, GREY, ORANGE } from "../../colours.js";
import { money, price, quantity } from "../../format.js";
import { workspace } from "../../state/workspace.js";
import { OutOfDate } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";
import { LineChart } from "../../widgets/LineChart.jsx";
import { isStudyCurrent } from "../../work/studies.js";
import { CostAndChange, reroutedNote } from "../rates/Standings.jsx";

/** @param {import("../../../pkg/telpak.js").SweepVariable} variable */
export const isInPercent = ({ kind }) => kind === "demand" || kind === "prices";

/** @param {{ result: import("../../work/studies.js").SweepResult }} props */
export function SweepResult({ result: { tableName, title, sweep, curves, units, lacksRoutes } }) {
  const { currency } = units;
  const { points, reference, keptCrossing, optimizedCrossing } = curves;
  const isPercent = isInPercent(sweep.variable);
  /** @type {(value: number) => string} */
  const about = (value) =>
    isPercent ? `${quantity(value)}%` : price(Number(value.toFixed(value < 1 ? 4 : 2)), currency);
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
      <OutOfDate when={!isStudyCurrent(workspace.value, "sweep")}>
        The rates, requests, routes or limits have changed since this sweep was made.
      </OutOfDate>
      <p class="verdict">
        {title}: the bill meets the reference's {money(reference, currency)} {meets(keptCrossing)} with the routes kept,
        and {meets(optimizedCrossing)} re-optimized.
      </p>
      <LineChart
        label={`Monthly cost against ${title}`}
        across={`${title} (${isPercent ? "% of today's" : currency})`}
        currency={currency}
        height={340}
        series={series}
        marks={crossing === null ? [] : [{ at: [crossing, reference], text: about(crossing) }]}
      />
      <Grid
        label="Sweep points"
        head={[title, "Routes kept", "Re-optimized"]}
        rows={points.map(({ value, kept, keptRerouted, optimized }) => [
          isPercent ? `${quantity(value)}%` : price(value, currency),
          <CostAndChange cost={kept} currency={currency} note={reroutedNote(keptRerouted)} />,
          money(optimized, currency),
        ])}
      />
      <p class="muted">
        The other rates are those of {tableName}. A crossing is read off the straight line between two points.
        {lacksRoutes &&
          " An earlier Telpak reached some of these costs and didn't save their routes, so other tabs may show more. Run the sweep again to find such designs."}
      </p>
    </section>
  );
}
