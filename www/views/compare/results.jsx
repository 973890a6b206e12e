// A comparison's figures, for the page and for the printed report.
import { serviceColours } from "../../colours.js";
import { money, quantity } from "../../format.js";
import { comparisonBasis } from "../../state/basis.js";
import { workspace } from "../../state/workspace.js";
import { OutOfDate, Swatch } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";
import { CostAndChange } from "../rates/Standings.jsx";
import { FIGURES } from "../sidebar/figures.jsx";

/** @import { TableResult } from "../../../pkg/telpak.js" */
/** @typedef {{ comparison: import("../../state/types.js").Comparison }} Props */

/** Each service that any table leases, once. @param {TableResult[]} results */
function leased(results) {
  const all = results.flatMap(({ statistics: { services } }) =>
    serviceColours(services).map((colour, at) => ({ ...services[at], colour })),
  );
  return all.filter(
    (service, at) => all.findIndex(({ name, colour }) => name === service.name && colour === service.colour) === at,
  );
}

/** @param {{ results: TableResult[] }} props */
function Bars({ results }) {
  const most = Math.max(1, ...results.map((result) => Math.max(result.kept, result.optimized)));
  /** @type {(cents: number) => { width: string }} */
  const share = (cents) => ({ width: `${(100 * cents) / most}%` });
  return (
    <figure class="bars" aria-label="Spend by service under each table">
      {results.map(({ name, optimized, wonBack, statistics: { services } }) => (
        <>
          <span>{name}</span>
          <div class="bar">
            {serviceColours(services).map((background, at) => (
              <i
                title={`${services[at].name}: ${money(services[at].spend)}`}
                style={{ background, ...share(services[at].spend) }}
              />
            ))}
            {wonBack > 0 && (
              <i class="won-back" title={`Won back by re-routing: ${money(wonBack)}`} style={share(wonBack)} />
            )}
          </div>
          <span class="figure">{money(optimized)}</span>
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

/** @param {Props} props */
export function Outcome({ comparison: { results, basis, keptIsToday, how } }) {
  const rows = results.map((result, at) => [
    <>
      {result.name}
      {at === 0 && <small>reference</small>}
    </>,
    <CostAndChange cost={result.kept} change={at > 0 && result.keptChange} />,
    <CostAndChange cost={result.optimized} change={at > 0 && result.optimizedChange} />,
    money(result.wonBack),
  ]);
  return (
    <section class="stack" aria-label="Outcome">
      <OutOfDate when={basis !== comparisonBasis(workspace.value)}>
        The rates, requests or routes have changed since this comparison was made.
      </OutOfDate>
      <div class="verdict">
        {results.slice(1).map(({ sentence }) => (
          <p>{sentence}</p>
        ))}
      </div>
      <Grid
        label="Comparison"
        head={["Rate table", "Routes kept", "Re-optimized", "Re-routing wins back"]}
        rows={rows}
      />
      <Bars results={results} />
      <p class="muted">
        Costs are monthly. “Routes kept” are{" "}
        {keptIsToday ? "today's, from your routes file" : "the best found for the reference table"}. {how}.
      </p>
    </section>
  );
}

/** @param {Props} props */
export function Particulars({ comparison: { results } }) {
  const names = [...new Set(leased(results).map((service) => service.name))];
  const services = names.map((name) => [
    name,
    ...results.map(({ statistics }) => {
      const service = statistics.services.find((other) => other.name === name);
      return service ? (
        <>
          {money(service.spend)}
          <small>{quantity(service.units)} leased</small>
        </>
      ) : (
        "–"
      );
    }),
  ]);
  const figures = FIGURES.map(([name, , text]) => [name, ...results.map(({ statistics }) => text(statistics))]);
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
  const rows = results.map(({ name, underEach }, design) => [
    `Design for ${name}`,
    ...underEach.map((cost, table) => (table === design ? <strong>{money(cost)}</strong> : money(cost))),
  ]);
  return (
    <section class="stack">
      <h2>Every design under every table</h2>
      <p class="muted">In each column the table's own design, in bold, is the cheapest or ties.</p>
      <Grid label="Designs by tables" head={["", ...results.map(({ name }) => `Under ${name}`)]} rows={rows} />
    </section>
  );
}
