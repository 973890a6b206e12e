// The report: the decision on page 1, then the orders, the evidence and the method, and whatever the user adds.
import { useEffect } from "preact/hooks";
import { call } from "../../engine/remote.js";
import { adviceOf, isSectionIn, recommendedId, sectionsOnOffer } from "../../project/report.js";
import { findTable, memberOf, printOf, standingOf } from "../../project/workspace.js";
import { provenBound, reported } from "../../state/bound.js";
import { isCurrent, pricedUnder, shown } from "../../state/shown.js";
import { workspace } from "../../state/workspace.js";
import { useAnswer } from "../../widgets/hooks.js";
import { AsksSection, CarriersSection } from "../carriers/OffersReport.jsx";
import { Subject } from "../parts/subject.js";
import { PlanSection } from "../plan/PlanReport.jsx";
import { Answer } from "./Answer.jsx";
import { Choices } from "./Choices.jsx";
import { Evidence } from "./Evidence.jsx";
import * as extras from "./extras.jsx";
import { Method } from "./Method.jsx";
import { OrdersSection } from "./OrdersSection.jsx";
import { RatesSection } from "./RatesSection.jsx";

/** @type {Record<import("../../project/report.js").Extra, import("preact").FunctionComponent>} */
const VIEWS = {
  orders: extras.EveryOrderSection,
  plan: PlanSection,
  comparison: extras.ComparisonSection,
  carriers: CarriersSection,
  asks: AsksSection,
  network: extras.NetworkSection,
  sweep: extras.SweepSection,
  order: extras.OrderSection,
  waste: extras.WasteSection,
  failures: extras.ProtectionSection,
  detour: extras.DetourSection,
  latency: extras.LatencySection,
  inputs: RatesSection,
};

/** The recommended design, priced as the one on show is. Null while it is being worked out. */
function useRecommended() {
  const work = workspace.value;
  const tableId = recommendedId(work);
  const member = tableId === undefined ? null : memberOf(work, standingOf(work, tableId).best.id);
  const found = useAnswer(
    async () =>
      tableId === undefined ? null : { ...(await pricedUnder(work, tableId, member, shown.peek())), causes: [] },
    [work.inputs, work.tables, tableId, member?.id],
  );
  const isFresh = found?.inputs === work.inputs && found.id === member?.id && found.tableId === tableId;
  return isFresh && found.print === printOf(work, found.tableId) ? found : null;
}

export function Report() {
  const work = workspace.value;
  const subject = useRecommended();
  useEffect(() => {
    reported.value = subject;
    return () => {
      reported.value = null;
    };
  }, [subject]);
  const found = useAnswer(
    async () => ({ subject, advice: subject && (await adviceOf(call, work, provenBound)) }),
    [subject, work.standings, work.studies, work.report?.omittedTables, subject && provenBound(subject.print)],
  );
  if (recommendedId(work) === undefined)
    return <p class="empty">There is no design to report on yet. The Network tab says why.</p>;
  const advice = found?.subject === subject ? found.advice : null;
  const isReady = advice?.bills.every(({ tableId }) => findTable(work, tableId));
  const offered = sectionsOnOffer(work);
  return (
    <div class="desk">
      <Choices offered={offered} />
      {!isReady && <p class="empty">Working…</p>}
      {advice && isReady && (
        <Subject.Provider value={subject}>
          <article class="paper stack" aria-busy={!isCurrent.value}>
            <Answer advice={advice} />
            <OrdersSection advice={advice} />
            <Evidence advice={advice} />
            <Method advice={advice} />
            {offered
              .filter((section) => isSectionIn(work, section))
              .map((section) => {
                const View = VIEWS[section];
                return <View key={section} />;
              })}
          </article>
        </Subject.Provider>
      )}
    </div>
  );
}
