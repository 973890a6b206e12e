// The report: the answer on page 1, then the evidence, and last the inputs and the method.

import { call } from "../engine/remote.js";
import { adviceOf, isSectionIn, SECTIONS } from "../project/report.js";
import { findTable } from "../project/workspace.js";
import { proof, provenBound } from "../state/bound.js";
import { isCurrent, shown } from "../state/shown.js";
import { workspace } from "../state/workspace.js";
import { useAnswer } from "../widgets/hooks.js";
import { AsksSection, CarriersSection } from "./carriers/OffersReport.jsx";
import { FailuresReport } from "./failures/FailuresReport.jsx";
import { PlanSection } from "./plan/PlanReport.jsx";
import { Answer } from "./report/Answer.jsx";
import { Choices } from "./report/Choices.jsx";
import * as evidence from "./report/evidence.jsx";
import { InputsSection } from "./report/InputsSection.jsx";

/** @import { Advice, Section } from "../project/report.js" */

/** @type {Record<Section, import("preact").FunctionComponent<{ advice: Advice }>>} */
const VIEWS = {
  orders: evidence.OrdersSection,
  plan: PlanSection,
  comparison: evidence.ComparisonSection,
  difference: evidence.DifferenceSection,
  carriers: CarriersSection,
  network: evidence.NetworkSection,
  sweep: evidence.SweepSection,
  order: evidence.OrderSection,
  waste: evidence.WasteSection,
  asks: AsksSection,
  failures: FailuresReport,
  detour: evidence.DetourSection,
  latency: evidence.LatencySection,
  inputs: InputsSection,
};

export function Report() {
  const work = workspace.value;
  const answer = useAnswer(
    async () => ({ workId: work.id, advice: await adviceOf(call, work, provenBound) }),
    [work.id, work.standings, work.studies, work.activeId, work.bounds, proof.value?.cost, work.report?.omittedTables],
  );
  if (!shown.value.isWhole) return <p class="empty">There is no design to report on yet. The Network tab says why.</p>;
  const advice = answer?.workId === work.id ? answer.advice : null;
  if (!advice?.tableIds.every((id) => findTable(work, id))) return <p class="empty">Working…</p>;
  const sections = /** @type {Section[]} */ (Object.keys(SECTIONS)).filter((section) => isSectionIn(work, section));
  return (
    <div class="desk">
      <Choices advice={advice} />
      <article class="paper stack" aria-busy={!isCurrent.value}>
        <Answer advice={advice} />
        {sections.map((section) => {
          const View = VIEWS[section];
          return <View key={section} advice={advice} />;
        })}
      </article>
    </div>
  );
}
