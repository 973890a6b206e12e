import { serviceColours } from "../../colours.js";
import { capitalized } from "../../format.js";
import { cells, editCells, faults } from "../../state/rateDraft.js";
import { Button } from "../../widgets/controls.jsx";

/** @import { ServiceCells } from "../../../pkg/telpak.js" */

/**
 * @param {{ label: string, service: number, band?: number, column: string, value: string, placeholder?: string, write: (service: ServiceCells, text: string) => void }} props
 */
function Cell({ label, service, band, column, value, placeholder, write }) {
  const isBad = faults.value.some(
    (fault) => fault.service === service && fault.column === column && (band === undefined || fault.band === band),
  );
  return (
    <input
      aria-label={label}
      aria-invalid={isBad}
      aria-describedby={isBad ? `faults-${service}` : undefined}
      inputMode={column === "service" ? "text" : "decimal"}
      value={value}
      placeholder={placeholder}
      onInput={({ currentTarget: { value } }) =>
        editCells((draft) => write(draft[service], value), `${service} ${band} ${column}`)
      }
    />
  );
}

/** The new band goes before the open-ended one, at its rate, so that no price changes yet. @param {ServiceCells} service */
function addBand({ bands }) {
  const end = Number(bands.at(-2)?.upToMiles.replaceAll(",", "")) * 2 || 100;
  bands.splice(-1, 0, { upToMiles: String(end), perMile: bands[bands.length - 1].perMile });
}

/** @type {(service: ServiceCells, band: number) => void} */
function removeBand({ bands }, band) {
  bands.splice(band, 1);
  bands[bands.length - 1].upToMiles = "";
}

/** @param {{ service: number, colour: string }} props */
function Service({ service, colour }) {
  const { name, circuits, perMonth, bands } = cells.value[service];
  const causes = faults.value.filter((fault) => fault.service === service);
  return (
    <tbody style={{ "--service": colour }}>
      {bands.map(({ upToMiles, perMile }, band) => {
        const [where, which] = [{ service, band }, bands.length > 1 ? `${name}, band ${band + 1},` : name];
        return (
          <tr>
            {band === 0 ? (
              <>
                <td>
                  <Cell
                    label={`Name of service ${service + 1}`}
                    service={service}
                    column="service"
                    value={name}
                    write={(draft, name) => Object.assign(draft, { name })}
                  />
                </td>
                <td>
                  <Cell
                    label={`${name} circuits`}
                    service={service}
                    column="circuits"
                    value={circuits}
                    write={(draft, circuits) => Object.assign(draft, { circuits })}
                  />
                </td>
                <td>
                  <Cell
                    label={`${name} fixed charge`}
                    service={service}
                    column="per_month"
                    value={perMonth}
                    write={(draft, perMonth) => Object.assign(draft, { perMonth })}
                  />
                </td>
              </>
            ) : (
              <td colSpan={3} />
            )}
            <td>
              <Cell
                label={`${which} up to miles`}
                {...where}
                column="up_to_miles"
                value={upToMiles}
                placeholder={bands.length > 1 ? "more" : "any"}
                write={(draft, upToMiles) => Object.assign(draft.bands[band], { upToMiles })}
              />
            </td>
            <td>
              <Cell
                label={`${which} per mile`}
                {...where}
                column="per_mile"
                value={perMile}
                write={(draft, perMile) => Object.assign(draft.bands[band], { perMile })}
              />
            </td>
            <td>
              {bands.length > 1 && (
                <Button
                  kind="quiet"
                  label={`Remove band ${band + 1} of ${name}`}
                  onClick={() => editCells((draft) => removeBand(draft[service], band))}
                >
                  ×
                </Button>
              )}
            </td>
          </tr>
        );
      })}
      <tr>
        <td colSpan={3}>
          {cells.value.length > 1 && (
            <Button
              kind="quiet"
              label={`Remove service ${name}`}
              onClick={() => editCells((draft) => draft.splice(service, 1))}
            >
              Remove service
            </Button>
          )}
        </td>
        <td colSpan={3}>
          <Button
            kind="quiet"
            label={`Add band to ${name}`}
            onClick={() => editCells((draft) => addBand(draft[service]))}
          >
            Add band
          </Button>
        </td>
      </tr>
      {causes.length > 0 && (
        <tr>
          <td colSpan={6} id={`faults-${service}`} class="fault">
            {causes.map(({ cause }) => (
              <p>{capitalized(cause)}.</p>
            ))}
          </td>
        </tr>
      )}
    </tbody>
  );
}

export function Editor() {
  const colours = serviceColours(cells.value.map(({ circuits }) => ({ circuits: Number(circuits) || 1 })));
  const addService = () =>
    editCells((draft) =>
      draft.push({
        name: `Service ${draft.length + 1}`,
        circuits: "",
        perMonth: "0",
        bands: [{ upToMiles: "", perMile: "" }],
      }),
    );
  const general = faults.value
    .filter((fault) => !cells.value[fault.service])
    .map(({ cause }) => `${capitalized(cause)}. `);
  return (
    <>
      <table class="editor">
        <thead>
          <tr>
            <th>Service</th>
            <th>Circuits</th>
            <th>Fixed charge</th>
            <th>Up to miles</th>
            <th>Per mile</th>
            <td />
          </tr>
        </thead>
        {cells.value.map((_, service) => (
          <Service service={service} colour={colours[service]} />
        ))}
      </table>
      {faults.value.length > 0 && (
        <p class="fault" role="alert">
          {general}The last good rates stay in force until this is put right.
        </p>
      )}
      <div class="row">
        <Button onClick={addService}>Add service</Button>
      </div>
    </>
  );
}
