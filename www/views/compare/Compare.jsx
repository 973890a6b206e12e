import { download } from "../../download.js";
import { capitalized, counted } from "../../format.js";
import { withReference } from "../../project/edits.js";
import { comparableIds, isStudyCurrent } from "../../project/studies.js";
import { tableOf } from "../../project/workspace.js";
import { job } from "../../state/job.js";
import { openTab } from "../../state/page.js";
import { compareTables } from "../../state/studies.js";
import { edit, workspace } from "../../state/workspace.js";
import { Button, Select } from "../../widgets/controls.jsx";
import { JobProgress } from "../sidebar/JobProgress.jsx";
import { DesignMaps } from "./DesignMaps.jsx";
import { Matrix, Outcome, Particulars } from "./results.jsx";

export function ReferenceSelect() {
  const { tables, referenceId } = workspace.value;
  return (
    <Select
      label="Reference table"
      value={referenceId}
      options={tables.map((table) => [table.id, table.name])}
      onChange={(referenceId) => edit("the choice of reference", (work) => withReference(work, referenceId))}
    />
  );
}

/** The tables that a comparison can't take, and why. */
function LeftOut() {
  const work = workspace.value;
  const comparable = comparableIds(work);
  return work.standings
    .filter(({ tableId }) => !comparable.includes(tableId))
    .map(({ tableId, best }) => (
      <p class="out-of-date">
        <strong>{tableOf(work, tableId).name} is left out.</strong>{" "}
        {capitalized(best.causes?.[0].text ?? "it is in another currency than the reference, and Telpak converts none")}
        .
      </p>
    ));
}

export function Compare() {
  const work = workspace.value;
  const { comparison } = work.studies;
  const tables = comparableIds(work).map((id) => tableOf(work, id));
  return (
    <div class="sheet stack">
      <div class="row">
        <ReferenceSelect />
        <Button kind="primary" disabled={job.value !== null || tables.length < 2} onClick={() => compareTables()}>
          Compare {counted(tables.length, "table")}
        </Button>
        <Button kind="quiet" onClick={() => openTab("Rates")}>
          Add or edit tables
        </Button>
        <span class="grow" />
        {comparison && (
          <Button kind="quiet" onClick={() => download("comparison.csv", comparison.summaryCsv)}>
            Comparison as CSV
          </Button>
        )}
      </div>
      <JobProgress />
      <LeftOut />
      {comparison ? (
        <>
          <Outcome comparison={comparison} />
          {isStudyCurrent(work, "comparison") && <DesignMaps key={comparison.basis} comparison={comparison} />}
          <details class="fold">
            <summary>More figures</summary>
            <Particulars comparison={comparison} />
            <Matrix comparison={comparison} />
            <Button kind="quiet" onClick={() => download("compare.csv", comparison.matrixCsv)}>
              Matrix as CSV
            </Button>
          </details>
        </>
      ) : (
        <div class="intro">
          <h2>What will a rate change cost us?</h2>
          <p>
            {work.inputs.leases
              ? "Each table gets the cheapest routes and choice of leases that can be found for it, against today's bill."
              : "Each table is priced twice: with today's routes kept, and with routes found afresh for its rates."}{" "}
            Every design is then tried under every table, so that luck in the search can't pass for an effect of the
            rates.
          </p>
          {tables.length < 2 ? (
            <p>Add a second table to compare.</p>
          ) : (
            <ul>
              {tables.map((table) => (
                <li>
                  {table.name}
                  {table.id === work.referenceId && " (reference)"}
                </li>
              ))}
            </ul>
          )}
        </div>
      )}
    </div>
  );
}
