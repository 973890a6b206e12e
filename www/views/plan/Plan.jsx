// The Plan tab: a forecast, and what to order when under it.
import { signal } from "@preact/signals";
import { useState } from "preact/hooks";
import { call } from "../../engine/remote.js";
import { counted, quantity } from "../../format.js";
import { keptOf } from "../../project/plan.js";
import { isStudyCurrent } from "../../project/studies.js";
import { job } from "../../state/job.js";
import { complain } from "../../state/notices.js";
import { draftPlan, makePlan, planFor } from "../../state/plan.js";
import { shown } from "../../state/shown.js";
import { activeTable, workspace } from "../../state/workspace.js";
import { Button, NumberField, OutOfDate, Switch } from "../../widgets/controls.jsx";
import { downloadZip } from "../../zip.js";
import { JobProgress } from "../sidebar/JobProgress.jsx";
import { Calendar } from "./Calendar.jsx";
import { Costs } from "./Costs.jsx";
import { Timeline } from "./Timeline.jsx";
import { WhatIf } from "./WhatIf.jsx";
import { YearMap } from "./YearMap.jsx";

/** @import { Forecast } from "../../../pkg/bindings.js" */
/** @import { PlanResult } from "../../project/plan.js" */

const TOPICS = /** @type {const} */ (["Costs", "Calendar", "Timeline", "Map", "What if"]);
const FIRST_FORECAST = { years: 4, growth: 25, priceChange: -10 };

/** What was typed outlasts a visit to another tab. */
const typed = signal(/** @type {{ workId: string, forecast: Forecast } | null} */ (null));

/** What a plan was made under, in a sentence. @param {PlanResult} plan */
export function premisesOf({ tableName, saved, how, rounds }) {
  const { years, growth = 0, priceChange = 0 } = saved.forecast;
  /** @type {(what: string, percent: number) => string} */
  const trend = (what, percent) =>
    percent === 0 ? `${what} level` : `${what} ${percent > 0 ? "up" : "down"} ${quantity(Math.abs(percent))}% a year`;
  const more = rounds > 1 ? `, in ${rounds} rounds` : "";
  return `${counted(years, "year")} under ${tableName}, with ${trend("traffic", growth)} where a request has no growth of its own, and ${trend("prices", priceChange)}. ${how}${more}.`;
}

const PlanOutOfDate = () => (
  <OutOfDate when={!isStudyCurrent(workspace.value, "plan")} study={workspace.value.studies.plan}>
    The network, its leases or the rates have changed since this plan was made.
  </OutOfDate>
);

function ForecastForm() {
  const work = workspace.value;
  const forecast =
    (typed.value?.workId === work.id ? typed.value.forecast : work.studies.plan?.saved.forecast) ?? FIRST_FORECAST;
  /** @param {Partial<Forecast>} changes */
  const set = (changes) => {
    typed.value = { workId: work.id, forecast: { ...forecast, ...changes } };
  };
  return (
    <>
      <NumberField
        label="Years"
        hint="Up to 10"
        value={forecast.years}
        min={1}
        max={99}
        whole
        onChange={(years) => set({ years })}
      />
      <NumberField
        label="Growth, % a year"
        value={forecast.growth ?? 0}
        min={-99}
        max={1000}
        onChange={(growth) => set({ growth })}
      />
      <NumberField
        label="Prices, % a year"
        value={forecast.priceChange ?? 0}
        min={-99}
        max={100}
        onChange={(priceChange) => set({ priceChange })}
      />
      <Button kind="primary" disabled={job.value !== null} onClick={() => makePlan(forecast)}>
        {planFor(work, forecast) ? "Improve the plan" : "Make a plan"}
      </Button>
    </>
  );
}

function Intro() {
  const own = shown.value.geography.outlooks.length;
  return (
    <div class="intro">
      <h2>What should you order when, and on which term?</h2>
      <p>
        A plan chooses among all the sizes and terms of {activeTable.value.name}, month by month, and says which of
        today's leases to leave and when. It keeps to protection, the link rules and the limit on fill.
      </p>
      <p>
        A request may have its own growth, and a first and a last year, so a site can open or close.{" "}
        {own > 0 ? `${counted(own, "request has", "requests have")} some. ` : ""}Give them in the columns growth,
        first_year and last_year, or choose a request on the Network tab.
      </p>
    </div>
  );
}

export function Plan() {
  const work = workspace.value;
  const [topic, setTopic] = useState(/** @type {(typeof TOPICS)[number]} */ ("Costs"));
  const plan = draftPlan.value ?? work.studies.plan;
  const isDraft = draftPlan.value !== null;
  const isCurrent = !isDraft && isStudyCurrent(work, "plan");
  const save = () =>
    plan && call("planFiles", keptOf(work, plan)).then((files) => downloadZip("plan.zip", files), complain);
  return (
    <div class="sheet stack plan">
      <div class="row">
        <ForecastForm />
        {plan && (
          <Button disabled={!isCurrent} onClick={save}>
            Save the plan's files
          </Button>
        )}
      </div>
      <JobProgress />
      {!plan && <Intro />}
      {plan && (
        <>
          {!isDraft && <PlanOutOfDate />}
          <div class="lead">
            <p class="verdict" data-testid="plan-verdict" aria-busy={isDraft}>
              {plan.figures.sentence}
            </p>
            <p class="muted">{isDraft ? "This is the cheapest plan so far." : premisesOf(plan)}</p>
          </div>
          <Switch label="Topic" value={topic} options={TOPICS} onChange={setTopic} />
          {topic === "Costs" && <Costs plan={plan} />}
          {topic === "Calendar" && <Calendar plan={plan} />}
          {topic === "Timeline" && <Timeline plan={plan} />}
          {topic === "Map" && isCurrent && <YearMap plan={plan} />}
          {topic === "Map" && !isCurrent && (
            <p class="muted">
              {isDraft ? "The map comes once the plan is made." : "Make the plan again to see its map."}
            </p>
          )}
          {topic === "What if" && <WhatIf plan={plan} isCurrent={isCurrent} />}
        </>
      )}
    </div>
  );
}
