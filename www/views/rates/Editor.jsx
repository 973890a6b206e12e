// The services of a rate table and their distance rates, cell by cell.
import { useState } from "preact/hooks";
import { serviceColours } from "../../colours.js";
import { capitalized, counted, wordsFor } from "../../format.js";
import { Button, Check, Select } from "../../widgets/controls.jsx";

/** @import { ServiceCells, TableCells } from "../../../pkg/bindings.js" */
/** @import { RateDraft } from "../../project/draft.js" */
/** @typedef {keyof typeof COLUMNS} Key */

/** The name under which the wasm reports a fault in each cell. */
const COLUMNS = {
  name: "service",
  circuits: "circuits",
  perMonth: "per_month",
  perEnd: "per_end",
  minimum: "minimum",
  maxMiles: "max_miles",
  oneTime: "one_time",
  termMonths: "term_months",
  exitPercent: "exit_percent",
  upToMiles: "up_to_miles",
  perMile: "per_mile",
};
/** Each fixed charge's title, and its name in a cell's label. */
const CHARGES = {
  perMonth: ["Fixed charge", "fixed charge"],
  perEnd: ["Per end", "charge at each end"],
  minimum: ["Minimum", "minimum charge"],
  oneTime: ["Installation", "installation charge"],
  termMonths: ["Months", "term in months"],
  exitPercent: ["On leaving, %", "share owed on leaving"],
};
/** @typedef {keyof typeof CHARGES} Charge */
/** The columns that are shown only where they are needed or asked for. @type {[label: string, cells: (Charge | "maxMiles")[]][]} */
const EXTRAS = [
  ["Installation charges", ["oneTime", "termMonths"]],
  ["Charges at the ends", ["perEnd"]],
  ["Minimum charges", ["minimum"]],
  ["Exit charges, for a plan", ["exitPercent"]],
  ["Reach", ["maxMiles"]],
];
const NO_CHARGES = { perMonth: "", oneTime: "", termMonths: "", perEnd: "", minimum: "", exitPercent: "" };
/** A price that is changed is no longer the one in its file. */
const UNSOURCED = { readFrom: "", workedOut: "" };

/**
 * A cell of a service, or with `band` of one of its bands.
 * @param {{ draft: RateDraft, label: string, service: number, band?: number, cell: Key, placeholder?: string }} props
 */
function Cell({ draft, label, service, band, cell, placeholder }) {
  /** @type {(cells: TableCells) => Partial<Record<Key, string>>} */
  const owner = ({ services }) => (band === undefined ? services[service] : services[service].bands[band]);
  /** @type {(cells: TableCells, value: string) => void} */
  const set = (cells, value) => {
    Object.assign(owner(cells), { [cell]: value }, cell === "name" ? {} : UNSOURCED);
    if (cell === "perMile") Object.assign(cells.services[service], UNSOURCED);
  };
  const isBad = draft.faults.value.some(
    (fault) =>
      fault.quote === undefined &&
      fault.service === service &&
      fault.column === COLUMNS[cell] &&
      (band === undefined || fault.band === band),
  );
  return (
    <td>
      <input
        aria-label={label}
        aria-invalid={isBad}
        aria-describedby={isBad ? `faults-${service}` : undefined}
        inputMode={cell === "name" ? "text" : "decimal"}
        value={owner(draft.cells.value)[cell] ?? ""}
        placeholder={placeholder}
        onInput={({ currentTarget: { value } }) =>
          draft.edit((cells) => set(cells, value), `${service} ${band} ${cell}`)
        }
      />
    </td>
  );
}

/** The new band goes before the open-ended one, at its rate, so that no price changes yet. @param {ServiceCells} service */
function addBand({ bands }) {
  const last = bands.at(-1);
  const end = Number(bands.at(-2)?.upToMiles.replaceAll(",", "")) * 2 || 100;
  bands.splice(-1, 0, last ? { ...last, upToMiles: String(end) } : { ...NO_CHARGES, upToMiles: "", perMile: "" });
}

/** @type {(service: ServiceCells, band: number) => void} */
function removeBand({ bands }, band) {
  bands.splice(band, 1);
  if (bands.length > 0) bands[bands.length - 1].upToMiles = "";
}

