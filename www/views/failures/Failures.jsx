// The Failures tab: what would fail, what to protect, and at what price.
import { useMemo, useState } from "preact/hooks";
import { call } from "../../engine/remote.js";
import { crossesOf, failuresScene, impactScene } from "../../map/failures.js";
import { MapView } from "../../map/MapView.jsx";
import { designScene, highlightOf } from "../../map/scenes.js";
import { TOPICS, topic } from "../../state/protection.js";
import { select, selection, shown } from "../../state/shown.js";
import { workspace } from "../../state/workspace.js";
import { Switch } from "../../widgets/controls.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { survivalOf } from "../summary/words.js";
import { Backups, useMending, useWeakBackups } from "./Backups.jsx";
import { Blocked } from "./GoOn.jsx";
import { Price } from "./Price.jsx";
import { Protect } from "./Protect.jsx";
import { useExposure, useSurvey } from "./survey.js";
import { OneFailure, Ranking } from "./WhatWouldFail.jsx";

/** @import { Selection } from "../../state/shown.js" */
/** @import { Survey } from "./survey.js" */

/** The failure that the user has chosen, and what it does. @param {Survey | null} survey */
function useChosenFailure(survey) {
  const [key, setKey] = useState("");
  const failure = survey?.list.find(({ culprit }) => `${culprit.kind} ${culprit.what}` === key);
  const found = useAnswer(async () => {
    if (!survey || !failure) return null;
    return { failure, impact: await call("impact", survey.inputs, survey.rates, survey.routes, failure.culprit) };
  }, [failure]);
  /** @param {import("../../../pkg/bindings.js").Failure} [next] */
  const choose = (next) => {
    select(null);
    setKey(next ? `${next.culprit.kind} ${next.culprit.what}` : "");
  };
  return { failure, impact: found?.failure === failure ? found?.impact : undefined, choose };
}

/** @type {(survey: Survey, pick: Selection) => Survey["list"][number] | undefined} */
function failureAt({ list }, pick) {
  if (!pick || "request" in pick) return undefined;
  const [kind, cities] = "link" in pick ? ["link", pick.link] : ["city", [pick.city]];
  return list.find(({ culprit }) => culprit.kind === kind && culprit.cities.join() === cities.join());
}

/** The worst cut's sentence may give a whole percent, beside which a smaller gain would read as a loss. */
const ROUNDING = 0.5;

/** Says so if re-routing lessens the worst cut. @param {{ survey: Survey }} props */
function WithSpareCapacity({ survey }) {
  const exposure = useExposure(survey);
  if (!exposure) return null;
  const { harmful, worstPercent } = exposure.cuts;
  const least = harmful > 0 ? worstPercent + ROUNDING : 0;
  const isLessened = survey.list.some(({ culprit, percent }) => culprit.kind !== "city" && percent > least);
  return isLessened ? <> With spare capacity, the network {survivalOf(exposure)}.</> : null;
}

/** @param {typeof topic.value} name */
function openTopic(name) {
  select(null);
  topic.value = name;
}

export function Failures() {
  const { name, todayId, keptId, inputs } = workspace.value;
  const now = shown.value;
  const topics = TOPICS.filter((name) => name !== "Backups" || todayId !== null);
  const open = topics.includes(topic.value) ? topic.value : topics[0];
  // Today's routes fail as they are, and not as they were fitted to these rates.
  // With leases, the design on show has cancelled and bought circuits, so it isn't today's network.
  const showsToday = !inputs.leases && (now.id === keptId || now.id === todayId);
  const isToday = todayId !== null && (showsToday || open === "Backups");
  const survey = useSurvey(open === "Price" ? null : isToday && now.isWhole ? todayId : now.id);
  const { failure, impact, choose } = useChosenFailure(open === "What would fail" ? survey : null);
  const mending = useMending();

  const today = useWeakBackups(open === "Backups");
  const chosen = selection.value;
  const weak =
    !mending && chosen && "request" in chosen && today?.weak.find(({ request }) => request === chosen.request);

  const scene = useMemo(() => {
    if (!survey) return designScene(now.geography, now.view);
    if (failure && impact) return impactScene(survey.geography, survey.list, survey.routes, failure.culprit, impact);
    const all = failuresScene(survey.geography, survey.list);
    if (!weak || weak.shared.length === 0) return all;
    return { ...all, marks: { crosses: crossesOf(survey.list, weak.shared) }, note: "× marks what both routes share." };
  }, [now, survey, impact, weak]);
  const routes = (open === "Backups" && mending?.after) || (survey ?? now).routes;
  const highlight = useMemo(() => highlightOf(now.geography, routes, chosen), [routes, chosen]);
  /** @param {Selection} pick */
  const pick = (pick) => {
    const picked = survey ? failureAt(survey, pick) : undefined;
    if (picked) topic.value = "What would fail";
    choose(picked);
  };

  return (
    <div class="failures">
      <div class="row topics">
        <Switch label="Topic" value={open} options={topics} onChange={openTopic} />
        {open === "What would fail" && survey && (
          <p class="verdict">
            {survey.sentence}
            <WithSpareCapacity survey={survey} />
          </p>
        )}
      </div>
      {open === "Price" ? (
        <Price />
      ) : (
        <div class="improve">
          <MapView scene={scene} highlight={highlight} onPick={pick} caption={`${name}: what would fail`} />
          <div class="panel stack">
            <Blocked />
            {open === "Protect" && <Protect />}
            {open === "Backups" && now.isWhole && <Backups found={today} mending={mending} />}
            {open === "What would fail" && now.isWhole && !survey && <p class="muted">Working…</p>}
            {open === "What would fail" && survey && (
              <Ranking survey={survey} isToday={isToday} chosen={failure} onChoose={choose}>
                {failure && impact && (
                  <OneFailure survey={survey} failure={failure} impact={impact} onClose={() => choose()} />
                )}
              </Ranking>
            )}
          </div>
        </div>
      )}
    </div>
  );
}
