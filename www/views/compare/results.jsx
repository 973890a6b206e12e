// A comparison's figures, for the page and for the printed report.

import { money, quantity } from "../../format.js";
import { isStudyCurrent } from "../../project/studies.js";
import { AGAINST_TODAY, FIGURES } from "../../project/summary.js";
import { compareTables } from "../../state/studies.js";
import { workspace } from "../../state/workspace.js";
import { OutOfDate, Swatch } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";
import {
  amountText,
  Certainty,
  CostAndChange,
  CostAndEstimate,
  EstimateCell,
  reroutedNote,
  WithMargins,
} from "../parts/margins.jsx";
import { figuresIn, spendOf } from "../sidebar/figures.jsx";

/** @import { TableResult } from "../../../pkg/bindings.js" */
/** @typedef {{ comparison: import("../../project/studies.js").Comparison }} Props */

/** A table that names no currency is in that of the others. @param {TableResult[]} results */
export const currencyOf = (results) =>
  results.map(({ statistics }) => statistics.units.currency).find((currency) => currency !== "$") ?? "$";

/** Each service that any table leases, once. @param {TableResult[]} results */
function leased(results) {
  const all = results.flatMap(({ statistics }) => spendOf(statistics));
  return all.filter(
    (service, at) => all.findIndex(({ name, colour }) => name === service.name && colour === service.colour) === at,
  );
}

/** @param {{ results: TableResult[] }} props */
function Bars({ results }) {
  const currency = currencyOf(results);
  const saved = results[0].statistics.leases ? "Saved against today's bill" : "Won back by re-routing";
  const most = Math.max(1, ...results.map((result) => Math.max(result.kept, result.optimized)));
  /** @type {(cents: number) => { width: string }} */
  const share = (cents) => ({ width: `${(100 * cents) / most}%` });
  return (
    <figure class="bars" aria-label="Spend by service under each table">
      {results.map(({ name, optimized, wonBack, statistics }) => (
        <>
          <span>{name}</span>
          <div class="bar">
            {spendOf(statistics).map(({ name, colour, spend }) => (
              <i title={`${name}: ${money(spend, currency)}`} style={{ background: colour, ...share(spend) }} />
            ))}
            {wonBack > 0 && <i class="won-back" title={saved} style={share(wonBack)} />}
          </div>
          <span class="figure">{money(optimized, currency)}</span>
        </>
      ))}
      <figcaption class="key">
        {leased(results).map(({ name, colour }) => (
          <Swatch colour={colour}>{name}</Swatch>
        ))}
        <span class="swatch">
          <i class="won-back" />
          {saved}
        </span>
      </figcaption>
    </figure>
  );
}

/** With leases, every table is measured from today's bill. @param {{ results: TableResult[] }} props */
function AgainstTheBill({ results }) {
  const currency = currencyOf(results);
  const rows = results.map(({ name, optimized, estimates: { fromTheBill } }) => [
    name,
    money(optimized, currency),
    fromTheBill && <EstimateCell estimate={fromTheBill} />,
  ]);
  const today = [FIGURES.today, money(results[0].kept, currency), "–"];
  return <Grid label="Comparison" head={["Rate table", FIGURES.cost, AGAINST_TODAY]} rows={[today, ...rows]} />;
}

/** A comparison that was out of date when format version 1 saved it has no estimates. @param {{ results: TableResult[] }} props */
function AgainstTheReference({ results }) {
  const currency = currencyOf(results);
  const rows = results.map((result, at) => {
    /** @type {(cost: number, name: "keptChange" | "optimizedChange", note?: string | false) => import("preact").ComponentChild} */
    const cell = (cost, name, note) =>
      result.estimates ? (
        <CostAndEstimate {...{ cost, currency, note }} estimate={at > 0 && result.estimates[name]} />
      ) : (
        <CostAndChange {...{ cost, currency, note }} change={at > 0 && result[name]} />
      );
    return [
      <>
        {result.name}
        {at === 0 && <small>reference</small>}
      </>,
      cell(result.kept, "keptChange", reroutedNote(result.keptRerouted)),
      cell(result.optimized, "optimizedChange"),
      result.estimates ? amountText(result.estimates.wonBack) : money(result.wonBack, currency),
    ];
  });
  return (
    <Grid label="Comparison" head={["Rate table", "Routes kept", FIGURES.cost, "Re-routing wins back"]} rows={rows} />
  );
}

