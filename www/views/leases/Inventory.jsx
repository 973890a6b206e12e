// The circuits that the user pays for today: how full each is, and the form that changes one.
import { useMemo, useState } from "preact/hooks";
import { counted, money, quantity, whole, wordsFor } from "../../format.js";
import { withInputs } from "../../project/edits.js";
import { editNetwork } from "../../state/network.js";
import { codesOf } from "../../state/routes.js";
import { select, shown } from "../../state/shown.js";
import { edit, workspace } from "../../state/workspace.js";
import { Button } from "../../widgets/controls.jsx";
import { DataTable } from "../../widgets/DataTable.jsx";
import { CityField, Form, TextField, useAttempt, useFields } from "../../widgets/forms.jsx";

/** @import { Geography, LeaseUse, Today } from "../../../pkg/bindings.js" */
/** @import { Column } from "../../widgets/DataTable.jsx" */

/** @type {(geography: Geography) => string} */
const sizeTitle = ({ measure }) => wordsFor({ measure, length: "miles" }).Circuits;

/** Changes or deletes `lease`, or without one adds a lease. @param {{ geography: Geography, lease?: LeaseUse, onDone: () => void }} props */
function LeaseForm({ geography, lease, onDone }) {
  const before = {
    id: lease?.id ?? "",
    carrier: lease?.carrier ?? "",
    from: lease ? geography.codes[lease.ends[0]] : "",
    to: lease ? geography.codes[lease.ends[1]] : "",
    size: String(lease?.size ?? ""),
    perMonth: lease ? (lease.perMonth / 100).toFixed(2) : "",
    ends: lease?.freeOn ?? "",
    exitPercent: lease ? String(Math.round(lease.exitPercent * 100) / 100) : "",
  };
  const { fields, bind } = useFields(before);
  const { attempt, outcome } = useAttempt();
  // A field shows a rounded figure, which mustn't replace the exact one unless the user has typed in it.
  const typed = Object.entries(fields).filter(([name, text]) => !lease || text !== Reflect.get(before, name));
  /** @param {Parameters<typeof editNetwork>[1]} change */
  const make = async (change) => (await attempt(() => editNetwork("the lease edit", change))) && onDone();
  return (
    <Form
      label={lease ? "Change the lease" : "Add a lease"}
      onSubmit={() => make({ kind: "lease", lease: lease?.id, ...Object.fromEntries(typed) })}
    >
      <TextField label="Id" {...bind("id")} />
      <TextField label="Carrier" {...bind("carrier")} />
      <CityField label="From" geography={geography} {...bind("from")} />
      <CityField label="To" geography={geography} {...bind("to")} />
      <TextField label={sizeTitle(geography)} required {...bind("size")} />
      <TextField label="A month" required {...bind("perMonth")} />
      <TextField label="Term ends" placeholder="2027-03-31" {...bind("ends")} />
      <TextField label="Owed on leaving, %" placeholder="100" {...bind("exitPercent")} />
      <div class="row">
        <button type="submit">{lease ? "Change" : "Add the lease"}</button>
        {lease && <Button onClick={() => make({ kind: "deleteLease", lease: lease.id })}>Delete</Button>}
        <Button kind="quiet" onClick={onDone}>
          Close
        </Button>
        {outcome || (lease?.source && <span class="muted">From {lease.source}.</span>)}
      </div>
    </Form>
  );
}

/** @type {(geography: Geography, leases: LeaseUse[]) => Column[]} */
const columnsOf = (geography, leases) => [
  { title: "Lease", value: (row) => leases[row].id, width: 6.6 },
  { title: "Carrier", value: (row) => leases[row].carrier, width: 6.2 },
  { title: "Link", value: (row) => codesOf(geography, leases[row].ends, "–"), width: 6.8 },
  { title: sizeTitle(geography), value: (row) => leases[row].size, format: quantity, width: 5.4 },
  { title: "A month", value: (row) => leases[row].perMonth, format: money, width: 6.8 },
  { title: "Term ends", value: (row) => leases[row].freeOn || "no term", width: 6.8 },
  { title: "Full", value: (row) => leases[row].fillPercent, format: (fill) => `${whole(fill)}%`, width: 4.2 },
];

function AsOf() {
  /** @param {string} asOf */
  const change = (asOf) => edit("the day that terms count from", (work) => withInputs(work, { asOf }), "as of");
  return (
    <label class="field inline">
      <span>Terms count from</span>
      <input
        type="date"
        min="2000-01-01"
        max="2199-12-31"
        required
        value={workspace.value.inputs.asOf}
        onChange={({ currentTarget }) => currentTarget.validity.valid && change(currentTarget.value)}
      />
    </label>
  );
}

/** @param {{ today?: Today }} props */
export function Inventory({ today }) {
  const { geography, inputs } = shown.value;
  /** The id of the lease that is being changed, or true for a new one. */
  const [open, setOpen] = useState(/** @type {string | boolean} */ (!inputs.leases));
  const leases = today?.leases ?? [];
  const columns = useMemo(() => columnsOf(geography, leases), [today]);
  const row = leases.findIndex(({ id }) => id === open);
  /** @param {number} row */
  const choose = (row) => {
    setOpen(leases[row].id);
    select({ link: leases[row].ends });
  };
  return (
    <>
      {!inputs.leases && (
        <p>
          Drop in your inventory of circuits, or add them here. Telpak then measures every saving from today's bill, and
          says which leases to keep.
        </p>
      )}
      {today && (
        <>
          <p class="verdict">
            You pay {money(today.bill)} a month for {counted(leases.length, "lease")}
            {today.atCities > 0 && `, of which ${money(today.atCities)} goes to the cities for their ends`}.{" "}
            {today.sentence}
          </p>
          <p class="muted">
            {workspace.value.todayId
              ? "The fills are those of your routes."
              : "The fills are those of short routes that Telpak found over these leases. Drop in a routes file for your own."}
          </p>
        </>
      )}
      <div class="row">
        <Button onClick={() => setOpen(true)}>Add a lease…</Button>
        <span class="grow" />
        {inputs.leases && <AsOf />}
      </div>
      {(open === true || row >= 0) && (
        <LeaseForm
          key={JSON.stringify(leases[row])}
          geography={geography}
          lease={leases[row]}
          onDone={() => setOpen(false)}
        />
      )}
      {today && <DataTable label="Leases" count={leases.length} columns={columns} selected={row} onSelect={choose} />}
    </>
  );
}
