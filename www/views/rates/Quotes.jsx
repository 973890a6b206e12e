// The active table's quotes for single links.
import { useMemo, useState } from "preact/hooks";
import { call } from "../../engine/remote.js";
import { price, whole, wordsFor } from "../../format.js";
import { shown } from "../../state/shown.js";
import { activeTable, workspace } from "../../state/workspace.js";
import { Button } from "../../widgets/controls.jsx";
import { DataTable, matchesText, useMatches } from "../../widgets/DataTable.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { PriceSums } from "./PriceSums.jsx";
import { QuoteForm, serviceName } from "./QuoteForm.jsx";

/** @import { QuoteCells, TableCells } from "../../../pkg/bindings.js" */
/** @import { Column } from "../../widgets/DataTable.jsx" */
/** @typedef {ReturnType<typeof import("../../engine/offers.js").quotes>} Listed */

/** Columns that no quote fills are left out. @type {(listed: Listed) => Column[]} */
function columnsOf({ cells, monthly }) {
  const { quotes, services } = cells;
  const names = services.map(serviceName);
  const { mile } = wordsFor(cells);
  /** @param {number} amount */
  const priced = (amount) => price(amount, cells.currency || "$");
  /** @type {(title: string, key: "perMonth" | "perMile" | "perEnd" | "minimum" | "oneTime" | "termMonths", format: (value: number) => string) => Column[]} */
  const figure = (title, key, format) =>
    key === "perMonth" || quotes.some((quote) => Number(quote[key]) > 0)
      ? [
          {
            title,
            width: 9,
            value: (row) => Number(quotes[row][key] ?? 0),
            format: (value) => (value || key === "perMonth" ? format(value) : ""),
          },
        ]
      : [];
  /** @type {Column[]} */
  const exitShares = quotes.some((quote) => quote.exitPercent)
    ? [
        {
          title: "On leaving",
          width: 8,
          value: (row) => Number(quotes[row].exitPercent ?? 100),
          format: (value) => `${value}%`,
        },
      ]
    : [];
  const extras = [
    ...figure(`Per ${mile}`, "perMile", priced),
    ...figure("Per end", "perEnd", priced),
    ...figure("Minimum", "minimum", priced),
    ...figure("Installation", "oneTime", priced),
    ...figure("Months", "termMonths", whole),
    ...exitShares,
  ];
  /** @type {Column} */
  const inAll = {
    title: "Monthly in all",
    width: 10,
    value: (row) => monthly[row],
    format: (value) => (value < 0 ? "" : priced(value)),
  };
  /** @type {Column} */
  const note = { title: "Note", value: (row) => (monthly[row] < 0 ? "Not in this network" : "") };
  return [
    { title: "From", value: (row) => quotes[row].from },
    { title: "To", value: (row) => quotes[row].to },
    { title: "Service", value: (row) => names[quotes[row].service] },
    ...figure("Per month", "perMonth", priced),
    ...extras,
    ...(extras.length > 0 ? [inAll] : []),
    ...(monthly.some((value) => value < 0) ? [note] : []),
  ];
}

/** A combination's quote is changed in the table that it came from. @param {{ cells: TableCells, quote: QuoteCells, onDone: () => void }} props */
function ChosenQuote({ cells, quote, onDone }) {
  const { id, parts } = activeTable.value;
  if (!parts) return <QuoteForm tableId={id} {...{ cells, quote, onDone }} />;
  const { carrier, name } = cells.services[quote.service];
  const part = workspace.value.tables.find((table) => parts.includes(table.id) && table.name === carrier);
  if (!part) return <p>To change this quote, choose the table that it came from.</p>;
  const own = cells.services.filter((service) => service.carrier === carrier);
  const services = own.map((service) => ({ ...service, carrier: "" }));
  const service = services.findIndex((other) => other.name === name);
  return <QuoteForm tableId={part.id} cells={{ ...cells, services }} quote={{ ...quote, service }} onDone={onDone} />;
}

export function Quotes() {
  const { id, rates, parts } = activeTable.value;
  const { inputs } = shown.value;
  const answer = useAnswer(() => call("quotes", inputs, rates), [inputs, rates]);
  const [filter, setFilter] = useState("");
  const [chosen, choose] = useState(/** @type {number | "new" | null} */ (null));
  const columns = useMemo(() => answer && columnsOf(answer), [answer]);
  const matches = useMatches(answer?.cells.quotes.length ?? 0, columns ?? [], filter);
  if (!answer || !columns) return null;
  const { cells } = answer;
  const quote = typeof chosen === "number" ? cells.quotes[chosen] : undefined;
  const link = typeof chosen === "number" ? [...answer.ends.subarray(2 * chosen, 2 * chosen + 2)] : [];
  const strays = answer.monthly.filter((value) => value < 0).length;
  return (
    <section class="stack quotes" aria-label="Quotes">
      <div class="row toolbar">
        <h2>{matchesText(matches, cells.quotes.length, "quote")}</h2>
        <input
          type="search"
          aria-label="Filter the quotes"
          placeholder="Filter by city or service"
          value={filter}
          onInput={(event) => setFilter(event.currentTarget.value)}
        />
        <span class="muted grow">
          {strays > 0 && `${whole(strays)} to sites that this network lacks. `}
          Choose a row to change it.
        </span>
        {!parts && (
          <Button onClick={() => choose(chosen === "new" ? null : "new")}>
            {chosen === "new" ? "Close the form" : "Add a quote…"}
          </Button>
        )}
      </div>
      {chosen === "new" && <QuoteForm tableId={id} cells={cells} />}
      <DataTable
        label="Quotes"
        count={cells.quotes.length}
        columns={columns}
        only={matches}
        selected={typeof chosen === "number" ? chosen : -1}
        onSelect={choose}
      />
      {/* Below the table, so that no row moves from under the pointer when it is chosen. */}
      {quote && link[0] >= 0 && <PriceSums rates={rates} link={link} service={quote.service} />}
      {quote && link[0] < 0 && <p class="muted">{quote.readFrom}</p>}
      {quote && <ChosenQuote key={JSON.stringify(quote)} cells={cells} quote={quote} onDone={() => choose(null)} />}
    </section>
  );
}
