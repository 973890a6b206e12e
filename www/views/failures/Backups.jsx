// Which of today's backups wouldn't help, and the change order that mends them.
import { useMemo } from "preact/hooks";
import { call } from "../../engine/remote.js";
import { capitalized, counted, whole } from "../../format.js";
import { designOf } from "../../project/workspace.js";
import { levelOf, mendBackups, protect } from "../../state/protection.js";
import { backupOf, upTo } from "../../state/routes.js";
import { selection } from "../../state/shown.js";
import { workspace } from "../../state/workspace.js";
import { Button } from "../../widgets/controls.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { Particulars, useOrder } from "../improve/ChangeOrder.jsx";
import { PickList } from "../improve/WasteLists.jsx";
import { requestName } from "../parts/failureWords.js";
import { useSubject } from "../parts/subject.js";

/** @import { Geography, WeakBackup } from "../../../pkg/bindings.js" */

/** The change order that mends today's backups, if there is a current one. */
export function useMending() {
  const found = useOrder();
  return found?.order.mendsBackups ? found : null;
}

/** Today's routes and their weak backups. Null while they are being looked at, or if there are no such routes. */
export function useWeakBackups(isWanted = true) {
  const work = workspace.value;
  const todayId = isWanted ? work.todayId : null;
  const { inputs, rates, geography, isWhole } = useSubject();
  const found = useAnswer(async () => {
    if (todayId === null || !isWhole) return null;
    const today = designOf(work, todayId);
    const [weak, { routes }] = await Promise.all([
      call("weakBackups", inputs, rates, today),
      call("failures", inputs, rates, today),
    ]);
    const backed = upTo(geography.requestMiles.length).filter((at) => backupOf(geography, routes, at).length > 0);
    return { todayId, geography, weak, backed };
  }, [inputs, rates, geography, isWhole, todayId]);
  return found?.geography === geography && found.todayId === todayId ? found : null;
}

/** @param {{ weak: WeakBackup[], backed: number[] }} found */
export function backupsSentence({ weak, backed }) {
  const undiverse = weak.filter(({ shared }) => shared.length > 0).length;
  const missing = weak.length - undiverse;
  const lacking = missing > 0 ? ` ${counted(missing, "protected request has", "protected requests have")} none.` : "";
  if (backed.length === 0) return `Today's routes have no backups.${lacking}`;
  if (undiverse === 0) return `Every backup of today's is diverse.${lacking}`;
  return `${whole(undiverse)} of today's ${counted(backed.length, "backup")} ${undiverse === 1 ? "isn't" : "aren't"} diverse.${lacking}`;
}

/** @param {{ geography: Geography, weak: WeakBackup[] }} props */
function WeakList({ geography, weak }) {
  const list = useMemo(
    () => ({
      picks: weak.map(({ request }) => ({ request })),
      columns: [
        {
          title: "Request",
          value: (/** @type {number} */ row) => requestName(geography, weak[row].request),
          width: 10,
        },
        { title: "Why", value: (/** @type {number} */ row) => capitalized(weak[row].cause) },
      ],
    }),
    [weak],
  );
  const chosen = selection.value;
  const picked = chosen && "request" in chosen && weak.find(({ request }) => request === chosen.request);
  return (
    <>
      <PickList label="Weak backups" {...list} />
      {picked && (
        <p>
          {requestName(geography, picked.request)}: {picked.cause}.
        </p>
      )}
    </>
  );
}

/** @param {{ found: ReturnType<typeof useWeakBackups>, mending: ReturnType<typeof useMending> }} props */
export function Backups({ found, mending }) {
  if (!found) return <p class="muted">Working…</p>;
  const { geography, weak, backed } = found;
  const unasked = new Set(backed.filter((request) => levelOf(geography, request) === "none"));
  const mended = new Set(mending?.changes.rerouted);
  const left = weak.filter(({ request }) => !mended.has(request)).length;
  return (
    <>
      <p class={mending ? undefined : "verdict"}>
        {backupsSentence(found)}
        {mending && left > 0 && ` The order leaves ${whole(left)}, for which no two diverse routes were found.`}
      </p>
      {unasked.size > 0 && (
        <p class="out-of-date">
          {counted(unasked.size, "request has", "requests have")} a backup today and no protection asked for, so a
          search would drop {unasked.size === 1 ? "it" : "those"}.{" "}
          <Button kind="quiet" onClick={() => protect("link", { requests: [...unasked] })}>
            Protect against link failures
          </Button>
        </p>
      )}
      {mending ? (
        <Particulars found={mending} />
      ) : (
        weak.length > 0 && (
          <>
            <div class="row">
              <Button kind="primary" onClick={() => mendBackups(workspace.value.activeId)}>
                Mend them with a change order
              </Button>
            </div>
            <WeakList geography={geography} weak={weak} />
          </>
        )
      )}
    </>
  );
}
