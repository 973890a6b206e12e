import { counted, money } from "../../format.js";
import { isSearched, questionPrint } from "../../project/basis.js";
import { printOf, questionFor } from "../../project/workspace.js";
import { isSniffing } from "../../state/files.js";
import { job } from "../../state/job.js";
import { isCurrent, show, shown, shownMember, viewing } from "../../state/shown.js";
import { activeStanding, activeTable, store, workspace } from "../../state/workspace.js";
import { Button, OutOfDate } from "../../widgets/controls.jsx";
import { Gap } from "./Gap.jsx";
import { TodaysBill } from "./TodaysBill.jsx";

/** @import { Question } from "../../project/types.js" */

export const isBusy = () => job.value !== null || isSniffing.value || store.pending.value > 0 || !isCurrent.value;

const isToday = () => workspace.value.todayId !== null && shownMember.value?.id === workspace.value.keptId;

/** Whether a run was for the inputs, rates and limits on show. @param {{ question: Question }} run */
export const isForShown = ({ question }) =>
  questionPrint(question) === questionPrint(questionFor(workspace.value, workspace.value.activeId));

/** The run under way, if it is for the rates on show. */
export function runOnShow() {
  const run = job.value?.run;
  return run && isForShown(run) ? run : undefined;
}

/** The same, once it has matched the best design known. */
export function leadingRun() {
  const run = runOnShow();
  return run && !viewing.value && run.cost <= (activeStanding.value.best.cost ?? Infinity) ? run : undefined;
}

/** The member on show, if its stages and history were priced under the present inputs and rates. */
export function memberWithStory() {
  const member = shownMember.value;
  return member?.basis === printOf(workspace.value, activeTable.value.id) ? member : null;
}

/** How the design on show came about. */
export function provenance() {
  const member = shownMember.value;
  if (!member) return "No design serves every request under these rates and rules.";
  if (shown.value.geography.requestMiles.length === 0) return "Add cities and requests under the map.";
  const isBest = member.id === activeStanding.value.best.id;
  const wasSearched = isBest && isSearched(workspace.value, activeTable.value.id);
  if (member.origin === "direct" && !isToday()) {
    const leases = activeStanding.value.traits.isPlain ? "leased directly" : "routed on its own";
    return `Every request ${leases}. ${wasSearched ? "The search found nothing cheaper." : "Optimize to find shared trunks."}`;
  }
  const rerouted = member.rerouted + shown.value.rerouted;
  const mended = rerouted > 0 ? `; ${counted(rerouted, "request")} routed anew to fit` : "";
  const choice = workspace.value.inputs.leases ? ", with the cheapest choice of leases for them" : "";
  if (isToday() || (choice && member.origin === "today"))
    return `${isToday() ? "Today's routes" : member.how}${choice}${mended}.${wasSearched ? " The search found nothing cheaper." : ""}`;
  return `${member.how}${member.progress === "finished" ? "" : "; stopped early"}${mended}.`;
}

export function DesignOutOfDate() {
  const member = shownMember.value;
  const wasFound = member !== null && !["direct", "today"].includes(member.origin) && !isToday();
  const isForOthers =
    !isSearched(workspace.value, activeTable.value.id) && !(member?.origin === "order" && memberWithStory());
  return (
    <OutOfDate when={wasFound && isForOthers}>
      The cost is exact, but these routes were found for other rates, requests or limits.
    </OutOfDate>
  );
}

/** The designs that the user may want to see though they aren't the best. */
function OtherDesigns() {
  const { todayId, keptId, lastRunId, inputs } = workspace.value;
  const { best, kept } = activeStanding.value;
  if (best.id === null) return null;
  if (shownMember.value?.id !== best.id) {
    return (
      <p class="out-of-date">
        This is not the best design known, which costs {money(best.cost)}.{" "}
        <Button kind="quiet" onClick={() => show(null)}>
          Show the best
        </Button>
      </p>
    );
  }
  return (
    <>
      {todayId && !inputs.leases && kept && keptId !== best.id && (
        <p class="muted">
          Today's routes cost {money(kept.cost)}.{" "}
          <Button kind="quiet" onClick={() => show("keptId")}>
            Show today's routes
          </Button>
        </p>
      )}
      {lastRunId && lastRunId !== best.id && !job.value && isLastRunForShown() && (
        <p class="muted">
          The last run found nothing cheaper.{" "}
          <Button kind="quiet" onClick={() => show("lastRunId")}>
            Show its design
          </Button>
        </p>
      )}
    </>
  );
}

function isLastRunForShown() {
  const { pool, lastRunId, activeId } = workspace.value;
  return pool.find(({ id }) => id === lastRunId)?.basis === printOf(workspace.value, activeId);
}

export function Cost() {
  const { isWhole, view } = shown.value;
  const leading = leadingRun();
  const trailing = leading ? undefined : runOnShow();
  const cost = isWhole ? money(leading?.cost ?? view.statistics.totalCost) : "No design";
  return (
    <div class="cost">
      <p class="muted">Monthly cost</p>
      <p class={cost.length > 15 ? "total long" : "total"} data-testid="total-cost" aria-busy={isBusy()}>
        {cost}
      </p>
      {workspace.value.setAside && <p class="out-of-date">{workspace.value.setAside.sentence}</p>}
      <p class="muted" data-testid="provenance">
        {leading && "This run's best so far."}
        {trailing && `The best design known. This run is at ${money(trailing.cost)} so far.`}
        {!runOnShow() && provenance()}
      </p>
      <TodaysBill cost={isWhole ? (leading?.cost ?? view.statistics.totalCost) : null} />
      <Gap cost={leading?.cost ?? view.statistics.totalCost} />
      {!runOnShow() && <DesignOutOfDate />}
      <OtherDesigns />
    </div>
  );
}
