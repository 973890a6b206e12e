// The sections that a user may add to the report.
import { call } from "../../engine/remote.js";
import { counted, ifLengths, money, quantity, ratio, whole, wordsFor } from "../../format.js";
import { narrowed } from "../../project/report.js";
import { wasteOf } from "../../project/waste.js";
import { hasToday, tableOf } from "../../project/workspace.js";
import { codesOf, pairAt } from "../../state/routes.js";
import { workspace } from "../../state/workspace.js";
import { Grid } from "../../widgets/Grid.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { Matrix, Particulars } from "../compare/results.jsx";
import { CorridorTable, roundingNote } from "../difference/Corridors.jsx";
import { PriceResult } from "../failures/Price.jsx";
import { orderSentence, useOrder } from "../improve/ChangeOrder.jsx";
import { DetourPrice } from "../improve/DetourLimit.jsx";
import { LatencyPrice } from "../improve/LatencyLimit.jsx";
import { OrderSteps } from "../improve/OrderSteps.jsx";
import { useDetour } from "../improve/useDetour.js";
import { useOrders } from "../leases/Leases.jsx";
import { Orders } from "../leases/Orders.jsx";
import { Picture } from "../parts/Picture.jsx";
import { useSubject } from "../parts/subject.js";
import { Figures, Services } from "../sidebar/figures.jsx";
import { SweepResult } from "../sweep/SweepResult.jsx";

const MOST_WASTE_ROWS = 8;

export function EveryOrderSection() {
  const orders = useOrders(useSubject().tableId);
  if (!orders) return null;
  return (
    <>
      <h2>What to order, keep and cancel</h2>
      <Orders orders={orders} />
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
      <Particulars comparison={comparison} />
      <Matrix comparison={comparison} />
    </>
  );
}

export function NetworkSection() {
  const { statistics } = useSubject().view;
  return (
    <>
      <h2>The network in figures</h2>
      <div class="halves">
        <Services statistics={statistics} />
        <Figures statistics={statistics} />
      </div>
    </>
  );
}

export function ProtectionSection() {
  const { protection } = workspace.value.studies;
  if (!protection) return null;
  return (
    <>
      <h2>The price of protection</h2>
      <PriceResult study={protection} />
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
  const { tableId, inputs, geography, rates } = useSubject();
  const found = useAnswer(() => wasteOf(call, work, tableId), [geography, rates, work.standings]);
  if (!found || found.inputs !== inputs) return null;
  const { view, waste } = found;
  const { Circuits, miles } = wordsFor(view.statistics.units);
  const { currency } = view.statistics.units;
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
            money(cost, currency),
          ])}
      />
    );
  const detours = waste.detours
    .slice(0, MOST_WASTE_ROWS)
    .map(({ request, extraMiles }) => [
      codesOf(geography, pairAt(geography.requestEnds, request), " – "),
      ...ifLengths(whole(extraMiles)),
      ratio(view.routeDetours[request]),
    ]);
  return (
    <>
      <h2>Waste in {hasToday(work) ? "today's network" : "this network"}</h2>
      <p class="verdict">
        {work.inputs.leases ? "In today's bill" : `Under ${tableOf(work, tableId).name}`}, unused capacity accounts for{" "}
        {money(waste.spareCost, currency)} a month
        {waste.spillCost > 0 && `, and single circuits beside full trunks for ${money(waste.spillCost, currency)}`}.{" "}
        {counted(waste.detours.length, "request takes", "requests take")} a detour.
      </p>
      <div class="halves">
        {linkTable("Most spare capacity", waste.spare)}
        {linkTable("Most spill-over", waste.spill)}
        {detours.length > 0 && (
          <Grid
            label="Longest detours"
            head={["Longest detours", ...ifLengths(`Extra ${miles}`), "Ratio"]}
            rows={detours}
          />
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
