// The way forward when some requests can't be served or protected.
import { download } from "../../download.js";
import { counted, whole } from "../../format.js";
import { goOn } from "../../state/protection.js";
import { shown } from "../../state/shown.js";
import { activeTable, workspace } from "../../state/workspace.js";
import { Button } from "../../widgets/controls.jsx";

const CAUSES_LISTED = 4;

/** Offered only where some request would be left. */
export function GoOn() {
  const { causes, geography } = shown.value;
  /** @param {string} kind */
  const count = (kind) => causes.reduce((sum, cause) => sum + (cause.kind === kind ? cause.requests.length : 0), 0);
  const unserved = count("unserved");
  const unprotected = count("unprotected");
  if (unserved + unprotected === 0 || unserved === geography.requestMiles.length) return null;
  return (
    <div class="go-on">
      <Button kind="primary" onClick={() => goOn(workspace.value.activeId, true)}>
        Go on with the rest
      </Button>
      <p class="muted">
        {unprotected > 0 && `${counted(unprotected, "request")} will get less protection, the most that can be had. `}
        {unserved > 0 && `${counted(unserved, "request")} will be set aside. `}
        That holds only under this table, and nothing is deleted.
      </p>
    </div>
  );
}

/** Above every tab while the costs leave something out. */
export function SetAsideBanner() {
  const { setAside, activeId } = workspace.value;
  if (!setAside) return null;
  return (
    <section class="set-aside out-of-date" aria-label="Set aside">
      <p>
        <strong>{setAside.sentence}</strong> While {activeTable.value.name} is chosen, that goes for every table's cost,
        so that they compare like with like.
      </p>
      <Button onClick={() => download("set-aside.csv", setAside.csv)}>List as CSV</Button>
      <Button onClick={() => goOn(activeId, false)}>Take them back</Button>
    </section>
  );
}

/** Why there is no design, if there is none. */
export function Blocked() {
  const { causes } = shown.value;
  if (causes.length === 0) return null;
  return (
    <section class="out-of-date stack" aria-label="Why there is no design">
      <ul>
        {causes.slice(0, CAUSES_LISTED).map(({ text }) => (
          <li>{text}.</li>
        ))}
        {causes.length > CAUSES_LISTED && <li>The Network tab has {whole(causes.length - CAUSES_LISTED)} more.</li>}
      </ul>
      <GoOn />
    </section>
  );
}
