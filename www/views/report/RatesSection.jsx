// The rules and the rates, for print.

import { call } from "../../engine/remote.js";
import { counted, currencyName, quantity, wordsFor } from "../../format.js";
import { tablesIn } from "../../project/report.js";
import { standingOf } from "../../project/workspace.js";
import { workspace } from "../../state/workspace.js";
import { Grid } from "../../widgets/Grid.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { RulesSection } from "../carriers/OffersReport.jsx";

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

export function RatesSection() {
  const work = workspace.value;
  const tables = tablesIn(work).filter(({ parts }) => !parts);
  const currencies = new Set(tables.map(({ id }) => standingOf(work, id).traits.units.currency));
  return (
    <>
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
