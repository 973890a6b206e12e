import { download } from "../../download.js";
import { counted } from "../../format.js";
import { comparisonBasis } from "../../state/basis.js";
import { job } from "../../state/job.js";
import { openTab } from "../../state/page.js";
import { compareTables } from "../../state/studies.js";
import { change, workspace } from "../../state/workspace.js";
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
      onChange={(referenceId) => change("the choice of reference", { referenceId })}
    />
  );
}

export function Compare() {
  const work = workspace.value;
  const { comparison, tables } = work;
  return (
    <div class="sheet stack">
      <div class="row">
        <ReferenceSelect />
        <Button kind="primary" disabled={job.value !== null || tables.length < 2} onClick={compareTables}>
          Compare {counted(tables.length, "table")}
        </Button>
        <Button onClick={() => openTab("Rates")}>Add or edit tables</Button>
        <span class="grow" />
        {comparison && (
          <Button onClick={() => download("comparison.csv", comparison.summaryCsv)}>Comparison as CSV</Button>
        )}
        {comparison && <Button onClick={() => download("compare.csv", comparison.matrixCsv)}>Matrix as CSV</Button>}
      </div>
      <JobProgress />
      {comparison ? (
        <>
          <Outcome comparison={comparison} />
          <Particulars comparison={comparison} />
          <Matrix comparison={comparison} />
          {comparison.basis === comparisonBasis(work) && <DesignMaps key={comparison.basis} comparison={comparison} />}
        </>
      ) : (
        <div class="intro">
          <h2>What will a rate change cost us?</h2>
          <p>
            Each table is priced twice: with today's routes kept, and with routes found afresh for its rates. Every
            design is then tried under every table, so that luck in the search can't pass for an effect of the rates.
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
