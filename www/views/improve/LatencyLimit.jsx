// What each millisecond costs: the bill under ever tighter limits on the round trip.
import { milliseconds, quantity } from "../../format.js";
import { isStudyCurrent } from "../../project/studies.js";
import { job } from "../../state/job.js";
import { adoptLimit, limitLatency } from "../../state/latency.js";
import { priceLatency } from "../../state/studies.js";
import { workspace } from "../../state/workspace.js";
import { Button, OutOfDate } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";
import { LineChart } from "../../widgets/LineChart.jsx";
import { Certainty, CostAndEstimate, WithMargins } from "../parts/margins.jsx";

/** @import { LatencyStudy } from "../../project/latency.js" */

/** @param {{ study: LatencyStudy, onAdopt?: (step: number) => unknown }} props */
export function LatencyPrice({ study, onAdopt }) {
  const { price, units, tableName } = study;
  const { currency } = units;
  const isCurrent = isStudyCurrent(workspace.value, "latency");
  const unlimited = price.steps[0].slowestMs;
  // A limit above the slowest route of the design with none takes nothing off.
  const steps = price.steps.filter(({ maxMs, perMs }) => maxMs === null || perMs !== null);
  const rows = steps.map((step) => {
    const { maxMs, cost, adds, perMs } = step;
    const name = maxMs === null ? "None" : `${quantity(maxMs)} ms`;
    const adopt = (
      <Button
        kind="quiet"
        label={`Use this limit: ${name}`}
        disabled={!isCurrent}
        onClick={() => onAdopt?.(price.steps.indexOf(step))}
      >
        Use
      </Button>
    );
    return [
      <>
        {name}
        {maxMs === null && <small>slowest {milliseconds(unlimited)} ms</small>}
      </>,
      <CostAndEstimate cost={cost} currency={currency} estimate={maxMs !== null && adds} />,
      perMs?.text,
      ...(onAdopt ? [adopt] : []),
    ];
  });
  /** @type {[number, number][]} */
  const points = steps.map(({ maxMs, cost }) => [maxMs ?? unlimited, cost]);
  return (
    <section class="stack" aria-label="The price of latency">
      <OutOfDate when={!isCurrent} study={study}>
        The rates, requests or limits have changed since latency was priced.
      </OutOfDate>
      <p class="verdict">
        <WithMargins text={price.sentence} />
      </p>
      {steps.length > 1 && (
        <LineChart
          label="Monthly cost against the longest round trip"
          across="Longest round trip, ms"
          series={[{ name: "Cost", colour: "var(--accent)", dotted: true, points }]}
          height={170}
          currency={currency}
        />
      )}
      <Grid
        label="Limits in milliseconds"
        head={["Limit", "Monthly cost", "Each further ms", ...(onAdopt ? [""] : [])]}
        rows={rows}
      />
      {steps.length > 1 && (
        <Certainty
          study={study}
          estimates={steps.map(({ adds }) => adds)}
          onFurther={isCurrent && (() => priceLatency(study))}
        />
      )}
      <p class="muted">
        Under {tableName}. The limit is on working routes, and a request that states its own keeps that.
      </p>
    </section>
  );
}

export function LatencyLimit() {
  const { studies, inputs } = workspace.value;
  return (
    <>
      <h3>A limit in milliseconds</h3>
      <div class="row">
        <Button disabled={job.value !== null} onClick={() => priceLatency()}>
          Price each millisecond
        </Button>
        <span class="muted">About seven searches, each for half the time that is set.</span>
      </div>
      {studies.latency && <LatencyPrice study={studies.latency} onAdopt={adoptLimit} />}
      {inputs.maxMs !== undefined && (
        <p class="muted">
          Every search now keeps to {inputs.maxMs} ms.{" "}
          <Button kind="quiet" onClick={() => limitLatency("maxMs", undefined)}>
            Allow any round trip
          </Button>
        </p>
      )}
    </>
  );
}
