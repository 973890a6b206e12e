// Asks what a table is and what its columns mean, when its headers don't tell.
import { useEffect, useRef, useState } from "preact/hooks";
import { assigning, loadAssigned } from "../state/files.js";
import { upTo } from "../state/routes.js";
import { Button, NumberField, Select } from "../widgets/controls.jsx";

/** @import { Layout, Preview, Upload } from "../../pkg/telpak.js" */

/** @type {[Layout["kind"], string][]} */
const KINDS = [
  ["requests", "Requests"],
  ["cities", "Cities"],
  ["tariff", "Rates"],
  ["routes", "Routes"],
];
const ROLES = {
  cities: {
    city: "City code",
    name: "Name",
    lat: "Latitude",
    lon: "Longitude",
    v: "V",
    h: "H",
    x: "X (miles)",
    y: "Y (miles)",
  },
  requests: { from: "From", to: "To", circuits: "Circuits", wires: "Wires" },
  tariff: {
    service: "Service",
    circuits: "Circuits in a unit",
    up_to_miles: "Up to miles",
    per_mile: "Per mile",
    per_month: "Per month",
  },
  routes: { route: "Route" },
};

/** @param {{ sheet: Preview, uploads: Upload[] }} props */
function Dialog({ sheet, uploads }) {
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  const [layout, setLayout] = useState(/** @type {Layout} */ ({ kind: "requests", skip: 1, columns: {} }));
  useEffect(() => dialog.current?.showModal(), []);
  const close = () => {
    assigning.value = null;
  };
  /** @type {(column: number, role: string) => void} */
  const assign = (column, role) => {
    const others = Object.entries(layout.columns).filter(([, at]) => at !== column);
    setLayout({ ...layout, columns: Object.fromEntries(role ? [...others, [role, column]] : others) });
  };
  const read = () => {
    close();
    loadAssigned(
      uploads.map((upload, at) =>
        at === sheet.file ? { ...upload, layouts: { ...upload.layouts, [sheet.label]: layout } } : upload,
      ),
    );
  };
  const columns = upTo(Math.max(...sheet.rows.map((row) => row.length)));
  return (
    <dialog ref={dialog} aria-labelledby="assign-title" onClose={close}>
      <h2 id="assign-title">What is in {sheet.label}?</h2>
      <p>Its headers don't say. Choose what the table lists, and what its columns mean.</p>
      <div class="row">
        <Select
          label="The table lists"
          value={layout.kind}
          options={KINDS}
          onChange={(kind) => setLayout({ ...layout, kind, columns: {} })}
        />
        <NumberField
          label="Rows above the data"
          value={layout.skip}
          min={0}
          max={100}
          whole
          onChange={(skip) => setLayout({ ...layout, skip })}
        />
      </div>
      <div class="grid preview">
        <table>
          <thead>
            <tr>
              {columns.map((column) => (
                <th>
                  <Select
                    label={`Column ${column + 1}`}
                    value={Object.keys(layout.columns).find((role) => layout.columns[role] === column) ?? ""}
                    options={[["", "Not used"], ...Object.entries(ROLES[layout.kind])]}
                    onChange={(role) => assign(column, role)}
                  />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {sheet.rows.map((row, at) => (
              <tr class={at < layout.skip ? "skipped" : undefined}>
                {columns.map((column) => (
                  <td>{row[column]}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div class="row">
        <Button kind="primary" disabled={Object.keys(layout.columns).length === 0} onClick={read}>
          Read the table
        </Button>
        <Button onClick={close}>Cancel</Button>
      </div>
    </dialog>
  );
}

export const AssignColumns = () => assigning.value && <Dialog key={assigning.value.sheet.label} {...assigning.value} />;
