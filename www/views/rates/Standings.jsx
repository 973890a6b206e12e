// Every table's cost, side by side.
import { money, percent, signedMoney } from "../../format.js";
import { isOutOfDate } from "../../state/basis.js";
import { job } from "../../state/job.js";
import { optimize } from "../../state/optimize.js";
import { openTab } from "../../state/page.js";
import { priced, shown } from "../../state/shown.js";
import { activeTable, adjust, referenceFirst, workspace } from "../../state/workspace.js";
import { Button } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { ask } from "../../worker/remote.js";

/** @import { Change } from "../../../pkg/telpak.js" */

/** @param {{ cost: number, change?: Change | false }} props */
export const CostAndChange = ({ cost, change }) => (
  <>
    {money(cost)}
    {change && (
      <small>
        {signedMoney(change.cents)} {change.percent !== null && `(${percent(change)})`}
      </small>
    )}
  </>
);

export function Standings() {
  const work = workspace.value;
  /** @param {import("../../state/types.js").RateTable} table */
  const isOptimized = (table) => table.result !== null && table.result.origin !== "today" && !isOutOfDate(work, table);
  const standings = useAnswer(async () => {
    // The cost in the sidebar comes first.
    await priced();
    const now = shown.value;
    const tables = referenceFirst(work);
    const designs = new Set(tables.map((table) => table.result?.routes ?? now.routes));
    const costs = await ask(
      "standings",
      now.inputs,
      tables.map((table) => table.rates),
      now.routes,
      [...designs],
    );
    return tables.map((table, at) => ({ table, isOptimized: isOptimized(table), ...costs[at] }));
  }, [work]);

  const rows = (standings ?? []).map(({ table, isOptimized, kept, best }, at, [reference]) => [
    <>
      {table.id === work.activeId ? (
        <strong>{table.name}</strong>
      ) : (
        <Button kind="quiet" onClick={() => adjust({ activeId: table.id })}>
          {table.name}
        </Button>
      )}
      {at === 0 && <small>reference</small>}
    </>,
    <CostAndChange cost={kept[0]} change={at > 0 && kept[1]} />,
    isOptimized ? (
      <CostAndChange cost={best[0]} change={at > 0 && reference.isOptimized && best[1]} />
    ) : (
      <span class="muted">{table.result && table.result.origin !== "today" ? "out of date" : "not yet"}</span>
    ),
  ]);
  return (
    <section class="stack" aria-labelledby="standings">
      <h2 id="standings">Monthly cost under each table</h2>
      <Grid label="Costs side by side" head={["Table", "Current routes", "Optimized"]} rows={rows} />
      <p class="muted">“Optimized” is the cheapest of all the tables' designs under those rates.</p>
      <div class="row">
        {!isOptimized(activeTable.value) && (
          <Button kind="primary" disabled={job.value !== null} onClick={() => optimize({ fromShown: true })}>
            Re-route for these rates
          </Button>
        )}
        <Button onClick={() => openTab("Compare")}>Go to the full comparison</Button>
      </div>
    </section>
  );
}
