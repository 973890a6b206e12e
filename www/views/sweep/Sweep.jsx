// Choosing what to sweep, and over what range.
import { useState } from "preact/hooks";
import { units, wordsFor } from "../../format.js";
import { job } from "../../state/job.js";
import { runSweep } from "../../state/studies.js";
import { activeTable, workspace } from "../../state/workspace.js";
import { Button, NumberField, Select } from "../../widgets/controls.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { ask } from "../../worker/remote.js";
import { ReferenceSelect } from "../compare/Compare.jsx";
import { JobProgress } from "../sidebar/JobProgress.jsx";
import { SweepResult } from "./SweepResult.jsx";

/** @import { ServiceCells, SweepVariable, TableCells } from "../../../pkg/telpak.js" */
/** @typedef {{ name: string, variable: SweepVariable, now: number }} Choice */

/** The largest service first, since its rate is the one most often in question. @type {(table: TableCells) => Choice[]} */
function choicesOf(table) {
  const { services } = table;
  const { mile, miles } = wordsFor(table);
  const largestFirst = [...services.entries()].sort(([, a], [, b]) => Number(b.circuits) - Number(a.circuits));
  /** @type {(entry: [number, ServiceCells]) => Choice[]} */
  const ratesOf = ([service, { name, bands, perMonth, flat }]) => [
    ...bands.map(({ upToMiles, perMile }, band) => ({
      name: `${name} per ${mile}${bands.length === 1 ? "" : upToMiles ? ` up to ${upToMiles} ${miles}` : " in the last band"}`,
      variable: /** @type {SweepVariable} */ ({ kind: "perMile", service, band }),
      now: Number(perMile),
    })),
    ...(bands.length > 0 && !flat
      ? [
          {
            name: `${name} fixed charge`,
            variable: /** @type {SweepVariable} */ ({ kind: "perMonth", service }),
            now: Number(perMonth),
          },
        ]
      : []),
  ];
  return [...largestFirst.flatMap(ratesOf), { name: "Total demand", variable: { kind: "demand" }, now: 100 }];
}

/** @param {{ choice: Choice }} props */
function Range({ choice: { name, variable, now } }) {
  const [range, setRange] = useState({
    from: Number((now * 0.5).toFixed(4)),
    to: Number((now * 1.5).toFixed(4)) || 500,
    points: 11,
  });
  const unit = variable.kind === "demand" ? "%" : units.value.currency;
  return (
    <>
      <NumberField
        label={`From (${unit})`}
        value={range.from}
        min={0}
        max={1e6}
        onChange={(from) => setRange({ ...range, from })}
      />
      <NumberField
        label={`To (${unit})`}
        value={range.to}
        min={0}
        max={1e6}
        onChange={(to) => setRange({ ...range, to })}
      />
      <NumberField
        label="Points"
        value={range.points}
        min={2}
        max={25}
        whole
        onChange={(points) => setRange({ ...range, points })}
      />
      <Button
        kind="primary"
        disabled={job.value !== null}
        onClick={() => runSweep(activeTable.value.id, { variable, ...range }, name)}
      >
        Run the sweep
      </Button>
    </>
  );
}

export function Sweep() {
  const { sweep } = workspace.value.studies;
  const table = activeTable.value;
  const choices = useAnswer(() => ask("rateTable", table.rates).then(choicesOf), [table.rates]);
  const [name, setName] = useState(sweep?.title);
  const choice = choices?.find((other) => other.name === name) ?? choices?.[0];
  return (
    <div class="sheet stack">
      {choices && choice && (
        <div class="row">
          <ReferenceSelect />
          <Select
            label="Vary"
            value={choice.name}
            options={choices.map(({ name }) => [name, name])}
            onChange={setName}
          />
          <Range key={`${choice.name} ${choice.now}`} choice={choice} />
        </div>
      )}
      <JobProgress />
      {sweep ? (
        <SweepResult result={sweep} />
      ) : (
        <div class="intro">
          <h2>How far can a rate move before it hurts?</h2>
          <p>
            A sweep varies one rate of {table.name}, or the total demand. It plots the bill with the routes kept and
            with routes found afresh, and marks where each meets the reference table's bill.
          </p>
        </div>
      )}
    </div>
  );
}
