// Shows what each table was taken for and what its columns mean, and lets the user say otherwise.
import { useEffect, useRef, useState } from "preact/hooks";
import { assigning, loadAssigned } from "../state/files.js";
import { upTo } from "../state/routes.js";
import { Button, NumberField, Select } from "../widgets/controls.jsx";

/** @import { Layout, Preview } from "../../pkg/bindings.js" */
/** @import { Assigning } from "../state/files.js" */
/** @typedef {Layout["kind"] | "matrix" | "nothing"} Shape */

/** @type {[Shape, string][]} */
const SHAPES = [
  ["requests", "Requests"],
  ["matrix", "Requests, as a matrix"],
  ["cities", "Cities"],
  ["tariff", "Rates or quotes"],
  ["routes", "Routes"],
  ["link_rules", "Link rules"],
  ["nothing", "Nothing: leave it out"],
];
const ENDS = { from: "From", to: "To" };
const QUANTITIES = { circuits: "Circuits", wires: "Wires", mbps: "Mb/s" };
/** @type {Record<Layout["kind"], Record<string, string>>} */
const ROLES = {
  cities: {
    city: "City code",
    name: "Name",
    lat: "Latitude",
    lon: "Longitude",
    point: "Point (both degrees)",
    v: "V",
    h: "H",
    x: "X",
    y: "Y",
    transit: "Transit",
  },
  requests: { ...ENDS, ...QUANTITIES, protect: "Protection" },
  tariff: {
    service: "Service",
    circuits: "Circuits in a unit",
    mbps: "Mb/s in a unit",
    ...ENDS,
    up_to_miles: "Up to miles",
    up_to_km: "Up to km",
    per_mile: "Per mile",
    per_km: "Per km",
    per_month: "Per month",
    one_time: "One-time charge",
    term_months: "Term",
    bands: "Flat bands",
    carrier: "Carrier",
    currency: "Currency",
  },
  routes: { route: "Route", backup: "Backup", ...ENDS, protect: "Protection" },
  link_rules: { ...ENDS, held: "Held", banned: "Banned", risks: "Risks" },
};

/** @type {(layout: Layout | null) => Shape} */
const shapeOf = (layout) => (layout ? (layout.matrix ? "matrix" : layout.kind) : "nothing");

/** The columns whose roles the new shape has too keep them. @type {(layout: Layout | null, shape: Shape) => Layout | null} */
function reshaped(layout, shape) {
  const skip = layout?.skip ?? 1;
  if (shape === "nothing") return null;
  if (shape === "matrix") return { kind: "requests", skip, columns: {}, matrix: "circuits" };
  const kept = Object.entries(layout?.columns ?? {}).filter(([role]) => role in ROLES[shape]);
  return { kind: shape, skip, columns: Object.fromEntries(kept) };
}

/** @param {{ sheet: Preview, layout: Layout | null, onChange: (layout: Layout) => void }} props */
function Cells({ sheet, layout, onChange }) {
  const columns = upTo(Math.max(...sheet.rows.map((row) => row.length)));
  /** @type {(layout: Layout, column: number, role: string) => void} */
  const assign = (layout, column, role) => {
    const others = Object.entries(layout.columns).filter(([, at]) => at !== column);
    onChange({ ...layout, columns: Object.fromEntries(role ? [...others, [role, column]] : others) });
  };
  const isUsed = (/** @type {number} */ column) =>
    layout?.matrix || Object.values(layout?.columns ?? {}).includes(column);
  return (
    <div class="grid preview">
      <table>
        {layout && !layout.matrix && (
          <thead>
            <tr>
              {columns.map((column) => (
                <th>
                  <Select
                    label={`Column ${column + 1}`}
                    value={Object.keys(layout.columns).find((role) => layout.columns[role] === column) ?? ""}
                    options={[["", "Not used"], ...Object.entries(ROLES[layout.kind])]}
                    onChange={(role) => assign(layout, column, role)}
                  />
                </th>
              ))}
            </tr>
          </thead>
        )}
        <tbody>
          {sheet.rows.map((row, at) => (
            <tr class={rowClass(at, layout)}>
              {columns.map((column) => (
                <td class={isUsed(column) ? undefined : "muted"}>{row[column]}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** @type {(row: number, layout: Layout | null) => string | undefined} */
function rowClass(row, layout) {
  if (!layout || row >= layout.skip) return undefined;
  return row === layout.skip - 1 ? "titles" : "skipped";
}

/** @param {{ layout: Layout | null, onChange: (layout: Layout | null) => void }} props */
function Shaping({ layout, onChange }) {
  return (
    <>
      <Select
        label="The table lists"
        value={shapeOf(layout)}
        options={SHAPES}
        onChange={(shape) => onChange(reshaped(layout, shape))}
      />
      {layout?.matrix && (
        <Select
          label="Its cells are in"
          value={layout.matrix}
          options={/** @type {[keyof typeof QUANTITIES, string][]} */ (Object.entries(QUANTITIES))}
          onChange={(matrix) => onChange({ ...layout, matrix })}
        />
      )}
      {layout && (
        <NumberField
          label="Rows above the data"
          value={layout.skip}
          min={0}
          max={100}
          whole
          onChange={(skip) => onChange({ ...layout, skip })}
        />
      )}
    </>
  );
}

/** @param {{ drop: Assigning }} props */
function Dialog({ drop }) {
  const { sheets, unclear } = drop;
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  const [shown, setShown] = useState(0);
  const [layouts, setLayouts] = useState(sheets.map((sheet) => sheet.layout));
  useEffect(() => dialog.current?.showModal(), []);
  const close = () => {
    assigning.value = null;
  };
  const setLayout = (/** @type {Layout | null} */ layout) => setLayouts((all) => all.with(shown, layout));
  const read = () => {
    close();
    // The guess at an unclear sheet counts only once the user has seen it.
    const isChosen = (/** @type {number} */ at) => layouts[at] !== sheets[at].layout || (at < unclear && at === shown);
    loadAssigned(
      drop,
      upTo(sheets.length)
        .filter(isChosen)
        .map((at) => ({ ...sheets[at], layout: layouts[at] })),
    );
  };
  const isUnclear = shown < unclear;
  return (
    <dialog ref={dialog} aria-labelledby="assign-title" onClose={close}>
      <h2 id="assign-title">What is in {sheets[shown].label}?</h2>
      <p>
        {isUnclear
          ? "Its headers don't say. Check what the table lists, and what its columns mean."
          : "This is how it was read. Change what is wrong."}
      </p>
      <div class="row">
        {sheets.length > 1 && (
          <Select
            label="File or sheet"
            value={String(shown)}
            options={sheets.map((sheet, at) => [String(at), sheet.label])}
            onChange={(at) => setShown(Number(at))}
          />
        )}
        <Shaping key={shown} layout={layouts[shown]} onChange={setLayout} />
      </div>
      <Cells sheet={sheets[shown]} layout={layouts[shown]} onChange={setLayout} />
      <div class="row">
        <Button kind="primary" onClick={read}>
          Read the table
        </Button>
        <Button onClick={close}>Cancel</Button>
      </div>
    </dialog>
  );
}

export const AssignColumns = () => assigning.value && <Dialog key={assigning.value} drop={assigning.value} />;
