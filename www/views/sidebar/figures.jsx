// The figures of the design on show.
import { useEffect } from "preact/hooks";
import { HELD, MORE, serviceColours } from "../../colours.js";
import { call } from "../../engine/remote.js";
import { ifLengths, money, percent, price, quantity, ratio, signedMoney, whole, wordsFor } from "../../format.js";
import { FIGURES } from "../../project/summary.js";
import { provenBound } from "../../state/bound.js";
import { STAGE_NAMES } from "../../state/optimize.js";
import { shown } from "../../state/shown.js";
import { askFor1973, canRun1973, cost1973, isWanted, isWatched } from "../../state/yardstick.js";
import { Button, Swatch } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { LineChart } from "../../widgets/LineChart.jsx";
import { leadingRun, memberWithStory, runOnShow } from "./Cost.jsx";

/** @import { Statistics, Units } from "../../../pkg/bindings.js" */

/** The figures of the 1973 report's tables 8.1 and 8.2. @type {(units: Units) => [name: string, meaning: string, text: (figures: Statistics) => string][]} */
export function figuresIn(units) {
  const { Circuits, circuits, circuitMile, circuitMiles, miles } = wordsFor(units);
  /** @type {ReturnType<typeof figuresIn>} */
  const byLength = [
    [
      `Required ${circuitMiles}`,
      `Each request's ${circuits} times its direct ${miles}`,
      (figures) => whole(figures.requiredCircuitMiles),
    ],
    [
      `Travelled ${circuitMiles}`,
      `Each request's ${circuits} times its route's ${miles}`,
      (figures) => whole(figures.travelledCircuitMiles),
    ],
    [
      `Cost per required ${circuitMile}`,
      `The monthly cost over the required ${circuitMiles}`,
      (figures) => price(figures.costPerRequiredMile, figures.units.currency),
    ],
    [
      `Cost per travelled ${circuitMile}`,
      `The monthly cost over the travelled ${circuitMiles}`,
      (figures) => price(figures.costPerTravelledMile, figures.units.currency),
    ],
  ];
  return [
    [`${Circuits} requested`, "All requests together", (figures) => quantity(figures.circuits)],
    ...ifLengths(...byLength),
    [
      "Detour ratio",
      "The length of the routes over the direct distances, weighted by traffic",
      (figures) => ratio(figures.detourRatio),
    ],
    ["Links", "Pairs of cities with something carried between them", (figures) => whole(figures.links)],
    ["Links per route", "The mean over all requests", (figures) => ratio(figures.linksPerRoute)],
    ["Connectivity", "Links over the fewest that could join all the cities", (figures) => ratio(figures.connectivity)],
  ];
}

/** @param {{ statistics: Statistics }} props */
export const Figures = ({ statistics }) => (
  <Grid
    label="Network figures"
    rows={figuresIn(statistics.units).map(([name, meaning, text]) => [
      <span title={meaning}>{name}</span>,
      text(statistics),
    ])}
  />
);

/** What a design's cost goes to: today's leases, and each service. @type {(statistics: Statistics) => { name: string, colour: string, units: number, spend: number }[]} */
export function spendOf({ services, leases, units }) {
  const bought = serviceColours(services, units.measure).map((colour, at) => ({ ...services[at], colour }));
  if (!leases) return bought;
  return [
    { name: "Leases kept", colour: HELD, units: leases.kept, spend: leases.keptSpend },
    { name: "Leases cancelled", colour: MORE, units: leases.cancelled, spend: leases.exitSpend },
    ...bought,
  ];
}

/** @param {{ statistics: Statistics }} props */
export function Services({ statistics }) {
  const rows = spendOf(statistics)
    .filter(({ units }) => units > 0)
    .map(({ name, colour, units, spend }) => [
      <Swatch colour={colour}>{name}</Swatch>,
      quantity(units),
      money(spend, statistics.units.currency),
    ]);
  return <Grid label="Spend by service" head={["Service", "Units", "Spend"]} rows={rows} />;
}

export function Yardsticks() {
  const { inputs, rates, print, view } = shown.value;
  const known = { of1973: cost1973.value, bound: provenBound(print) };
  const cost = leadingRun()?.cost ?? view.statistics.totalCost;
  const answer = useAnswer(
    async () => ({ inputs, rates, ...(await call("yardsticks", inputs, rates, cost, known)) }),
    [inputs, rates, cost, known.of1973, known.bound],
  );
  /** @type {(name: "direct" | "bound" | "of1973") => string[] | null} */
  const cells = (name) => {
    const yardstick = answer?.inputs === inputs && answer.rates === rates ? answer[name] : null;
    return yardstick && [money(yardstick.cost), percent(yardstick.change)];
  };
  const awaited = isWanted.value ? (
    <span class="muted">working…</span>
  ) : (
    <Button kind="quiet" onClick={askFor1973}>
      Work it out
    </Button>
  );
  useEffect(() => {
    isWatched.value = true;
    return () => {
      isWatched.value = false;
    };
  }, []);
  const direct = inputs.leases ? (
    <span title="Every lease kept, and nothing else">{FIGURES.today}</span>
  ) : (
    <span title="Every request on lines of its own: its direct link where that can be had, or else its cheapest route">
      {FIGURES.alone}
    </span>
  );
  const of1973 = [
    <span title="The method of NBS Technical Note 787">1973 method</span>,
    ...(cells("of1973") ?? [awaited, ""]),
  ];
  const rows = [
    [direct, ...(cells("direct") ?? ["", ""])],
    ...(canRun1973.value ? [of1973] : []),
    [
      <span title="No design can cost less; the cheapest one may cost much more">{FIGURES.bound}</span>,
      ...(cells("bound") ?? ["", ""]),
    ],
  ];
  return <Grid label="Yardsticks" head={["Yardstick", "Cost", "This design"]} rows={rows} />;
}

/** How the search came to the design on show. */
export function Course() {
  const history = runOnShow()?.history ?? memberWithStory()?.history ?? [];
  const stages = memberWithStory()?.stages.map(({ stage }) => stage) ?? [];
  const rows = stages.map(({ name, cost, seconds }, at) => [
    STAGE_NAMES[name] ?? name,
    <>
      {money(cost)}
      {at > 0 && <small>{signedMoney(cost - stages[at - 1].cost)}</small>}
    </>,
    `${ratio(seconds)} s`,
  ]);
  const series = [{ name: "Cost", colour: "var(--accent)", points: history }];
  return (
    <>
      {history.length > 1 && <LineChart label="Cost over time" across="seconds" height={112} series={series} />}
      {rows.length > 0 && <Grid label="Stages" head={["Stage", "Cost after", "Time"]} rows={rows} />}
    </>
  );
}
