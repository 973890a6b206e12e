// What the figures were made from: the network, the method and seed, the rules and the rates.

import { call } from "../../engine/remote.js";
import { counted, currencyName, quantity, whole, wordsFor } from "../../format.js";
import { tablesIn } from "../../project/report.js";
import { standingOf } from "../../project/workspace.js";
import { shown } from "../../state/shown.js";
import { activeTable, workspace } from "../../state/workspace.js";
import { Grid } from "../../widgets/Grid.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { RulesSection } from "../carriers/OffersReport.jsx";
import { provenance } from "../sidebar/Cost.jsx";

const GRIDS = { vh: "the V&H grid", latlon: "latitude and longitude", xy: "x and y in miles" };

/** @param {{ table: import("../../project/types.js").RateTable }} props */
function RateTable({ table }) {
  const cells = useAnswer(() => call("rateTable", table.rates), [table.rates]);
  if (!cells) return null;
  const { Circuits, mile, miles } = wordsFor(cells);
  /** @param {string} [amount] */
  const priced = (amount) => (amount ? `${cells.currency || "$"}${amount}` : "");
  /** @param {import("../../../pkg/bindings.js").ChargeCells} row */
  const fixed = ({ perMonth, oneTime, termMonths, perEnd, minimum }) => (
    <>
      {priced(perMonth)}
      {minimum && <small>at least {priced(minimum)} with the rate</small>}
      {perEnd && <small>+ {priced(perEnd)} at each end</small>}
      {oneTime && (
        <small>
          + {priced(oneTime)} over {termMonths || 36} months
        </small>
      )}
    </>
  );
  const hasBands = cells.services.some(({ bands }) => bands.length > 0);
  const rows = cells.services.flatMap((service) => {
    const { name, bands, flat } = service;
    const circuits = quantity(Number(service.circuits));
    if (bands.length === 0) return [[name, circuits, ...(hasBands ? ["", ""] : []), "by quote"]];
    return bands.map((band, at) => [
      ...(at === 0 ? [flat ? `${name} (flat bands)` : name, circuits] : ["", ""]),
      flat ? fixed(band) : at === 0 && fixed(service),
      band.upToMiles || service.maxMiles || (at === 0 ? "any" : "beyond"),
      priced(band.perMile),
    ]);
  });
  return (
    <section>
      <h3>{table.name}</h3>
      <Grid
        label={`Rates of ${table.name}`}
        head={["Service", Circuits, ...(hasBands ? ["Fixed", `Up to ${miles}`, `Per ${mile}`] : ["Price"])]}
        rows={rows}
      />
      {cells.quotes.length > 0 && (
        <p class="muted">{counted(cells.quotes.length, "quote")} for single links, which the table's export lists.</p>
      )}
    </section>
  );
}

export function InputsSection() {
  const work = workspace.value;
  const { geography, view } = shown.value;
  const { statistics } = view;
  const { comparison, carriers } = work.studies;
  const tables = tablesIn(work).filter(({ parts }) => !parts);
  const currencies = new Set(tables.map(({ id }) => standingOf(work, id).traits.units.currency));
  const wanted =
    geography.measure === "mbps"
      ? `${quantity(statistics.circuits)} Mb/s`
      : `${quantity(statistics.circuits)} circuits of ${whole(work.inputs.wiresPerCircuit)} wires`;
  return (
    <>
      <h2>Inputs and method</h2>
      <ul>
        <li>
          {work.name}: {counted(statistics.cities, "city", "cities")} by {GRIDS[geography.grid]};{" "}
          {counted(statistics.requests, "request")} for {wanted}.
          {work.settings.maxDetour !== null &&
            ` No route is over ${quantity(work.settings.maxDetour)} times the direct distance.`}
          {work.inputs.maxFill && ` No link is more than ${work.inputs.maxFill}% full.`}
          {work.inputs.backups === "shared" &&
            statistics.backups > 0 &&
            " Backups share their room, which holds for one failure at a time."}
          {work.inputs.maxMs && ` No working route takes over ${work.inputs.maxMs} ms, unless its request allows more.`}
          {work.inputs.backupMaxMs &&
            ` No backup takes over ${work.inputs.backupMaxMs} ms, unless its request allows more.`}
          {geography.requestMaxMs.length > 0 &&
            " A link's round trip is that of the link rules, or else 0.014 ms for each km."}
        </li>
        {statistics.leases && (
          <li>
            Today's bill is the sum of {counted(statistics.leases.kept + statistics.leases.cancelled, "lease")}, whose
            terms count from {work.inputs.asOf}. A cancelled lease's exit charge is spread over the rest of its term.
          </li>
        )}
        <li>
          Each link is priced exactly, as the cheapest mix of {statistics.leases && "leases and "}services that carries
          its load. A search finds cheap routes, and doesn't prove them the cheapest.
        </li>
        <li>
          The network under {activeTable.value.name}: {provenance()}
        </li>
        {comparison && <li>The comparison: {comparison.how}.</li>}
        {carriers && <li>The carriers: {carriers.how}.</li>}
      </ul>
      <RulesSection />
      <h2>{currencies.size === 1 ? `Rates, in ${currencyName([...currencies][0])} a month` : "Monthly rates"}</h2>
      <div class="halves">
        {tables.map((table) => (
          <RateTable key={table.id} table={table} />
        ))}
      </div>
    </>
  );
}
