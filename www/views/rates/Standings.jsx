// Every table's cost, side by side.

import { isSearched } from "../../project/basis.js";
import { isStudyCurrent } from "../../project/studies.js";
import { tableOf } from "../../project/workspace.js";
import { job } from "../../state/job.js";
import { optimize } from "../../state/optimize.js";
import { openTab } from "../../state/page.js";
import { activeStanding, store, workspace } from "../../state/workspace.js";
import { Button } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";
import { CostAndChange, CostAndEstimate, reroutedNote } from "../parts/margins.jsx";

export function Standings() {
  const work = workspace.value;
  const comparison = isStudyCurrent(work, "comparison") ? work.studies.comparison : undefined;
  const rows = work.standings.map(({ tableId, traits, kept, keptChange, best, bestChange }, at) => {
    const { name } = tableOf(work, tableId);
    const { currency } = traits.units;
    const isOptimized = isSearched(work, tableId);
    const estimates = at > 0 && comparison?.results[comparison.tableIds.indexOf(tableId)]?.estimates;
    return [
      <>
        {tableId === work.activeId ? (
          <strong>{name}</strong>
        ) : (
          <Button kind="quiet" onClick={() => store.activate(tableId)}>
            {name}
          </Button>
        )}
        {at === 0 && <small>reference</small>}
      </>,
      kept && estimates ? (
        <CostAndEstimate
          cost={kept.cost}
          currency={currency}
          estimate={estimates.keptChange}
          note={reroutedNote(kept.rerouted)}
        />
      ) : kept ? (
        <CostAndChange
          cost={kept.cost}
          currency={currency}
          change={at > 0 && keptChange}
          note={reroutedNote(kept.rerouted)}
        />
      ) : (
        "–"
      ),
      best.causes ? (
        <span class="muted">{best.causes[0].kind === "units" ? "in other units" : "can't serve all"}</span>
      ) : estimates ? (
        <CostAndEstimate cost={best.cost} currency={currency} estimate={estimates.optimizedChange} />
      ) : (
        <CostAndChange
          cost={best.cost}
          currency={currency}
          change={at > 0 && bestChange}
          note={!isOptimized && "not optimized"}
        />
      ),
    ];
  });
  return (
    <section class="stack" aria-labelledby="standings">
      <h2 id="standings">Monthly cost under each table</h2>
      <Grid label="Costs side by side" head={["Table", "Routes kept", "Best known"]} rows={rows} />
      <p class="muted">
        “Routes kept” are {work.todayId ? "today's" : "the best known for the reference table"}.
        {!comparison && " Differences are between the designs on hand; a comparison gives their margins."}
      </p>
      <div class="row">
        {activeStanding.value.best.id && !isSearched(work, work.activeId) && (
          <Button kind="primary" disabled={job.value !== null} onClick={() => optimize({ fromShown: true })}>
            Re-route for these rates
          </Button>
        )}
        <Button onClick={() => openTab("Compare")}>Go to the full comparison</Button>
      </div>
    </section>
  );
}
