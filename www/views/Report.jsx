// Everything on paper: inputs, design, map, comparison, sweep, change order, rates and method.
import { counted, currencyName, money, quantity, signedMoney, whole, wordsFor } from "../format.js";
import { pictureOf } from "../map/picture.js";
import { designScene } from "../map/scenes.js";
import { codesOf, pairAt, routesText } from "../state/routes.js";
import { shown } from "../state/shown.js";
import { activeTable, workspace } from "../state/workspace.js";
import { Button } from "../widgets/controls.jsx";
import { Grid } from "../widgets/Grid.jsx";
import { useAnswer } from "../widgets/hooks.js";
import { referenceFirst } from "../work/workspace.js";
import { ask } from "../worker/remote.js";
import { OffersReport } from "./carriers/OffersReport.jsx";
import { Matrix, Outcome, Particulars } from "./compare/results.jsx";
import { FailuresReport } from "./failures/FailuresReport.jsx";
import { leasesText, orderSentence, useOrder } from "./improve/ChangeOrder.jsx";
import { DesignOutOfDate, provenance } from "./sidebar/Cost.jsx";
import { Figures, Services, Yardsticks } from "./sidebar/figures.jsx";
import { SweepResult } from "./sweep/SweepResult.jsx";

const GRIDS = { vh: "the V&H grid", latlon: "latitude and longitude", xy: "x and y in miles" };
const MOST_ORDER_ROWS = 40;

/** @param {{ table: import("../work/types.js").RateTable }} props */
function RateTable({ table }) {
  const cells = useAnswer(() => ask("rateTable", table.rates), [table.rates]);
  if (!cells) return null;
  const { Circuits, mile, miles } = wordsFor(cells);
  /** @param {string} [amount] */
  const priced = (amount) => (amount ? `${cells.currency || "$"}${amount}` : "");
  /** @param {{ perMonth?: string, oneTime?: string, termMonths?: string }} row */
  const fixed = ({ perMonth, oneTime, termMonths }) => (
    <>
      {priced(perMonth)}
      {oneTime && (
        <small>
          + {priced(oneTime)} over {termMonths || 36} months
        </small>
      )}
    </>
  );
  const rows = cells.services.flatMap((service) => {
    const { name, circuits, bands, flat } = service;
    if (bands.length === 0) return [[name, circuits, "", "", "by quote"]];
    return bands.map((band, at) => [
      ...(at === 0 ? [flat ? `${name} (flat bands)` : name, circuits] : ["", ""]),
      flat ? fixed(band) : at === 0 && fixed(service),
      band.upToMiles || (at === 0 ? "any" : "beyond"),
      priced(band.perMile),
    ]);
  });
  return (
    <section>
      <h3>{table.name}</h3>
      <Grid
        label={`Rates of ${table.name}`}
        head={["Service", Circuits, "Fixed", `Up to ${miles}`, `Per ${mile}`]}
        rows={rows}
      />
      {cells.quotes.length > 0 && (
        <p class="muted">{counted(cells.quotes.length, "quote")} for single links, which the table's export lists.</p>
      )}
    </section>
  );
}

function OrderSection() {
  const found = useOrder();
  if (!found) return null;
  const {
    geography,
    order,
    after,
    changes: { links, rerouted },
  } = found;
  const requests = rerouted
    .slice(0, MOST_ORDER_ROWS)
    .map((request) => [
      codesOf(geography, pairAt(geography.requestEnds, request), " – "),
      <span class="route">{routesText(geography, after, request)}</span>,
    ]);
  const leases = links
    .slice(0, MOST_ORDER_ROWS)
    .map((link) => [codesOf(geography, link.ends, " – "), leasesText(link), signedMoney(link.cost)]);
  return (
    <>
      <h2>Change order</h2>
      <p class="verdict">{orderSentence(found)}</p>
      <Grid label="Requests to re-route" head={["Request", "New route"]} rows={requests} />
      <Grid label="Leases to change" head={["Link", "Order", "Cost"]} rows={leases} />
      <p class="muted">
        {order.how}.
        {Math.max(links.length, rerouted.length) > MOST_ORDER_ROWS &&
          ` Each list stops at ${MOST_ORDER_ROWS} rows; the CSV has all ${counted(rerouted.length, "request")} and ${counted(links.length, "link")}.`}
      </p>
    </>
  );
}

export function Report() {
  const work = workspace.value;
  const table = activeTable.value;
  const { geography, view, isWhole } = shown.value;
  const { comparison, sweep } = work.studies;
  const { statistics } = view;
  const caption = `${work.name} under ${table.name}`;
  const map = useAnswer(
    async () => (await pictureOf(designScene(geography, view), { caption, width: 900, height: 500 })).toDataURL(),
    [view, caption],
  );
  const currencies = new Set(work.standings.map(({ traits }) => traits.units.currency));
  const wanted =
    geography.measure === "mbps"
      ? `${quantity(statistics.circuits)} Mb/s`
      : `${quantity(statistics.circuits)} circuits of ${whole(work.inputs.wiresPerCircuit)} wires`;
  if (!isWhole) return <p class="empty">There is no design to report on yet. The Network tab says why.</p>;
  return (
    <div class="desk">
      <div class="row">
        <Button kind="primary" onClick={() => print()}>
          Print or save as PDF
        </Button>
      </div>
      <article class="paper stack">
        <div>
          <h2 class="title">Leased-line network: {work.name}</h2>
          <p class="muted">
            {new Date().toLocaleDateString("en-US", { dateStyle: "long" })}.{" "}
            {counted(statistics.cities, "city", "cities")} by {GRIDS[geography.grid]};{" "}
            {counted(statistics.requests, "request")} for {wanted}. {work.credit}
          </p>
        </div>
        <p class="verdict">
          Under {table.name} this network costs {money(statistics.totalCost)} a month.
        </p>
        <DesignOutOfDate />
        {map && <img src={map} alt={`Map of ${caption}`} />}
        <div class="halves">
          <div class="stack">
            <Yardsticks />
            <Services statistics={statistics} />
          </div>
          <Figures statistics={statistics} />
        </div>
        <p>
          <strong>Method.</strong> {provenance()} Each link is priced exactly, as the cheapest mix of services that
          carries its load. A search finds cheap routes, and doesn't prove them the cheapest.
        </p>
        {comparison && (
          <>
            <h2>Comparison of rate tables</h2>
            <Outcome comparison={comparison} />
            <Particulars comparison={comparison} />
            <Matrix comparison={comparison} />
          </>
        )}
        {sweep && (
          <>
            <h2>Sweep</h2>
            <SweepResult result={sweep} />
          </>
        )}
        <OffersReport />
        <OrderSection />
        <FailuresReport />
        <h2>
          {currencies.size === 1 ? `Rates, in ${currencyName(statistics.units.currency)} a month` : "Monthly rates"}
        </h2>
        <div class="halves">
          {referenceFirst(work)
            .filter((table) => !table.parts)
            .map((table) => (
              <RateTable key={table.id} table={table} />
            ))}
        </div>
      </article>
    </div>
  );
}
