import { MOST_WORKERS, workersOf } from "../../state/job.js";
import { complain } from "../../state/notices.js";
import { setInputs } from "../../state/tables.js";
import { adjustSettings, DEFAULT_SETTINGS, workspace } from "../../state/workspace.js";
import { Button, NumberField } from "../../widgets/controls.jsx";

export function Settings() {
  const { settings, inputs } = workspace.value;
  /** @type {(name: "iterations" | "workers" | "maxDetour", blank: string) => Pick<Parameters<typeof NumberField>[0], "value" | "onChange" | "blank">} */
  const optional = (name, blank) => ({
    value: settings[name],
    onChange: (value) => adjustSettings({ [name]: value }),
    blank: [blank, () => adjustSettings({ [name]: null })],
  });
  /** @param {Exclude<keyof typeof settings.nbs1973, "rerun">} name */
  const of1973 = (name) => ({
    value: settings.nbs1973[name],
    onChange: (/** @type {number} */ value) => adjustSettings({ nbs1973: { ...settings.nbs1973, [name]: value } }),
  });
  return (
    <div class="settings">
      <NumberField
        label="Wires in a circuit"
        hint="NWIRE"
        value={inputs.wiresPerCircuit}
        min={1}
        max={100}
        whole
        onChange={(wiresPerCircuit) =>
          setInputs("the wires in a circuit", { ...inputs, wiresPerCircuit }).catch(complain)
        }
      />
      <h3>Search</h3>
      <NumberField
        label="Longest detour ratio"
        hint="No route may be longer than this many times the direct miles"
        min={1}
        max={100}
        {...optional("maxDetour", "no limit")}
      />
      <NumberField
        label="Workers"
        min={1}
        max={MOST_WORKERS}
        whole
        {...optional("workers", String(workersOf(DEFAULT_SETTINGS)))}
      />
      <NumberField
        label="Seed"
        value={settings.seed}
        min={0}
        max={4_294_967_295}
        whole
        onChange={(seed) => adjustSettings({ seed })}
      />
      <NumberField
        label="Moves, in place of time"
        hint="With one worker, a seed and a number of moves always give the same design"
        min={1}
        max={4_000_000_000}
        whole
        {...optional("iterations", "by time")}
      />
      <h3>1973 method</h3>
      <NumberField
        label="Cities in the core"
        hint="The busiest cities, which are designed first"
        min={2}
        max={2000}
        whole
        {...of1973("coreCities")}
      />
      <NumberField
        label="Detour that calls for a shortcut"
        hint="XMDR"
        min={1}
        max={10}
        {...of1973("shortcutDetour")}
      />
      <NumberField
        label="Cities in a shortcut's ellipse"
        hint="NOKC"
        min={2}
        max={100}
        whole
        {...of1973("ellipseCities")}
      />
      <NumberField label="Ellipse for attaching a city" hint="XSIZE" min={1} max={10} {...of1973("attachEllipse")} />
      <Button onClick={() => adjustSettings(DEFAULT_SETTINGS)}>Restore defaults</Button>
    </div>
  );
}
