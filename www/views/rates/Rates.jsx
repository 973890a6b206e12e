// The rate tables: editing one, what each costs, and what it means for a single link.
import { useState } from "preact/hooks";
import { download } from "../../download.js";
import { call } from "../../engine/remote.js";
import { currencyName } from "../../format.js";
import {
  withCombination,
  withDuplicate,
  withNewTable,
  withoutTable,
  withRates,
  withTableName,
} from "../../project/edits.js";
import { tableOf } from "../../project/workspace.js";
import { PRESETS } from "../../samples.js";
import { draft } from "../../state/rateDraft.js";
import { activeStanding, activeTable, edit, workspace } from "../../state/workspace.js";
import { Button, Menu, NumberField, Select } from "../../widgets/controls.jsx";
import { BreakEven } from "./BreakEven.jsx";
import { Editor } from "./Editor.jsx";
import { Quotes } from "./Quotes.jsx";
import { Standings } from "./Standings.jsx";

/** @import { RateDraft } from "../../project/draft.js" */

/** @param {{ draft: RateDraft }} props */
function Scale({ draft }) {
  const { services } = draft.cells.value;
  const [chosen, setChosen] = useState(-1);
  const [percent, setPercent] = useState(10);
  const service = chosen < services.length ? chosen : -1;
  const apply = () =>
    edit("the rate edit", async (work) => {
      const table = tableOf(work, draft.target(work));
      const rates = await call("scaleRates", table.rates, percent, service < 0 ? undefined : service);
      return withRates(work, table.id, rates).work;
    });
  return (
    <div class="row">
      <Select
        label="Scale"
        value={service}
        options={[
          [-1, "The whole table"],
          ...services.map(({ name }, at) => /** @type {[number, string]} */ ([at, name])),
        ]}
        onChange={setChosen}
      />
      <NumberField label="By percent" value={percent} min={-100} max={10_000} onChange={setPercent} />
      <Button onClick={apply}>Apply</Button>
    </div>
  );
}

function TableBar() {
  const { id, name, rates, parts } = activeTable.value;
  const work = workspace.value;
  const hasQuotes = work.standings.some(({ traits }) => traits.quotes > 0);
  const others = work.tables.filter((other) => hasQuotes && !other.parts && !(parts ?? [id]).includes(other.id));
  return (
    <div class="row">
      <label class="field grow">
        <span>Table name</span>
        <input
          key={`${id} ${name}`}
          defaultValue={name}
          maxLength={80}
          onChange={({ currentTarget: { value } }) =>
            edit("renaming a table", (work) => withTableName(work, id, value))
          }
        />
      </label>
      <Menu label="Add a table">
        <Button onClick={() => edit("duplicating a table", (work) => withDuplicate(work, id))}>
          Duplicate this table
        </Button>
        <Button onClick={() => document.getElementById("files")?.click()}>Import a file…</Button>
        {others.length > 0 && <h2>Combine this table with</h2>}
        {others.map((other) => (
          <Button
            label={`Combine with ${other.name}`}
            onClick={() =>
              edit("combining the tables", (work) =>
                withCombination(
                  work,
                  [...(parts ?? [id]), other.id].sort((a, b) => a - b),
                ),
              )
            }
          >
            {other.name}
          </Button>
        ))}
        <h2>Presets</h2>
        {PRESETS.map((preset) => (
          <Button onClick={() => edit("adding a table", (work) => withNewTable(work, { ...preset, preset: true }))}>
            {preset.name}
          </Button>
        ))}
      </Menu>
      <Button onClick={() => download(`${name}.csv`, rates)}>Export</Button>
      <Button
        disabled={workspace.value.tables.length < 2}
        onClick={() => edit("deleting a table", (work) => withoutTable(work, id))}
      >
        Delete
      </Button>
    </div>
  );
}

export function Rates() {
  const table = activeTable.value;
  const { traits } = activeStanding.value;
  const open = draft.value;
  return (
    <div class="sheet columns">
      {traits.quotes > 0 && (
        <div class="stack across">
          <TableBar />
          <Quotes key={table.id} />
        </div>
      )}
      <section class="stack" aria-label="Rate editor">
        {traits.quotes > 0 ? <h2>Services</h2> : <TableBar />}
        {table.parts ? (
          <p>
            This table offers all that {table.parts.map((id) => tableOf(workspace.value, id).name).join(" and ")} do,
            and a link may mix them. It follows their edits.
          </p>
        ) : (
          <p class="muted">
            Prices are in {currencyName(traits.units.currency)} a month.{" "}
            {table.preset ? "This is a preset, so an edit goes into a copy." : "An edit re-prices the routes at once."}
          </p>
        )}
        {open && !table.parts && <Editor draft={open} />}
        {open && !table.parts && <Scale draft={open} />}
      </section>
      <div class="stack">
        <Standings />
        {traits.hasDistanceRates && <BreakEven />}
      </div>
    </div>
  );
}
