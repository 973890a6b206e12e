import { useState } from "preact/hooks";
import { money, quantity } from "../../format.js";
import { tableBasis } from "../../state/basis.js";
import { adopt, priceDetourLimit } from "../../state/improve.js";
import { job } from "../../state/job.js";
import { activeTable, adjustSettings, workspace } from "../../state/workspace.js";
import { Button, NumberField, OutOfDate } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";
import { JobProgress } from "../sidebar/JobProgress.jsx";

/** @param {{ found: import("../../state/types.js").DetourCost }} props */
function Price({ found: { basis, limit, free, limited, routes } }) {
  const isStale = basis !== tableBasis(workspace.value, activeTable.value);
  const use = () => {
    adopt(routes, "search", `Search with detours up to ${limit}`);
    adjustSettings({ maxDetour: limit });
  };
  return (
    <>
      <OutOfDate when={isStale}>The rates or requests have changed since this limit was priced.</OutOfDate>
      <p class="verdict">
        Keeping every detour within {quantity(limit)} costs {money(limited - free)} a month.
      </p>
      <Grid
        label="Cost of the limit"
        rows={[
          ["With the limit", money(limited)],
          ["Without it", money(free)],
        ]}
      />
      <div class="row">
        <Button disabled={isStale} onClick={use}>
          Use this design and keep the limit
        </Button>
      </div>
    </>
  );
}

export function DetourLimit() {
  const { detourCost, settings } = workspace.value;
  const [limit, setLimit] = useState(settings.maxDetour ?? detourCost?.limit ?? 1.5);
  return (
    <>
      <p>
        A detour ratio is a route's miles over the direct miles. A limit keeps circuits short, and rules out some shared
        trunks.
      </p>
      <div class="row">
        <NumberField label="Detour limit to price" value={limit} min={1} max={100} onChange={setLimit} />
        <Button kind="primary" disabled={job.value !== null} onClick={() => priceDetourLimit(limit)}>
          Price the limit
        </Button>
      </div>
      <JobProgress />
      {detourCost && <Price found={detourCost} />}
      {settings.maxDetour !== null && (
        <p class="muted">
          Every search now keeps to {quantity(settings.maxDetour)}.{" "}
          <Button kind="quiet" onClick={() => adjustSettings({ maxDetour: null })}>
            Lift the limit
          </Button>
        </p>
      )}
    </>
  );
}
