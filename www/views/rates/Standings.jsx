// Every table's cost, side by side.

import { money } from "../../format.js";
import { isSearched } from "../../project/basis.js";
import { todaysBill } from "../../project/leases.js";
import { isStudyCurrent } from "../../project/studies.js";
import { FIGURES } from "../../project/summary.js";
import { tableOf } from "../../project/workspace.js";
import { store, workspace } from "../../state/workspace.js";
import { Button } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";
import { CostAndChange, CostAndEstimate, reroutedNote } from "../parts/margins.jsx";

export function Standings() {
  const work = workspace.value;
  const comparison = isStudyCurrent(work, "comparison") ? work.studies.comparison : undefined;
  const bill = todaysBill(work);
  const rows = work.standings.map(({ tableId, traits, kept, keptChange, best, bestChange }, at) => {
    const { name } = tableOf(work, tableId);
    const { currency } = traits.units;
    const isOptimized = isSearched(work, tableId);
    const isMeasured = at > 0 || bill !== null;
    const estimates = isMeasured && comparison?.results[comparison.tableIds.indexOf(tableId)]?.estimates;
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
        <CostAndEstimate
          cost={best.cost}
          currency={currency}
          estimate={estimates.fromTheBill ?? estimates.optimizedChange}
        />
      ) : (
        <CostAndChange
          cost={best.cost}
          currency={currency}
          change={isMeasured && bestChange}
          note={!isOptimized && "not optimized"}
        />
      ),
    ];
  });
  /** With leases, nothing is measured from kept routes. @type {<T>(cells: T[]) => T[]} */
  const columnsOf = (cells) => (bill === null ? cells : cells.toSpliced(1, 1));
  return (
    <section class="stack" aria-labelledby="standings">
      <h2 id="standings">Each table</h2>
      <Grid
        label="Costs side by side"
        head={columnsOf(["Table", "Routes kept", FIGURES.cost])}
        rows={rows.map(columnsOf)}
      />
      <p class="muted">
        {bill === null
          ? `“Routes kept” are ${work.todayId ? "today's" : "the best known for the reference table"}.`
          : `Changes are from today's bill of ${money(bill)}.`}
        {!comparison &&
          rows.length > 1 &&
          " Differences are between the designs on hand; a comparison gives their margins."}
      </p>
    </section>
  );
}
