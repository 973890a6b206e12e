import { withInputs, withSettings } from "../../project/edits.js";
import { DEFAULT_SETTINGS } from "../../project/workspace.js";
import { MOST_WORKERS, workersOf } from "../../state/job.js";
import { limitLatency } from "../../state/latency.js";
import { complain } from "../../state/notices.js";
import { shown } from "../../state/shown.js";
import { activeStanding, adjustSettings, edit, store, workspace } from "../../state/workspace.js";
import { Button, Check, NumberField, Select } from "../../widgets/controls.jsx";

/** @type {[method: "search" | "1973", text: string][]} */
const METHODS = [
  ["search", "Search"],
  ["1973", "1973 method"],
];

/** @param {import("../../../pkg/bindings.js").Settings1973} changes */
const adjust1973 = (changes) =>
  store.apply((work) => withSettings(work, { nbs1973: { ...work.settings.nbs1973, ...changes } })).catch(complain);

/** @param {number | undefined} maxFill */
const limitFill = (maxFill) => edit("the limit on fill", (work) => withInputs(work, { maxFill }), "fill");

/** @param {{ name: "maxMs" | "backupMaxMs", label: string }} props */
const RoundTripLimit = ({ name, label }) => (
  <NumberField
    label={label}
    hint="For the requests that state no limit of their own"
    value={workspace.value.inputs[name] ?? null}
    min={0.001}
    max={1_000_000}
    onChange={(ms) => limitLatency(name, ms)}
    blank={["no limit", () => limitLatency(name, undefined)]}
  />
);

function Settings1973() {
  const { nbs1973 } = workspace.value.settings;
  /** @param {"coreCities" | "shortcutDetour" | "ellipseCities" | "attachEllipse"} name */
  const of1973 = (name) => ({
    value: nbs1973[name] ?? null,
    onChange: (/** @type {number} */ value) => adjust1973({ [name]: value }),
  });
  return (
    <>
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
      <Check
        label="Look for shortcuts again"
        hint="Once every request is in, as the report's section 5.3 proposes"
        value={nbs1973.rerun ?? false}
        onChange={(rerun) => adjust1973({ rerun })}
      />
    </>
  );
}

export function Settings() {
  const { settings, inputs } = workspace.value;
  /** @type {(name: "iterations" | "workers" | "maxDetour", blank: string) => Pick<Parameters<typeof NumberField>[0], "value" | "onChange" | "blank">} */
  const optional = (name, blank) => ({
    value: settings[name],
    onChange: (value) => adjustSettings({ [name]: value }),
    blank: [blank, () => adjustSettings({ [name]: null })],
  });
  return (
    <div class="settings">
      {shown.value.geography.measure === "circuits" && (
        <NumberField
          label="Wires in a circuit"
          hint="NWIRE"
          value={inputs.wiresPerCircuit}
          min={1}
          max={100}
          whole
          onChange={(wiresPerCircuit) =>
            edit("the wires in a circuit", (work) => withInputs(work, { wiresPerCircuit }), "wires")
          }
        />
      )}
      <NumberField
        label="Limit on fill, %"
        hint="No link may carry more than this share of its capacity"
        value={inputs.maxFill ?? null}
        min={1}
        max={100}
        whole
        onChange={limitFill}
        blank={["100", () => limitFill(undefined)]}
      />
      <RoundTripLimit name="maxMs" label="Longest round trip, ms" />
      {shown.value.geography.requestProtection.length > 0 && (
        <RoundTripLimit name="backupMaxMs" label="Longest for a backup, ms" />
      )}
      <h3>Search</h3>
      {activeStanding.value.traits.isPlain && (
        <Select
          label="Method"
          value={settings.method}
          options={METHODS}
          onChange={(method) => adjustSettings({ method })}
        />
      )}
      <NumberField
        label="Longest detour ratio"
        hint="No route may be longer than this many times the direct distance"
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
      {activeStanding.value.traits.isPlain && <Settings1973 />}
      <Button onClick={() => adjustSettings(DEFAULT_SETTINGS)}>Restore defaults</Button>
    </div>
  );
}
