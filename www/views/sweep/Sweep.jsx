// Choosing what to sweep, and over what range.
import { useState } from "preact/hooks";
import { call } from "../../engine/remote.js";
import { units, wordsFor } from "../../format.js";
import { job } from "../../state/job.js";
import { runSweep } from "../../state/studies.js";
import { activeTable, workspace } from "../../state/workspace.js";
import { Button, NumberField, Select } from "../../widgets/controls.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { ReferenceSelect } from "../compare/Compare.jsx";
import { serviceName } from "../rates/QuoteForm.jsx";
import { JobProgress } from "../sidebar/JobProgress.jsx";
import { isInPercent, SweepResult } from "./SweepResult.jsx";

/** @import { SweepVariable, TableCells } from "../../../pkg/bindings.js" */
/** @typedef {{ name: string, variable: SweepVariable, now: number }} Choice */

/** @type {(table: TableCells, service: number) => Choice[]} */
function distanceRates(table, service) {
  const { mile, miles } = wordsFor(table);
  const { bands, perMonth, flat } = table.services[service];
  const name = serviceName(table.services[service]);
  /** @param {number} band */
  const where = (band) =>
    bands.length === 1 ? "" : bands[band].upToMiles ? ` up to ${bands[band].upToMiles} ${miles}` : " in the last band";
  /** @type {Choice[]} */
  const choices = bands.map(({ perMile }, band) => ({
    name: `${name} per ${mile}${where(band)}`,
    variable: { kind: "perMile", service, band },
    now: Number(perMile),
  }));
  const charges = flat ? bands.map((band) => band.perMonth) : bands.slice(0, 1).map(() => perMonth);
  for (const [band, charge] of charges.entries()) {
    const variable = /** @type {const} */ ({ kind: "perMonth", service, band });
    choices.push({ name: `${name} fixed charge${flat ? where(band) : ""}`, variable, now: Number(charge) || 0 });
  }
  return choices;
}

/** The largest service first, since its rate is the one most often in question. @type {(table: TableCells) => Choice[]} */
function choicesOf(table) {
  const { services, quotes } = table;
  const largestFirst = [...services.keys()].sort((a, b) => Number(services[b].circuits) - Number(services[a].circuits));
  const carriers = [...new Set(services.flatMap(({ carrier }) => carrier || []))];
  /** @type {(name: string, which: { service?: number, carrier?: string }) => Choice} */
  const prices = (name, which) => ({ name, variable: { kind: "prices", ...which }, now: 100 });
  const ofQuotes = [
    ...carriers.map((carrier) => prices(`All prices of ${carrier}`, { carrier })),
    ...largestFirst.map((service) => prices(`All prices of ${serviceName(services[service])}`, { service })),
  ];
  return [
    ...(quotes.length > 0 ? ofQuotes : []),
    ...largestFirst.flatMap((service) => distanceRates(table, service)),
    prices("All prices", {}),
    { name: "Total demand", variable: { kind: "demand" }, now: 100 },
  ];
}

/** @param {{ choice: Choice }} props */
function Range({ choice: { name, variable, now } }) {
  const [range, setRange] = useState({
    from: Number((now * 0.5).toFixed(4)),
    to: Number((now * 1.5).toFixed(4)) || 500,
    points: 11,
  });
  const unit = isInPercent(variable) ? "%" : units.value.currency;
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
        onClick={() => runSweep({ tableId: activeTable.value.id, sweep: { variable, ...range }, title: name })}
      >
        Run the sweep
      </Button>
    </>
  );
}

export function Sweep() {
  const { sweep } = workspace.value.studies;
  const table = activeTable.value;
  const choices = useAnswer(() => call("rateTable", table.rates).then(choicesOf), [table.rates]);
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
            A sweep varies a rate or the prices of {table.name}, or the total demand. It plots the bill with the routes
            kept and with routes found afresh, and marks where each meets the reference table's bill.
          </p>
        </div>
      )}
    </div>
  );
}
