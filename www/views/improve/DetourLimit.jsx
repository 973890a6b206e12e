import { useState } from "preact/hooks";
import { money, quantity } from "../../format.js";
import { isCurrentFor } from "../../project/studies.js";
import { job } from "../../state/job.js";
import { priceDetourLimit } from "../../state/studies.js";
import { adjustSettings, workspace } from "../../state/workspace.js";
import { Button, NumberField, OutOfDate } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";
import { Certainty, WithMargins } from "../parts/margins.jsx";
import { useSubject } from "../parts/subject.js";
import { JobProgress } from "../sidebar/JobProgress.jsx";

/** @import { DetourCost } from "../../project/studies.js" */

/** @param {DetourCost} found */
function verdictOf({ limit, extra, estimate, units }) {
  const within = `every detour within ${quantity(limit)}`;
  if (estimate?.isTooClose)
    return `The cost of keeping ${within} is too close to call (± ${estimate.marginText} a month).`;
  return `Keeping ${within} costs ${estimate?.monthly ?? money(extra, units.currency)} a month.`;
}

/** @param {{ found: DetourCost }} props */
export function DetourPrice({ found }) {
  const { limit, free, limited, estimate, units, lacksRoutes } = found;
  const work = workspace.value;
  const isStale = !isCurrentFor(work, "detour", useSubject().tableId);
  return (
    <>
      <OutOfDate when={isStale} study={found}>
        The rates or requests have changed since this limit was priced.
      </OutOfDate>
      <p class="verdict">
        <WithMargins text={verdictOf(found)} />
      </p>
      <Grid
        label="Cost of the limit"
        rows={[
          ["With the limit", money(limited, units.currency)],
          ["Without it", money(free, units.currency)],
        ]}
      />
      <Certainty study={found} estimates={[estimate]} onFurther={!isStale && (() => priceDetourLimit(limit, found))} />
      {lacksRoutes && (
        <p class="muted">
          An earlier Telpak reached the cost without the limit, and didn't save those routes. Price the limit again to
          find such a design.
        </p>
      )}
      {work.settings.maxDetour !== limit && (
        <div class="row">
          <Button disabled={isStale} onClick={() => adjustSettings({ maxDetour: limit })}>
            Use this design and keep the limit
          </Button>
        </div>
      )}
    </>
  );
}

export function DetourLimit() {
  const { studies, settings } = workspace.value;
  const detourCost = studies.detour;
  const [limit, setLimit] = useState(settings.maxDetour ?? detourCost?.limit ?? 1.5);
  return (
    <>
      <p>
        A detour ratio is a route's length over the direct distance. A limit keeps routes short, and rules out some
        shared trunks.
      </p>
      <div class="row">
        <NumberField label="Detour limit to price" value={limit} min={1} max={100} onChange={setLimit} />
        <Button kind="primary" disabled={job.value !== null} onClick={() => priceDetourLimit(limit)}>
          Price the limit
        </Button>
      </div>
      <JobProgress />
      {detourCost && <DetourPrice found={detourCost} />}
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
