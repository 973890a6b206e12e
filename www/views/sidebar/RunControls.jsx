import { BLUE } from "../../colours.js";
import { whole } from "../../format.js";
import { isOutOfDate } from "../../state/basis.js";
import { job, resume } from "../../state/job.js";
import { optimize } from "../../state/optimize.js";
import { activeTable, adjustSettings, routesOf, workspace } from "../../state/workspace.js";
import { Button, Select } from "../../widgets/controls.jsx";
import { LineChart } from "../../widgets/LineChart.jsx";
import { runOnShow } from "./Cost.jsx";
import { JobProgress } from "./JobProgress.jsx";

/** @type {[seconds: number | null, text: string][]} */
const BUDGETS = [
  [2, "Quick (2 s)"],
  [10, "Normal (10 s)"],
  [60, "Thorough (60 s)"],
  [null, "Until stopped"],
];

/** @type {[method: "search" | "1973", text: string][]} */
const METHODS = [
  ["search", "Search"],
  ["1973", "1973 method"],
];

/** Stop, Resume and Keep improving are one button, so that focus stays on it. @returns {[string, () => unknown] | null} */
function nextStep() {
  const [work, table, running] = [workspace.value, activeTable.value, job.value];
  if (running) return ["Stop", () => running.stopper.abort()];
  if (resume.value && resume.value.routes === table.result?.routes && !isOutOfDate(work, table))
    return ["Resume", resume.value.go];
  return work.settings.method === "search" && routesOf(work, table)
    ? ["Keep improving", () => optimize({ fromShown: true })]
    : null;
}

export function RunControls() {
  const [work, table, next] = [workspace.value, activeTable.value, nextStep()];
  const { method, seconds, iterations } = work.settings;
  const history = runOnShow()?.history ?? (isOutOfDate(work, table) ? [] : (table.result?.history ?? []));
  return (
    <div class="run">
      <div class="row wide">
        <Button kind="primary" disabled={job.value !== null} onClick={() => optimize({ fromShown: false })}>
          Optimize
        </Button>
        {next && <Button onClick={next[1]}>{next[0]}</Button>}
      </div>
      <div class="row wide">
        <Select label="Method" value={method} options={METHODS} onChange={(method) => adjustSettings({ method })} />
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
      {history.length > 1 && (
        <LineChart
          label="Cost over time"
          across="seconds"
          height={112}
          series={[{ name: "Cost", colour: BLUE, points: history }]}
        />
      )}
    </div>
  );
}
