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
  oneTime: "one_time",
  termMonths: "term_months",
  upToMiles: "up_to_miles",
  perMile: "per_mile",
};
const CHARGES = /** @type {const} */ (["perMonth", "oneTime", "termMonths"]);

/**
 * A cell of a service, or with `band` of one of its bands.
 * @param {{ draft: RateDraft, label: string, service: number, band?: number, cell: Key, placeholder?: string }} props
 */
function Cell({ draft, label, service, band, cell, placeholder }) {
  /** @type {(cells: TableCells) => Partial<Record<Key, string>>} */
  const owner = ({ services }) => (band === undefined ? services[service] : services[service].bands[band]);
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
          draft.edit((cells) => Object.assign(owner(cells), { [cell]: value }), `${service} ${band} ${cell}`)
        }
      />
    </td>
  );
}

/** The new band goes before the open-ended one, at its rate, so that no price changes yet. @param {ServiceCells} service */
function addBand({ bands }) {
  const last = bands.at(-1);
  const end = Number(bands.at(-2)?.upToMiles.replaceAll(",", "")) * 2 || 100;
  bands.splice(-1, 0, last ? { ...last, upToMiles: String(end) } : { upToMiles: "", perMile: "" });
}

/** @type {(service: ServiceCells, band: number) => void} */
function removeBand({ bands }, band) {
  bands.splice(band, 1);
  if (bands.length > 0) bands[bands.length - 1].upToMiles = "";
}

/** Flat bands have fixed charges of their own, which start as the service's. @type {(service: ServiceCells, flat: boolean) => void} */
function setFlat(service, flat) {
  const { perMonth = "", oneTime, termMonths } = flat ? service : service.bands[0];
  const none = { perMonth: "", oneTime: "", termMonths: "" };
  const charges = { perMonth, oneTime: oneTime ?? "", termMonths: termMonths ?? "" };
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

/** @param {{ draft: RateDraft, service: number, colour: string, hasInstallation: boolean }} props */
function Service({ draft, service, colour, hasInstallation }) {
  const table = draft.cells.value;
  const { name, bands, flat = false } = table.services[service];
  const { circuits, mile, miles } = wordsFor(table);
  const charges = hasInstallation ? CHARGES : CHARGES.slice(0, 1);
  const quotes = table.quotes.filter((quote) => quote.service === service).length;
  const causes = draft.faults.value.filter((fault) => fault.service === service && fault.quote === undefined);
  const where = { draft, service };
  /** @type {(edit: (service: ServiceCells) => void) => void} */
  const change = (edit) => draft.edit((cells) => edit(cells.services[service]));

  /** @param {number} band */
  const bandCells = (band) => {
    const which = bands.length > 1 ? `${name}, band ${band + 1},` : name;
    const names = { perMonth: "fixed charge", oneTime: "installation charge", termMonths: "term in months" };
    return (
      <>
        {charges.map((cell) =>
          flat || band === 0 ? (
            <Cell
              {...where}
              band={flat ? band : undefined}
              cell={cell}
              label={`${flat ? which : name} ${names[cell]}`}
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
          <td colSpan={charges.length + 3} class="muted">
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
        <td colSpan={charges.length + 3}>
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
          <td colSpan={charges.length + 5} id={`faults-${service}`} class="fault">
            {causes.map(({ cause }) => (
              <p>{capitalized(cause)}.</p>
            ))}
          </td>
        </tr>
      )}
    </tbody>
  );
}

/** @param {{ draft: RateDraft, hasInstallation: boolean, isNeeded: boolean, onInstallation: (isOn: boolean) => void }} props */
function UnitsAndCharges({ draft, hasInstallation, isNeeded, onInstallation }) {
  const { measure, length, currency } = draft.cells.value;
  /** @type {(changes: Partial<TableCells>, cell?: string) => void} */
  const set = (changes, cell) => draft.edit((cells) => Object.assign(cells, changes), cell);
  return (
    <details>
      <summary>Units and installation charges</summary>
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
          {!isNeeded && <Check label="Installation charges" value={hasInstallation} onChange={onInstallation} />}
        </div>
        <p class="muted">
          These say what the table's numbers mean, and convert none of them. An installation charge is spread over its
          term, and added to the monthly price.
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
  const [wantsInstallation, setWantsInstallation] = useState(false);
  const isNeeded = table.services.some((service) => [service, ...service.bands].some((row) => row.oneTime));
  const hasInstallation = wantsInstallation || isNeeded;
  const sizes = table.services.map(({ circuits }) => ({ circuits: Number(circuits) || 1 }));
  const colours = serviceColours(sizes, table.measure);
  const addService = () =>
    draft.edit(({ services }) =>
      services.push({
        name: `Service ${services.length + 1}`,
        circuits: "",
        perMonth: "0",
        bands: [{ upToMiles: "", perMile: "" }],
      }),
    );
  const general = faults.filter((fault) => !table.services[fault.service] || fault.quote !== undefined);
  return (
    <>
      <div class="editor-frame">
        <table class={hasInstallation ? "editor wide" : "editor"}>
          <thead>
            <tr>
              <th>Service</th>
              <th>{Circuits}</th>
              <th>Fixed charge</th>
              {hasInstallation && <th>Installation</th>}
              {hasInstallation && <th>Months</th>}
              <th>Up to {miles}</th>
              <th>Per {mile}</th>
              <td />
            </tr>
          </thead>
          {table.services.map((_, service) => (
            <Service draft={draft} service={service} colour={colours[service]} hasInstallation={hasInstallation} />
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
      <UnitsAndCharges {...{ draft, hasInstallation, isNeeded }} onInstallation={setWantsInstallation} />
    </>
  );
}
