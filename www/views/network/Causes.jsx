// Why there is no design, and what can be done about it.
import { capitalized, counted } from "../../format.js";
import { withNewTable } from "../../project/edits.js";
import { ETHERNET, PRESETS } from "../../samples.js";
import { select, shown } from "../../state/shown.js";
import { activeTable, edit } from "../../state/workspace.js";
import { Button } from "../../widgets/controls.jsx";
import { GoOn } from "../failures/GoOn.jsx";

/** @import { Cause } from "../../../pkg/bindings.js" */

const MOST_LISTED = 200;

function OtherUnits() {
  const { geography, causes } = shown.value;
  const preset = geography.measure === "mbps" ? ETHERNET : PRESETS[0];
  return (
    <>
      <p>
        <strong>{activeTable.value.name} can't price this network.</strong> {capitalized(causes[0].text)}.
      </p>
      <div class="row">
        <Button kind="primary" onClick={() => document.getElementById("files")?.click()}>
          Add your rates or quotes…
        </Button>
        <Button onClick={() => edit("adding a table", (work) => withNewTable(work, { ...preset, preset: true }))}>
          Try {preset.name}
        </Button>
      </div>
    </>
  );
}

/** @param {Cause} cause */
const culpritOf = ({ cities, links, requests }) =>
  cities.length > 0 ? { city: cities[0] } : links.length > 0 ? { link: links[0] } : { request: requests[0] };

function Unserved() {
  const { causes } = shown.value;
  const count = causes.reduce((sum, { requests }) => sum + requests.length, 0);
  const verb = causes.every(({ kind }) => kind === "unprotected") ? "protected" : "served as asked";
  return (
    <>
      <p>
        <strong>
          {counted(count, "request")} can't be {verb} under {activeTable.value.name}.
        </strong>{" "}
        Add a quote, hold capacity or lift a rule. Your designs are kept meanwhile.
      </p>
      <ul>
        {causes.slice(0, MOST_LISTED).map((cause) => (
          <li>
            {cause.text}.{" "}
            <Button kind="quiet" onClick={() => select(culpritOf(cause))}>
              Show
            </Button>
          </li>
        ))}
        {causes.length > MOST_LISTED && <li>… and {counted(causes.length - MOST_LISTED, "more cause")}</li>}
      </ul>
      <GoOn />
    </>
  );
}

export function Causes() {
  const { causes } = shown.value;
  if (causes.length === 0) return null;
  return (
    <section class="causes" aria-label="Why there is no design">
      {causes[0].kind === "units" ? <OtherUnits /> : <Unserved />}
    </section>
  );
}
