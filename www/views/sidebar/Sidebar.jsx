import { counted, money } from "../../format.js";
import { shown } from "../../state/shown.js";
import { edit, store, workspace } from "../../state/workspace.js";
import { Select } from "../../widgets/controls.jsx";
import { Cost, leadingRun } from "./Cost.jsx";
import { Figures, Services, Stages, Yardsticks } from "./figures.jsx";
import { RunControls } from "./RunControls.jsx";
import { Settings } from "./Settings.jsx";

export function Sidebar() {
  const { name, credit, tables, activeId } = workspace.value;
  const { geography, view, isWhole } = shown.value;
  const { statistics } = view;
  return (
    <aside aria-label="Cost and figures">
      <div class="lead">
        <div>
          <input
            class="name"
            aria-label="Name of the network"
            title="Click to rename"
            key={name}
            defaultValue={name}
            maxLength={120}
            onChange={({ currentTarget: { value } }) =>
              edit("renaming the network", (work) => ({ ...work, name: value.trim() || name }))
            }
          />
          <p class="muted">
            {counted(statistics.cities, "city", "cities")} · {counted(geography.requestMiles.length, "request")}
          </p>
        </div>
        <Select
          label="Rate table"
          value={activeId}
          options={tables.map((table) => [table.id, table.name])}
          onChange={(activeId) => store.activate(activeId)}
        />
        <Cost />
        <RunControls />
      </div>
      <div class="more">
        {isWhole && statistics.requests > 0 && (
          <>
            <Yardsticks />
            {leadingRun() && <p class="muted">Below: the design last kept, at {money(statistics.totalCost)}.</p>}
            <Services statistics={statistics} />
            <details>
              <summary>Network figures</summary>
              <Figures statistics={statistics} />
            </details>
            <Stages />
          </>
        )}
        <details>
          <summary>Settings</summary>
          <Settings />
        </details>
        {credit && <p class="muted credit">Sample data. {credit}</p>}
      </div>
    </aside>
  );
}
