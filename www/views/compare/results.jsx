// A comparison's figures, for the page and for the printed report.
import { serviceColours } from "../../colours.js";
import { money, quantity } from "../../format.js";
import { isStudyCurrent } from "../../project/studies.js";
import { compareTables } from "../../state/studies.js";
import { workspace } from "../../state/workspace.js";
import { OutOfDate, Swatch } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";
import { amountText, Certainty, CostAndChange, CostAndEstimate, reroutedNote, WithMargins } from "../parts/margins.jsx";
import { figuresIn } from "../sidebar/figures.jsx";

/** @import { TableResult } from "../../../pkg/bindings.js" */
/** @typedef {{ comparison: import("../../project/studies.js").Comparison }} Props */

/** A table that names no currency is in that of the others. @param {TableResult[]} results */
export const currencyOf = (results) =>
  results.map(({ statistics }) => statistics.units.currency).find((currency) => currency !== "$") ?? "$";

/** Each service that any table leases, once. @param {TableResult[]} results */
function leased(results) {
  const all = results.flatMap(({ statistics: { services, units } }) =>
    serviceColours(services, units.measure).map((colour, at) => ({ ...services[at], colour })),
  );
  return all.filter(
    (service, at) => all.findIndex(({ name, colour }) => name === service.name && colour === service.colour) === at,
  );
}

/** @param {{ results: TableResult[] }} props */
function Bars({ results }) {
  const currency = currencyOf(results);
  const most = Math.max(1, ...results.map((result) => Math.max(result.kept, result.optimized)));
  /** @type {(cents: number) => { width: string }} */
  const share = (cents) => ({ width: `${(100 * cents) / most}%` });
  return (
    <figure class="bars" aria-label="Spend by service under each table">
      {results.map(({ name, optimized, wonBack, statistics: { services, units } }) => (
        <>
          <span>{name}</span>
          <div class="bar">
            {serviceColours(services, units.measure).map((background, at) => (
              <i
                title={`${services[at].name}: ${money(services[at].spend, currency)}`}
                style={{ background, ...share(services[at].spend) }}
              />
            ))}
            {wonBack > 0 && <i class="won-back" title="Won back by re-routing" style={share(wonBack)} />}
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
          Won back by re-routing
        </span>
      </figcaption>
    </figure>
  );
}

/** A comparison that was out of date when format version 1 saved it has no estimates. @param {Props} props */
export function Outcome({ comparison }) {
  const { results, keptIsToday, how } = comparison;
  const currency = currencyOf(results);
  const isCurrent = isStudyCurrent(workspace.value, "comparison");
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
    <section class="stack" aria-label="Outcome">
      <OutOfDate when={!isCurrent} study={comparison}>
        The rates, requests, routes or limits have changed since this comparison was made.
      </OutOfDate>
      <div class="verdict">
        {results.slice(1).map(({ sentence }) => (
          <p>
            <WithMargins text={sentence} />
          </p>
        ))}
      </div>
      <Grid
        label="Comparison"
        head={["Rate table", "Routes kept", "Re-optimized", "Re-routing wins back"]}
        rows={rows}
      />
      <Certainty
        study={comparison}
        estimates={results.flatMap(({ estimates }) => Object.values(estimates ?? {}))}
        onFurther={isCurrent && (() => compareTables(comparison))}
      />
      <Bars results={results} />
      <p class="muted">
        Costs are monthly. “Routes kept” are{" "}
        {keptIsToday ? "today's, from your routes file" : "the best known for the reference table"}. {how}.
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
      const service = statistics.services.find((other) => other.name === name);
      return service ? (
        <>
          {money(service.spend, currency)}
          <small>{quantity(service.units)} leased</small>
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
