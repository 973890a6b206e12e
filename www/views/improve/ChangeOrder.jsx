import { useState } from "preact/hooks";
import { download } from "../../download.js";
import { call } from "../../engine/remote.js";
import { counted, money, percent } from "../../format.js";
import { isOrderCurrent } from "../../project/studies.js";
import { designOf, memberOf } from "../../project/workspace.js";
import { job } from "../../state/job.js";
import { complain } from "../../state/notices.js";
import { findOrder } from "../../state/order.js";
import { isCurrent, select } from "../../state/shown.js";
import { edit, workspace } from "../../state/workspace.js";
import { Button, NumberField, OutOfDate } from "../../widgets/controls.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { useSubject } from "../parts/subject.js";
import { JobProgress } from "../sidebar/JobProgress.jsx";
import { OrderSteps } from "./OrderSteps.jsx";

/** @import { Changes, Geography, View } from "../../../pkg/bindings.js" */
/** @import { Order } from "../../project/studies.js" */
/** @typedef {{ order: Order, rates: string, before: Uint32Array, after: Uint32Array, geography: Geography, view: View, changes: Changes }} Found */

/** The change order with its particulars, unless it is out of date. @returns {Found | null} */
export function useOrder() {
  const work = workspace.value;
  const { tableId, inputs, rates, geography } = useSubject();
  const order = isCurrent.value && isOrderCurrent(work, tableId) ? work.studies.order : undefined;
  const found = useAnswer(async () => {
    if (!order) return null;
    const [before, { routes: after, view }] = await Promise.all([
      call("renumbered", inputs, designOf(work, order.beforeId)),
      call("design", inputs, { rates }, designOf(work, order.afterId)),
    ]);
    const changes = await call("changesFromToday", inputs, before, { rates, routes: after });
    return { order, rates, geography, before, after, view, changes };
  }, [order, geography]);
  const isSame = found?.order.afterId === order?.afterId && found?.order.basis === order?.basis;
  return order && isSame && found?.geography === geography ? found : null;
}

/** @param {Found} found */
export function orderSentence({ order, changes: { rerouted, change, before, after, unpriced } }) {
  if (rerouted.length === 0 && change.cents === 0)
    return `No saving was found within ${counted(order.limit, "change")}.`;
  const effect = `${change.cents > 0 ? "adds" : "saves"} ${money(Math.abs(change.cents))} a month (${percent(change)})`;
  const caveat =
    unpriced.length > 0
      ? ` That leaves out what you pay now for ${counted(unpriced.length, "link")} that these rates don't price.`
      : "";
  const leases = workspace.value.inputs.leases ? ", with the cheapest choice of leases," : "";
  return `Re-routing ${counted(rerouted.length, "request")}${leases} ${effect}: from ${money(before)} to ${money(after)}.${caveat}`;
}

/** @param {{ found: Found }} props */
export function Particulars({ found }) {
  const { rates, before, after, order } = found;
  const carryOut = () =>
    edit("the change of today's routes", (work) =>
      memberOf(work, order.afterId) ? { ...work, todayId: order.afterId } : work,
    );
  const save = async () =>
    download("change-order.csv", await call("orderCsv", workspace.value.inputs, { rates, routes: before }, after));
  return (
    <>
      <p class="verdict">{orderSentence(found)}</p>
      <div class="row">
        <Button onClick={() => save().catch(complain)}>Change order as CSV</Button>
        {found.changes.rerouted.length > 0 && !workspace.value.inputs.leases && (
          <Button onClick={carryOut}>Make these today's routes</Button>
        )}
      </div>
      <OrderSteps found={found} onPick={select} />
    </>
  );
}

/** @param {{ found: Found | null }} props */
export function ChangeOrder({ found }) {
  const work = workspace.value;
  const [limit, setLimit] = useState(work.studies.order?.limit ?? 25);
  return (
    <>
      <div class="row">
        <NumberField label="Most requests to re-route" value={limit} min={0} max={250_000} whole onChange={setLimit} />
        <Button kind="primary" disabled={job.value !== null} onClick={() => findOrder(limit)}>
          Find the changes
        </Button>
      </div>
      <JobProgress />
      <OutOfDate when={work.studies.order !== undefined && !isOrderCurrent(work, work.activeId)}>
        The rates, requests, routes or limits have changed since the last change order. Find the changes again.
      </OutOfDate>
      {found && <Particulars found={found} />}
    </>
  );
}
