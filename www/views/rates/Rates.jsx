// The rate tables: editing one, what each costs, and what it means for a single link.
import { useState } from "preact/hooks";
import { download } from "../../download.js";
import { PRESETS } from "../../samples.js";
import { complain } from "../../state/notices.js";
import { cells } from "../../state/rateDraft.js";
import { addPreset, deleteTable, duplicateTable, renameTable, setRates } from "../../state/tables.js";
import { activeTable, workspace } from "../../state/workspace.js";
import { Button, Menu, NumberField, Select } from "../../widgets/controls.jsx";
import { ask } from "../../worker/remote.js";
import { BreakEven } from "./BreakEven.jsx";
import { Editor } from "./Editor.jsx";
import { Standings } from "./Standings.jsx";

function Scale() {
  const [chosen, setChosen] = useState(-1);
  const [percent, setPercent] = useState(10);
  const service = chosen < cells.value.length ? chosen : -1;
  const apply = () =>
    ask("scaleRates", activeTable.value.rates, percent, service < 0 ? undefined : service)
      .then(setRates)
      .catch(complain);
  return (
    <div class="row">
      <Select
        label="Scale"
        value={service}
        options={[
          [-1, "The whole table"],
          ...cells.value.map(({ name }, at) => /** @type {[number, string]} */ ([at, name])),
        ]}
        onChange={setChosen}
      />
      <NumberField label="By percent" value={percent} min={-100} max={10_000} onChange={setPercent} />
      <Button onClick={apply}>Apply</Button>
    </div>
  );
}

export function Rates() {
  const table = activeTable.value;
  return (
    <div class="sheet columns">
      <section class="stack" aria-label="Rate editor">
        <div class="row">
          <label class="field grow">
            <span>Table name</span>
            <input
              key={table.name}
              defaultValue={table.name}
              maxLength={80}
              onChange={(event) => renameTable(event.currentTarget.value)}
            />
          </label>
          <Menu label="Add a table">
            <Button onClick={duplicateTable}>Duplicate this table</Button>
            <Button onClick={() => document.getElementById("files")?.click()}>Import a file…</Button>
            <h2>Presets</h2>
            {PRESETS.map((preset) => (
              <Button onClick={() => addPreset(preset)}>{preset.name}</Button>
            ))}
          </Menu>
          <Button onClick={() => download(`${table.name}.csv`, table.rates)}>Export</Button>
          <Button disabled={workspace.value.tables.length < 2} onClick={deleteTable}>
            Delete
          </Button>
        </div>
        <p class="muted">
          Dollars a month. Bands add up, like tax brackets.
          <br />{" "}
          {table.preset ? "This is a preset, so an edit goes into a copy." : "An edit re-prices the routes at once."}
        </p>
        <Editor />
        <Scale />
      </section>
      <div class="stack">
        <Standings />
        <BreakEven />
      </div>
    </div>
  );
}
