// The one thing that is most worth doing now.
import { counted } from "../../format.js";
import { isSearched } from "../../project/basis.js";
import { recommendedId } from "../../project/report.js";
import { comparableIds, isStudyCurrent } from "../../project/studies.js";
import { tableOf } from "../../project/workspace.js";
import { job } from "../../state/job.js";
import { openTab, tab } from "../../state/page.js";
import { seeOutTerms } from "../../state/premises.js";
import { shown } from "../../state/shown.js";
import { compareTables } from "../../state/studies.js";
import { activeStanding, store, workspace } from "../../state/workspace.js";
import { Button } from "../../widgets/controls.jsx";

/** @import { Tab } from "../../state/page.js" */
/** A button, or advice where the control is in sight already. @typedef {[label: string, act: () => unknown] | string} Step */

const OPTIMIZE = "optimize, to find the cheapest network.";

/** On a phone the tabs are below the summary. @param {Tab} name */
function goTo(name) {
  openTab(name);
  document.querySelector("main")?.scrollIntoView();
}

/** @type {(name: Tab, label: string, advice: string) => Step} */
const visit = (name, label, advice) => (tab.value === name ? advice : [label, () => goTo(name)]);

function compareNow() {
  goTo("Compare");
  compareTables();
}

/** @type {(isLockedIn: boolean) => Step} */
function stepNow(isLockedIn) {
  const work = workspace.value;
  if (shown.value.geography.requestMiles.length === 0) return visit("Network", "Draw the network", "add requests.");
  if (activeStanding.value.best.id === null)
    return visit("Network", "See why there is no design", "mend what is named above the map.");
  const tableIds = comparableIds(work);
  const areRivals =
    tableIds.length > 1 && tableIds.includes(work.referenceId) && !work.tables.some(({ parts }) => parts);
  if (areRivals && !isStudyCurrent(work, "comparison"))
    return tab.value === "Compare"
      ? "compare the tables."
      : [`Compare the ${counted(tableIds.length, "table")}`, compareNow];
  if (!isSearched(work, work.activeId)) return OPTIMIZE;
  const bestId = recommendedId(work) ?? work.activeId;
  if (bestId !== work.activeId && !areRivals && tab.value !== "Report")
    return [`Show ${tableOf(work, bestId).name}, which is the cheapest`, () => store.activate(bestId)];
  if (isLockedIn) return ["See the saving once the terms end", () => seeOutTerms(true)];
  if (work.inputs.leases && !["Orders", "Report"].includes(tab.value))
    return ["See what to order and cancel", () => goTo("Orders")];
  if (work.tables.length === 1 && activeStanding.value.traits.isPlain && tab.value !== "Report")
    return visit("Rates", "Try other rates", "change a rate, or add a table.");
  return visit("Report", "Open the report", "print the report, or save its workbook.");
}

export const isOptimizingNext = () => stepNow(false) === OPTIMIZE;

/** `isLockedIn` if exit charges are all that stands in the way of a saving. @param {{ isLockedIn: boolean }} props */
export function NextStep({ isLockedIn }) {
  const step = job.value ? "wait for the search, or stop it." : stepNow(isLockedIn);
  return (
    <p class="next" data-testid="next">
      <strong>Next:</strong>{" "}
      {typeof step === "string" ? (
        step
      ) : (
        <Button kind="primary" onClick={step[1]}>
          {step[0]}
        </Button>
      )}
    </p>
  );
}
