import { whole } from "../../format.js";
import { job, resume } from "../../state/job.js";
import { methodFor, optimize } from "../../state/optimize.js";
import { shown, shownMember } from "../../state/shown.js";
import { activeStanding, adjustSettings, workspace } from "../../state/workspace.js";
import { Button, Select } from "../../widgets/controls.jsx";
import { isBusy, isForShown } from "./Cost.jsx";
import { JobProgress } from "./JobProgress.jsx";
import { isOptimizingNext } from "./NextStep.jsx";

/** @type {[seconds: number | null, text: string][]} */
const BUDGETS = [
  [2, "2 s"],
  [10, "10 s"],
  [60, "60 s"],
  [null, "No limit"],
];

/**
 * Stop, Resume and Keep improving are one button, so that focus stays on it.
 * @param {"search" | "1973"} method
 * @returns {[string, () => unknown] | null}
 */
function nextStep(method) {
  const running = job.value;
  if (running) return ["Stop", () => running.stopper.abort()];
  if (resume.value && isForShown(resume.value)) return ["Resume", resume.value.go];
  const hasDesign = shownMember.value !== null && shownMember.value.origin !== "direct";
  return method === "search" && hasDesign ? ["Keep improving", () => optimize({ fromShown: true })] : null;
}

export function RunControls() {
  const work = workspace.value;
  const { seconds, iterations } = work.settings;
  const method = methodFor(work, [work.activeId]);
  const next = nextStep(method);
  const hasWork = activeStanding.value.best.id !== null && shown.value.geography.requestMiles.length > 0;
  return (
    <div class="run">
      <div class="row">
        <Button
          kind={isOptimizingNext() ? "primary" : undefined}
          disabled={job.value !== null || (!hasWork && !isBusy())}
          onClick={() => optimize({ fromShown: false })}
        >
          Optimize
        </Button>
        {next && <Button onClick={next[1]}>{next[0]}</Button>}
        {method === "search" && (
          <Select
            label="Time"
            value={iterations === null ? seconds : Number.NEGATIVE_INFINITY}
            options={
              iterations === null ? BUDGETS : [[Number.NEGATIVE_INFINITY, `${whole(iterations)} moves`], ...BUDGETS]
            }
            onChange={(seconds) => adjustSettings({ seconds, iterations: null })}
          />
        )}
      </div>
      <JobProgress />
    </div>
  );
}
