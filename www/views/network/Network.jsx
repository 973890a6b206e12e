// The design on a map, over its link and request tables.
import { useEffect, useMemo, useState } from "preact/hooks";
import { call } from "../../engine/remote.js";
import { money } from "../../format.js";
import { MapView } from "../../map/MapView.jsx";
import { offersScene } from "../../map/offers.js";
import { highlightOf } from "../../map/scenes.js";
import { job } from "../../state/job.js";
import { placing } from "../../state/network.js";
import { STAGE_NAMES } from "../../state/optimize.js";
import { isCurrent, select, selection, shown } from "../../state/shown.js";
import { activeTable, workspace } from "../../state/workspace.js";
import { useAnswer } from "../../widgets/hooks.js";
import { leadingRun, memberWithStory } from "../sidebar/Cost.jsx";
import { Causes } from "./Causes.jsx";
import { Details } from "./Details.jsx";
import { Tables } from "./Tables.jsx";

/** @import { Highlight } from "../../map/scenes.js" */

export function Network() {
  const [final, table] = [shown.value, activeTable.value];
  const { geography, inputs, rates } = final;
  const stages = job.value || !isCurrent.value ? [] : (memberWithStory()?.stages ?? []);
  const [stepsBack, setStepsBack] = useState(0);
  useEffect(() => setStepsBack(0), [final]);
  const stage = stages.at(-1 - stepsBack);
  const earlier = useAnswer(
    () =>
      stage && stepsBack > 0
        ? call("view", inputs, { rates, routes: stage.routes }).then((view) => ({
            geography,
            routes: stage.routes,
            view,
          }))
        : null,
    [stage, stepsBack],
  );
  const design = stage && earlier?.geography === geography ? earlier : final;

  const draft = leadingRun() && job.value?.draft;
  const view = draft ?? design.view;
  const scene = useMemo(() => offersScene(final, view), [final, view]);
  const [matches, setMatches] = useState(/** @type {{ design: unknown, marks: Highlight | null } | null} */ (null));
  const marks = matches?.design === design ? matches.marks : null;
  const highlight = useMemo(
    () => (draft ? null : (highlightOf(geography, design.routes, selection.value) ?? marks)),
    [design, draft, selection.value, marks],
  );
  const stageName = stage && (STAGE_NAMES[stage.stage.name] ?? stage.stage.name);
  const caption = `${workspace.value.name} under ${table.name}${design === final ? "" : `, after “${stageName}”`}: ${final.isWhole ? `${money(view.statistics.totalCost)} a month` : "no design"}${workspace.value.setAside ? ", with some requests set aside" : ""}`;

  return (
    <div class="network">
      <Causes />
      <div class="stage">
        <MapView
          scene={scene}
          highlight={highlight}
          caption={caption}
          onPick={draft ? undefined : select}
          placing={placing.value}
        />
        {!draft && <Details design={design} />}
      </div>
      {stage && stages.length > 1 && (
        <label class="stage-slider">
          <span>Stage</span>
          <input
            type="range"
            aria-label="Stage"
            aria-valuetext={stageName}
            min={0}
            max={stages.length - 1}
            value={stages.length - 1 - stepsBack}
            onInput={(event) => setStepsBack(stages.length - 1 - event.currentTarget.valueAsNumber)}
          />
          <output>
            <strong>{stageName}</strong> ({stages.length - stepsBack} of {stages.length}) · {money(stage.stage.cost)}
          </output>
        </label>
      )}
      <Tables design={design} onMatches={(design, marks) => setMatches({ design, marks })} />
    </div>
  );
}
