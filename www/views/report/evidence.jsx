// The sections that back the recommendation. Each is there only if the work has something for it.
import { useMemo } from "preact/hooks";
import { call } from "../../engine/remote.js";
import { counted, money, quantity, ratio, whole, words } from "../../format.js";
import { designScene } from "../../map/scenes.js";
import { narrowed, sidesOf } from "../../project/report.js";
import { wasteOf } from "../../project/waste.js";
import { hasToday } from "../../project/workspace.js";
import { codesOf, pairAt } from "../../state/routes.js";
import { shown } from "../../state/shown.js";
import { activeTable, workspace } from "../../state/workspace.js";
import { Grid } from "../../widgets/Grid.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { Matrix, Outcome, Particulars } from "../compare/results.jsx";
import { differenceBetween } from "../difference/between.js";
import { CorridorTable, roundingNote, wholeText } from "../difference/Corridors.jsx";
import { orderSentence, useOrder } from "../improve/ChangeOrder.jsx";
import { DetourPrice } from "../improve/DetourLimit.jsx";
import { LatencyPrice } from "../improve/LatencyLimit.jsx";
import { OrderSteps } from "../improve/OrderSteps.jsx";
import { useDetour } from "../improve/useDetour.js";
import { useLeased, useOrders } from "../leases/Leases.jsx";
import { Orders } from "../leases/Orders.jsx";
import { Picture } from "../parts/Picture.jsx";
import { DesignOutOfDate } from "../sidebar/Cost.jsx";
import { Figures, Services, Yardsticks } from "../sidebar/figures.jsx";
import { SweepResult } from "../sweep/SweepResult.jsx";

const MOST_WASTE_ROWS = 8;

/** @param {{ advice: import("../../project/report.js").Advice }} props */
export function OrdersSection({ advice: { tableIds, names, best } }) {
  const orders = useOrders(tableIds[best]);
  const leased = useLeased();
  const scene = useMemo(() => orders && designScene(orders.geography, orders.view), [orders]);
  if (!orders || !scene) return null;
  return (
    <>
      <h2>What to order, keep and cancel</h2>
      <Orders orders={orders} today={leased?.today} />
      <Picture scene={scene} caption={`the kept, cancelled and new circuits under ${names[best]}`} />
    </>
  );
}

export function ComparisonSection() {
  const work = workspace.value;
  const comparison = work.studies.comparison && narrowed(work, work.studies.comparison);
  if (!comparison || comparison.results.length < 2) return null;
  return (
    <>
      <h2>Comparison of rate tables</h2>
      <Outcome comparison={comparison} />
      <Particulars comparison={comparison} />
      <Matrix comparison={comparison} />
    </>
  );
}

/** @param {{ advice: import("../../project/report.js").Advice }} props */
export function DifferenceSection({ advice }) {
  const work = workspace.value;
  const { geography } = shown.value;
  const sides = sidesOf(work, advice);
  const fromToday = advice.today && advice.bills[advice.best].change;
  const estimate = fromToday?.cents ? fromToday : advice.lead;
  const found = useAnswer(
    () => (sides ? differenceBetween(work, geography, sides, estimate) : null),
    [geography, work.tables, estimate?.margin, JSON.stringify(sides)],
  );
  if (!sides || found?.geography !== geography || found.changes.corridors.leading.length === 0) return null;
  const caption = `the change from ${sides[0].name} to ${sides[1].name}`;
  return (
    <>
      <h2>Where the difference comes from</h2>
      <p>
        Each month, {caption} is {wholeText(found)}. {roundingNote(found)}
      </p>
      <CorridorTable difference={found} />
      <Picture scene={found.scene} caption={caption} />
    </>
  );
}

export function NetworkSection() {
  const { name } = activeTable.value;
  const { geography, view } = shown.value;
  const { statistics } = view;
  const scene = useMemo(() => designScene(geography, view), [geography, view]);
  return (
    <>
      <h2>The network under {name}</h2>
      <p class="verdict">
        Under {name} this network costs {money(statistics.totalCost)} a month.
      </p>
      <DesignOutOfDate />
      <Picture scene={scene} caption={`the network under ${name}`} />
      <div class="halves">
        <div class="stack">
          <Yardsticks />
          <Services statistics={statistics} />
        </div>
        <Figures statistics={statistics} />
      </div>
    </>
  );
}

export function SweepSection() {
  const { sweep } = workspace.value.studies;
  if (!sweep) return null;
  return (
    <>
      <h2>Sweep</h2>
      <SweepResult result={sweep} />
    </>
  );
}

export function OrderSection() {
  const found = useOrder();
  if (!found) return null;
  return (
    <>
      <h2>Change order</h2>
      <p class="verdict">{orderSentence(found)}</p>
      <OrderSteps found={found} />
      <p class="muted">{found.order.how}.</p>
    </>
  );
}

export function WasteSection() {
  const work = workspace.value;
  const { geography, rates } = shown.value;
  const found = useAnswer(() => wasteOf(call, work), [geography, rates, work.standings]);
  if (!found || found.inputs !== shown.value.inputs) return null;
  const { view, waste } = found;
  const { Circuits, miles } = words.value;
  /** @type {(title: string, links: typeof waste.spare) => import("preact").ComponentChild} */
  const linkTable = (title, links) =>
    links.length > 0 && (
      <Grid
        label={title}
        head={[title, Circuits, "A month"]}
        rows={links
          .slice(0, MOST_WASTE_ROWS)
          .map(({ link, circuits, cost }) => [
            codesOf(geography, pairAt(view.linkEnds, link), " – "),
            quantity(circuits),
            money(cost),
          ])}
      />
    );
  const detours = waste.detours
    .slice(0, MOST_WASTE_ROWS)
    .map(({ request, extraMiles }) => [
      codesOf(geography, pairAt(geography.requestEnds, request), " – "),
      whole(extraMiles),
      ratio(view.routeDetours[request]),
    ]);
  return (
    <>
      <h2>Waste in {hasToday(work) ? "today's network" : "this network"}</h2>
      <p class="verdict">
        {work.inputs.leases ? "In today's bill" : `Under ${activeTable.value.name}`}, unused capacity accounts for{" "}
        {money(waste.spareCost)} a month
        {waste.spillCost > 0 && `, and single circuits beside full trunks for ${money(waste.spillCost)}`}.{" "}
        {counted(waste.detours.length, "request takes", "requests take")} a detour.
      </p>
      <div class="halves">
        {linkTable("Most spare capacity", waste.spare)}
        {linkTable("Most spill-over", waste.spill)}
        {detours.length > 0 && (
          <Grid label="Longest detours" head={["Longest detours", `Extra ${miles}`, "Ratio"]} rows={detours} />
        )}
      </div>
    </>
  );
}

export function DetourSection() {
  const { detour } = workspace.value.studies;
  const difference = useDetour();
  if (!detour) return null;
  return (
    <>
      <h2>The price of a detour limit</h2>
      <DetourPrice found={detour} />
      {difference && difference.changes.corridors.leading.length > 0 && (
        <>
          <h3>What the limit changes</h3>
          <CorridorTable difference={difference} />
          <Picture scene={difference.scene} caption="what the limit changes" />
          <p class="muted">{roundingNote(difference)}</p>
        </>
      )}
    </>
  );
}

export function LatencySection() {
  const { latency } = workspace.value.studies;
  if (!latency) return null;
  return (
    <>
      <h2>The price of latency</h2>
      <LatencyPrice study={latency} />
    </>
  );
}
