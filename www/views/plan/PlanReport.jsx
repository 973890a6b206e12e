// The plan in the report.
import { workspace } from "../../state/workspace.js";

import { Picture } from "../parts/Picture.jsx";
import { Calendar } from "./Calendar.jsx";
import { Costs } from "./Costs.jsx";
import { premisesOf } from "./Plan.jsx";
import { Scenarios } from "./WhatIf.jsx";
import { useYearScene } from "./YearMap.jsx";

export function PlanSection() {
  const work = workspace.value;
  const { plan } = work.studies;
  const years = plan?.figures.years.length ?? 1;
  const scene = useYearScene(plan ?? null, years - 1);
  if (!plan) return null;
  return (
    <>
      <h2>The plan, year by year</h2>
      <p class="verdict">{plan.figures.sentence}</p>
      <p class="muted">{premisesOf(plan)}</p>
      <Costs plan={plan} />
      {plan.scenarios.length > 0 && (
        <>
          <h3>If the forecast is wrong</h3>
          <Scenarios plan={plan} />
        </>
      )}
      <Calendar plan={plan} />
      <Picture scene={scene} caption={`the network in year ${years} of the plan`} />
    </>
  );
}
