import { useState } from "preact/hooks";
import { counted, money } from "../../format.js";
import { shown } from "../../state/shown.js";
import { edit, store, workspace } from "../../state/workspace.js";
import { Select } from "../../widgets/controls.jsx";
import { leadingRun } from "./Cost.jsx";
import { Course, Figures, Services, Yardsticks } from "./figures.jsx";
import { RunControls } from "./RunControls.jsx";
import { Settings } from "./Settings.jsx";
import { Summary } from "./Summary.jsx";

export function Sidebar() {
  const { name, credit, tables, activeId } = workspace.value;
  const { geography, view, isWhole } = shown.value;
  const { statistics } = view;
  const [isOpen, setOpen] = useState(false);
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
        <Summary />
        <RunControls />
      </div>
      <div class="more">
        {isWhole && statistics.requests > 0 && (
          <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)} open={isOpen}>
            <summary>Yardsticks and figures</summary>
            {isOpen && (
              <div class="stack">
                <Yardsticks />
                {leadingRun() && <p class="muted">Below: the design last kept, at {money(statistics.totalCost)}.</p>}
                <Services statistics={statistics} />
                <Figures statistics={statistics} />
                <Course />
              </div>
            )}
          </details>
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
