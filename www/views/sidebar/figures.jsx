// The figures of the design on show.
import { serviceColours } from "../../colours.js";
import { money, percent, quantity, rate, ratio, signedMoney, whole } from "../../format.js";
import { isOutOfDate } from "../../state/basis.js";
import { STAGE_NAMES } from "../../state/optimize.js";
import { shown } from "../../state/shown.js";
import { activeTable, workspace } from "../../state/workspace.js";
import { askFor1973, cost1973, isWanted } from "../../state/yardstick.js";
import { Button, Swatch } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { ask } from "../../worker/remote.js";
import { runOnShow } from "./Cost.jsx";

/** @import { Statistics } from "../../../pkg/telpak.js" */

/** The figures of the 1973 report's tables 8.1 and 8.2. @type {[name: string, meaning: string, text: (figures: Statistics) => string][]} */
export const FIGURES = [
  ["Circuits requested", "All requests together", (figures) => quantity(figures.circuits)],
  [
    "Required circuit-miles",
    "Each request's circuits times its direct miles",
    (figures) => whole(figures.requiredCircuitMiles),
  ],
  [
    "Travelled circuit-miles",
    "Each request's circuits times its route's miles",
    (figures) => whole(figures.travelledCircuitMiles),
  ],
  [
    "Cost per required circuit-mile",
    "The monthly cost over the required circuit-miles",
    (figures) => `$${rate(figures.costPerRequiredMile)}`,
  ],
  [
    "Cost per travelled circuit-mile",
    "The monthly cost over the travelled circuit-miles",
    (figures) => `$${rate(figures.costPerTravelledMile)}`,
  ],
  ["Detour ratio", "Travelled over required circuit-miles", (figures) => ratio(figures.detourRatio)],
  ["Links", "Pairs of cities with something leased between them", (figures) => whole(figures.links)],
  ["Links per route", "The mean over all requests", (figures) => ratio(figures.linksPerRoute)],
  ["Connectivity", "Links over the fewest that could join all the cities", (figures) => ratio(figures.connectivity)],
];

/** @param {{ statistics: Statistics }} props */
export const Figures = ({ statistics }) => (
  <Grid
    label="Network figures"
    rows={FIGURES.map(([name, meaning, text]) => [<span title={meaning}>{name}</span>, text(statistics)])}
  />
);

/** @param {{ statistics: Statistics }} props */
export function Services({ statistics: { services } }) {
  const colours = serviceColours(services);
  const rows = services.map(({ name, units, spend }, at) => [
    <Swatch colour={colours[at]}>{name}</Swatch>,
    quantity(units),
    money(spend),
  ]);
  return <Grid label="Spend by service" head={["Service", "Units", "Spend"]} rows={rows} />;
}

export function Yardsticks() {
  const [{ inputs, rates, view }, old] = [shown.value, cost1973.value];
  const cost = runOnShow()?.cost ?? view.statistics.totalCost;
  const answer = useAnswer(
    () => ask("yardsticks", inputs, rates, cost, old === undefined ? [] : [old]),
    [inputs, rates, cost, old],
  );
  /** @type {(at: number) => string[] | undefined} */
  const cells = (at) => answer?.[at] && [money(answer[at][0]), percent(answer[at][1])];
  const awaited = isWanted.value ? (
    <span class="muted">working…</span>
  ) : (
    <Button kind="quiet" onClick={askFor1973}>
      Work it out
    </Button>
  );
  const rows = [
    [<span title="Every request on a link of its own">Direct leases</span>, ...(cells(0) ?? ["", ""])],
    [<span title="The method of NBS Technical Note 787">1973 method</span>, ...(cells(2) ?? [awaited, ""])],
    [
      <span title="No design can cost less; the cheapest one may cost much more">Lower bound</span>,
      ...(cells(1) ?? ["", ""]),
    ],
  ];
  return <Grid label="Yardsticks" head={["Yardstick", "Cost", "This design"]} rows={rows} />;
}

export function Stages() {
  const stages = activeTable.value.result?.stages.map(({ stage }) => stage) ?? [];
  if (stages.length === 0 || isOutOfDate(workspace.value, activeTable.value)) return null;
  const rows = stages.map(({ name, cost, seconds }, at) => [
    STAGE_NAMES[name] ?? name,
    <>
      {money(cost)}
      {at > 0 && <small>{signedMoney(cost - stages[at - 1].cost)}</small>}
    </>,
    `${ratio(seconds)} s`,
  ]);
  return (
    <details>
      <summary>Stages</summary>
      <Grid label="Stages" head={["Stage", "Cost after", "Time"]} rows={rows} />
    </details>
  );
}