/** Flat bands have fixed charges of their own, which start as the service's. @type {(service: ServiceCells, flat: boolean) => void} */
function setFlat(service, flat) {
  const {
    perMonth,
    oneTime,
    termMonths,
    perEnd = "",
    minimum = "",
    exitPercent = "",
  } = flat ? service : service.bands[0];
  const none = { ...NO_CHARGES, ...UNSOURCED };
  const charges = { perMonth, oneTime, termMonths, perEnd, minimum, exitPercent, ...UNSOURCED };
  Object.assign(service, { flat }, flat ? none : charges);
  for (const band of service.bands) Object.assign(band, flat ? charges : none);
}

/** Its quotes go with it. @type {(cells: TableCells, service: number) => void} */
function removeService(cells, service) {
  cells.services.splice(service, 1);
  cells.quotes = cells.quotes
    .filter((quote) => quote.service !== service)
    .map((quote) => (quote.service > service ? { ...quote, service: quote.service - 1 } : quote));
}

/** @param {{ draft: RateDraft, service: number, colour: string, charges: Charge[], hasReach: boolean }} props */
function Service({ draft, service, colour, charges, hasReach }) {
  const table = draft.cells.value;
  const { name, bands, flat = false } = table.services[service];
  const { circuits, mile, miles } = wordsFor(table);
  const width = charges.length + Number(hasReach) + 3;
  const quotes = table.quotes.filter((quote) => quote.service === service).length;
  const causes = draft.faults.value.filter((fault) => fault.service === service && fault.quote === undefined);
  const where = { draft, service };
  /** @type {(edit: (service: ServiceCells) => void) => void} */
  const change = (edit) => draft.edit((cells) => edit(cells.services[service]));

  /** @param {number} band */
  const bandCells = (band) => {
    const which = bands.length > 1 ? `${name}, band ${band + 1},` : name;
    return (
      <>
        {charges.map((cell) =>
          flat || band === 0 ? (
            <Cell
              {...where}
              band={flat ? band : undefined}
              cell={cell}
              label={`${flat ? which : name} ${CHARGES[cell][1]}`}
              placeholder={cell === "termMonths" ? "36" : undefined}
            />
          ) : (
            <td />
          ),
        )}
        <Cell
          {...where}
          band={band}
          cell="upToMiles"
          label={`${which} up to ${miles}`}
          placeholder={bands.length > 1 ? "more" : "any"}
        />
        <Cell {...where} band={band} cell="perMile" label={`${which} per ${mile}`} />
        {hasReach && band === 0 && (
          <Cell {...where} cell="maxMiles" label={`${name} reach in ${miles}`} placeholder="any" />
        )}
        {hasReach && band > 0 && <td />}
        <td>
          {(bands.length > 1 || quotes > 0) && (
            <Button
              kind="quiet"
              label={`Remove band ${band + 1} of ${name}`}
              onClick={() => change((service) => removeBand(service, band))}
            >
              ×
            </Button>
          )}
        </td>
      </>
    );
  };
  return (
    <tbody style={{ "--service": colour }}>
      <tr>
        <Cell {...where} cell="name" label={`Name of service ${service + 1}`} />
        <Cell {...where} cell="circuits" label={`${name} ${circuits}`} />
        {bands.length > 0 ? (
          bandCells(0)
        ) : (
          <td colSpan={width} class="muted">
            Only where quoted: {counted(quotes, "quote")}
          </td>
        )}
      </tr>
      {bands.slice(1).map((_, at) => (
        <tr>
          <td colSpan={2} />
          {bandCells(at + 1)}
        </tr>
      ))}
      <tr>
        <td colSpan={2}>
          {table.services.length > 1 && (
            <Button
              kind="quiet"
              label={`Remove service ${name}`}
              onClick={() => draft.edit((cells) => removeService(cells, service))}
            >
              Remove service
            </Button>
          )}
        </td>
        <td colSpan={width}>
          <div class="row band-tools">
            {(bands.length > 1 || flat) && (
              <Check
                label="Flat bands"
                name={`Flat bands for ${name}`}
                hint="The band that holds a link's length prices all of it. Otherwise bands add up, like tax brackets."
                value={flat}
                onChange={(flat) => change((service) => setFlat(service, flat))}
              />
            )}
            <Button
              kind="quiet"
              label={`Add ${bands.length > 0 ? "band" : "a distance rate"} to ${name}`}
              onClick={() => change(addBand)}
            >
              Add {bands.length > 0 ? "band" : "a distance rate"}
            </Button>
          </div>
        </td>
      </tr>
      {causes.length > 0 && (
        <tr>
          <td colSpan={width + 2} id={`faults-${service}`} class="fault">
            {causes.map(({ cause }) => (
              <p>{capitalized(cause)}.</p>
            ))}
          </td>
        </tr>
      )}
    </tbody>
  );
}

