// A plan on the map, year by year.
import { useMemo, useState } from "preact/hooks";
import { call } from "../../engine/remote.js";
import { money } from "../../format.js";
import { MapView } from "../../map/MapView.jsx";
import { yearScene } from "../../map/plan.js";
import { keptOf } from "../../project/plan.js";
import { workspace } from "../../state/workspace.js";
import { Switch } from "../../widgets/controls.jsx";
import { useAnswer } from "../../widgets/hooks.js";

/** @import { PlanResult } from "../../project/plan.js" */

/** Of a plan that is current. Null while it is being worked out. @type {(plan: PlanResult | null, year: number) => import("../../map/scenes.js").Scene | null} */
export function useYearScene(plan, year) {
  const work = workspace.value;
  const found = useAnswer(async () => {
    if (!plan) return null;
    const [geography, loads] = await Promise.all([
      call("geography", work.inputs),
      call("planLoads", keptOf(work, plan)),
    ]);
    return { plan, geography, loads };
  }, [plan]);
  return useMemo(
    () => (plan && found?.loads[year] ? yearScene(found.geography, found.plan, year, found.loads[year]) : null),
    [found, year, plan === null],
  );
}

/** @param {{ plan: PlanResult }} props */
export function YearMap({ plan }) {
  const { years } = plan.figures;
  const names = years.map((_, at) => `Year ${at + 1}`);
  const [name, setName] = useState(names[0]);
  const year = Math.max(0, names.indexOf(name));
  const scene = useYearScene(plan, year);
  const cost = money(years[year].cost, plan.units.currency);
  return (
    <div class="stack">
      <div class="row toolbar">
        <Switch label="Year" value={names[year]} options={names} onChange={setName} />
        <span class="muted">The year costs {cost}.</span>
      </div>
      <div class="year-map">
        {scene && <MapView scene={scene} caption={`${workspace.value.name}, year ${year + 1} of the plan: ${cost}`} />}
      </div>
    </div>
  );
}
