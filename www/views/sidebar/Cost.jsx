import { counted, money } from "../../format.js";
import { isSearched, questionPrint } from "../../project/basis.js";
import { FIGURES } from "../../project/summary.js";
import { memberOf, printOf, questionFor, standingOf } from "../../project/workspace.js";
import { isSniffing } from "../../state/files.js";
import { job } from "../../state/job.js";
import { isCurrent, show, shown, shownMember, viewing } from "../../state/shown.js";
import { activeStanding, activeTable, store, workspace } from "../../state/workspace.js";
import { Button, OutOfDate } from "../../widgets/controls.jsx";

/** @import { Question, Workspace } from "../../project/types.js" */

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

/** How a design came about. @type {(work: Workspace, shown: import("../../state/shown.js").Shown) => string} */
export function provenance(work, { id, tableId, geography, rerouted: fitted }) {
  const member = memberOf(work, id);
  if (!member) return "No design serves every request under these rates and rules.";
  if (geography.requestMiles.length === 0) return "Add cities and requests under the map.";
  const isToday = work.todayId !== null && id === work.keptId;
  const isBest = id === standingOf(work, tableId).best.id;
  const outcome = !isSearched(work, tableId)
    ? "Nothing is optimized yet."
    : isBest
      ? "The search found nothing cheaper."
      : "";
  if (member.origin === "direct" && !isToday) return `Each request alone. ${outcome}`;
  const rerouted = member.rerouted + fitted;
  const mended = rerouted > 0 ? `; ${counted(rerouted, "request")} routed anew to fit` : "";
  const choice = work.inputs.leases ? ", with the cheapest choice of leases for them" : "";
  if (isToday || (choice && member.origin === "today"))
    return `${isToday ? "Today's routes" : member.how}${choice}${mended}. ${outcome}`;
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
export function OtherDesigns() {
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
        <p>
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

/** The page's largest figure. `cost` is null where there is no design. @param {{ cost: number | null }} props */
export function Total({ cost }) {
  const text = cost === null ? "No design" : money(cost);
  return (
    <div class="cost">
      <dt>{FIGURES.cost}</dt>
      <dd class={text.length > 15 ? "total long" : "total"} data-testid="total-cost" aria-busy={isBusy()}>
        {text}
      </dd>
    </div>
  );
}