/** @param {{ draft: RateDraft, offered: string[], wanted: string[], onWanted: (labels: string[]) => void }} props */
function UnitsAndCharges({ draft, offered, wanted, onWanted }) {
  const { measure, length, currency } = draft.cells.value;
  /** @type {(changes: Partial<TableCells>, cell?: string) => void} */
  const set = (changes, cell) => draft.edit((cells) => Object.assign(cells, changes), cell);
  return (
    <details>
      <summary>Units and further charges</summary>
      <div class="stack">
        <div class="row">
          <Select
            label="Sizes in"
            value={measure}
            options={[
              ["circuits", "Circuits"],
              ["mbps", "Mb/s"],
            ]}
            onChange={(measure) => set({ measure })}
          />
          <Select
            label="Lengths in"
            value={length}
            options={[
              ["miles", "Miles"],
              ["km", "Kilometres"],
            ]}
            onChange={(length) => set({ length })}
          />
          <label class="field number">
            <span>Currency</span>
            <input
              value={currency}
              placeholder="$"
              maxLength={8}
              onInput={(event) => set({ currency: event.currentTarget.value }, "currency")}
            />
          </label>
          {offered.map((label) => (
            <Check
              label={label}
              value={wanted.includes(label)}
              onChange={(isOn) => onWanted(isOn ? [...wanted, label] : wanted.filter((other) => other !== label))}
            />
          ))}
        </div>
        <p class="muted">
          These say what the table's numbers mean, and convert none of them. An installation charge is spread over its
          term, and added to the monthly price. A charge at the ends is paid twice. The minimum is of the fixed charge
          and the rate together. With no rate, a service has one price for any distance.
        </p>
      </div>
    </details>
  );
}

/** @param {{ draft: RateDraft }} props */
export function Editor({ draft }) {
  const table = draft.cells.value;
  const faults = draft.faults.value;
  const { Circuits, mile, miles } = wordsFor(table);
  const [wanted, setWanted] = useState(/** @type {string[]} */ ([]));
  const rows = table.services.flatMap((service) => [service, ...service.bands]);
  const offered = EXTRAS.filter(([, [cell]]) => !rows.some((row) => Reflect.get(row, cell))).map(([label]) => label);
  const extras = EXTRAS.filter(([label]) => wanted.includes(label) || !offered.includes(label)).flatMap(
    ([, cells]) => cells,
  );
  const charges = /** @type {Charge[]} */ (Object.keys(CHARGES)).filter(
    (cell) => cell === "perMonth" || extras.includes(cell),
  );
  const hasBands = table.services.some(({ bands }) => bands.length > 0);
  const hasReach = extras.includes("maxMiles");
  const sizes = table.services.map(({ circuits }) => ({ circuits: Number(circuits) || 1 }));
  const colours = serviceColours(sizes, table.measure);
  const addService = () =>
    draft.edit(({ services }) =>
      services.push({
        ...NO_CHARGES,
        name: `Service ${services.length + 1}`,
        circuits: "",
        perMonth: "0",
        bands: [{ ...NO_CHARGES, upToMiles: "", perMile: "" }],
      }),
    );
  const general = faults.filter((fault) => !table.services[fault.service] || fault.quote !== undefined);
  return (
    <>
      <div class="editor-frame">
        <table class={extras.length > 0 ? "editor wide" : "editor"}>
          <thead>
            <tr>
              <th>Service</th>
              <th>{Circuits}</th>
              {charges.map((cell) => (
                <th>{CHARGES[cell][0]}</th>
              ))}
              {hasBands ? <th>Up to {miles}</th> : <td />}
              {hasBands ? <th>Per {mile}</th> : <td />}
              {hasReach && <th>Reach</th>}
              <td />
            </tr>
          </thead>
          {table.services.map((_, service) => (
            <Service draft={draft} service={service} colour={colours[service]} {...{ charges, hasReach }} />
          ))}
        </table>
      </div>
      {faults.length > 0 && (
        <p class="fault" role="alert">
          {general.slice(0, 3).map(({ cause }) => `${capitalized(cause)}. `)}
          The last good rates stay in force until this is put right.
        </p>
      )}
      <div class="row">
        <Button onClick={addService}>Add service</Button>
      </div>
      <UnitsAndCharges {...{ draft, offered, wanted }} onWanted={setWanted} />
    </>
  );
}
