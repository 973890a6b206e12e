// What the first year's orders come to if the growth turns out lower or higher.
import { useState } from "preact/hooks";
import { counted, money, signedMoney } from "../../format.js";
import { job } from "../../state/job.js";
import { askWhatIf } from "../../state/plan.js";
import { Button, NumberField } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";

/** @import { PlanResult } from "../../project/plan.js" */

const USUAL_POINTS = 10;

/** @param {{ plan: PlanResult }} props */
export function Scenarios({ plan: { scenarios, units } }) {
  const { currency } = units;
  /** @type {(cost: number, committed: number) => import("preact").ComponentChild} */
  const cell = (cost, committed) => (
    <>
      {money(cost, currency)}
      {committed > 0 && <small>then {money(committed, currency)} committed</small>}
    </>
  );
  return (
    <>
      {scenarios.map(({ sentence }) => (
        <p>{sentence}</p>
      ))}
      <Grid
        label="If the forecast is wrong"
        head={["Growth", "First year held", "Having known", "Difference"]}
        rows={scenarios.map(({ shift, held, known, heldCommittedAfter, knownCommittedAfter }) => [
          `${counted(Math.abs(shift), "point")} ${shift < 0 ? "lower" : "higher"}`,
          cell(held, heldCommittedAfter),
          cell(known, knownCommittedAfter),
          signedMoney(held - known, currency),
        ])}
      />
      <p class="muted">Each figure is the best that a search found, so a small difference may be its luck.</p>
    </>
  );
}

/** @param {{ plan: PlanResult, isCurrent: boolean }} props */
export function WhatIf({ plan, isCurrent }) {
  const [points, setPoints] = useState(Math.abs(plan.scenarios[0]?.shift ?? USUAL_POINTS));
  if (plan.figures.years.length < 2) return <p>A plan for one year has no growth in it to be wrong about.</p>;
  return (
    <div class="stack what-if">
      <p>
        You sign the first year's orders, and only then see how traffic grows. This holds those orders and plans the
        rest again, with every request growing slower and then faster. It sets each against the plan that you would have
        made, had you known. It takes twice the time of a plan.
      </p>
      <div class="row">
        <NumberField label="Wrong by, in points" value={points} min={0.1} max={100} onChange={setPoints} />
        <Button disabled={job.value !== null || !isCurrent} onClick={() => askWhatIf(points)}>
          Test the forecast
        </Button>
      </div>
      {plan.scenarios.length > 0 && <Scenarios plan={plan} />}
    </div>
  );
}