/** @param {Props} props */
export function Outcome({ comparison }) {
  const { results, keptIsToday, how } = comparison;
  const isCurrent = isStudyCurrent(workspace.value, "comparison");
  const hasLeases = results[0].statistics.leases !== undefined;
  const kept = keptIsToday ? "today's, from your routes file" : "the best known for the reference table";
  return (
    <section class="stack" aria-label="Outcome">
      <OutOfDate when={!isCurrent} study={comparison}>
        The rates, requests, routes or limits have changed since this comparison was made.
      </OutOfDate>
      <div class="verdict">
        {results.slice(hasLeases ? 0 : 1).map(({ sentence }) => (
          <p>
            <WithMargins text={sentence} />
          </p>
        ))}
      </div>
      {hasLeases ? <AgainstTheBill results={results} /> : <AgainstTheReference results={results} />}
      <Certainty
        study={comparison}
        estimates={results.flatMap(({ estimates }) => Object.values(estimates ?? {}))}
        onFurther={isCurrent && (() => compareTables(comparison))}
      />
      <Bars results={results} />
      <p class="muted">
        {hasLeases
          ? "Monthly costs take in installation and exit charges, spread over their terms"
          : `The monthly cost is with routes found afresh. “Routes kept” are ${kept}, and each change is from the top of its column`}
        . {how}.
      </p>
    </section>
  );
}

/** @param {Props} props */
export function Particulars({ comparison: { results } }) {
  const currency = currencyOf(results);
  const names = [...new Set(leased(results).map((service) => service.name))];
  const services = names.map((name) => [
    name,
    ...results.map(({ statistics }) => {
      const service = spendOf(statistics).find((other) => other.name === name);
      return service ? (
        <>
          {money(service.spend, currency)}
          <small>
            {quantity(service.units)}
            {name.startsWith("Leases ") ? "" : " leased"}
          </small>
        </>
      ) : (
        "–"
      );
    }),
  ]);
  // Tables may bill in miles or in kilometres, and a figure per length is given under those that it fits.
  const byResult = results.map(
    ({ statistics }) => new Map(figuresIn(statistics.units).map(([name, , text]) => [name, text(statistics)])),
  );
  const figures = [...new Set(byResult.flatMap((texts) => [...texts.keys()]))].map((name) => [
    name,
    ...byResult.map((texts) => texts.get(name) ?? "–"),
  ]);
  return (
    <section class="stack">
      <h2>The re-optimized networks</h2>
      <Grid
        label="Services and figures"
        head={["", ...results.map((result) => result.name)]}
        rows={[...services, ...figures]}
      />
    </section>
  );
}

/** @param {Props} props */
export function Matrix({ comparison: { results } }) {
  const currency = currencyOf(results);
  /** @param {number | null} cost */
  const text = (cost) => (cost === null ? <span class="muted">not on offer</span> : money(cost, currency));
  const rows = results.map(({ name, underEach }, design) => [
    `Design for ${name}`,
    ...underEach.map((cost, table) => (table === design ? <strong>{text(cost)}</strong> : text(cost))),
  ]);
  return (
    <section class="stack">
      <h2>Every design under every table</h2>
      <p class="muted">In each column the table's own design, in bold, is the cheapest or ties.</p>
      <Grid label="Designs by tables" head={["", ...results.map(({ name }) => `Under ${name}`)]} rows={rows} />
    </section>
  );
}
