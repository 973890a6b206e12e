import { money } from "../../format.js";
import { isOutOfDate } from "../../state/basis.js";
import { job, reading } from "../../state/job.js";
import { isCurrent, shown } from "../../state/shown.js";
import { activeTable, routesOf, workspace } from "../../state/workspace.js";
import { OutOfDate } from "../../widgets/controls.jsx";

/** How the design on show came about. */
export function provenance() {
  const [work, table] = [workspace.value, activeTable.value];
  if (table.result) return `${table.result.how}${table.result.finished ? "" : "; stopped early"}.`;
  if (work.today) return "Today's routes, priced under this table.";
  return routesOf(work, table)
    ? "Another table's routes, priced under this one."
    : "Every request leased directly. Optimize to find shared trunks.";
}

/** The run under way, if it is for the rates on show. */
export function runOnShow() {
  const run = job.value?.run;
  return run?.tableId === activeTable.value.id && run.rates === activeTable.value.rates ? run : undefined;
}

export function DesignOutOfDate() {
  const table = activeTable.value;
  return (
    <OutOfDate when={table.result?.origin !== "today" && isOutOfDate(workspace.value, table)}>
      The cost is exact, but these routes were found for other rates or requests.
    </OutOfDate>
  );
}

export function Cost() {
  const run = runOnShow();
  const cost = money(run?.cost ?? shown.value.view.statistics.totalCost);
  return (
    <div class="cost">
      <p class="muted">Monthly cost</p>
      <p
        class={cost.length > 15 ? "total long" : "total"}
        data-testid="total-cost"
        aria-busy={job.value !== null || reading.value !== null || !isCurrent.value}
      >
        {cost}
      </p>
      <p class="muted" data-testid="provenance">
        {run ? "This run's best so far." : provenance()}
      </p>
      {!run && <DesignOutOfDate />}
    </div>
  );
}
