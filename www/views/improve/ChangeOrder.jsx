import { useMemo, useState } from "preact/hooks";
import { download } from "../../download.js";
import { counted, money, percent, quantity, signedMoney } from "../../format.js";
import { orderBasis } from "../../state/basis.js";
import { adopt, findOrder } from "../../state/improve.js";
import { job } from "../../state/job.js";
import { complain } from "../../state/notices.js";
import { codesOf, pairAt, routeOf } from "../../state/routes.js";
import { shown } from "../../state/shown.js";
import { workspace } from "../../state/workspace.js";
import { Button, NumberField, OutOfDate, Switch } from "../../widgets/controls.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { ask } from "../../worker/remote.js";
import { JobProgress } from "../sidebar/JobProgress.jsx";
import { PickList } from "./WasteLists.jsx";

/** @import { Changes, Geography, LinkChange, View } from "../../../pkg/telpak.js" */
/** @import { Order } from "../../state/types.js" */
/** @typedef {{ order: Order, geography: Geography, view: View, changes: Changes }} Found */

/** The change order with its particulars, unless it is out of date. @returns {Found | null} */
export function useOrder() {
  const [work, { inputs, geography }] = [workspace.value, shown.value];
  const order = work.order?.basis === orderBasis(work) && inputs === work.inputs ? work.order : null;
  const found = useAnswer(async () => {
    if (!order) return null;
    const [before, after] = [order.before, order.after].map((routes) => ({ rates: order.rates, routes }));
    return {
      order,
      geography,
      view: await ask("view", inputs, after),
      changes: await ask("changes", inputs, before, after),
    };
  }, [order, geography]);
  return found?.order === order && found.geography === geography ? found : null;
}

/** @param {Found} found */
export function orderSentence({ order, changes: { rerouted, change, before, after } }) {
  if (rerouted.length === 0) return `No saving was found within ${counted(order.limit, "change")}.`;
  const effect = `${change.cents > 0 ? "adds" : "saves"} ${money(Math.abs(change.cents))} a month (${percent(change)})`;
  return `Re-routing ${counted(rerouted.length, "request")} ${effect}: from ${money(before)} to ${money(after)}.`;
}

/** @param {LinkChange} link */
export const leasesText = ({ leases }) =>
  leases
    .map(([service, units]) => `${units > 0 ? "lease" : "release"} ${quantity(Math.abs(units))} ${service}`)
    .join(", ");

const PARTS = /** @type {const} */ (["Requests to re-route", "Leases to change"]);

/** @type {(part: (typeof PARTS)[number], found: Found) => import("./WasteLists.jsx").List} */
function listOf(label, { order, geography, changes: { links, rerouted } }) {
  if (label === "Requests to re-route") {
    return {
      label,
      picks: rerouted.map((request) => ({ request })),
      columns: [
        {
          title: "Request",
          value: (row) => codesOf(geography, pairAt(geography.requestEnds, rerouted[row]), " – "),
          width: 12,
        },
        { title: "New route", value: (row) => codesOf(geography, routeOf(order.after, rerouted[row])) },
      ],
    };
  }
  return {
    label,
    picks: links.map(({ ends }) => ({ link: ends })),
    columns: [
      { title: "Link", value: (row) => codesOf(geography, links[row].ends, " – "), width: 11 },
      { title: "Order", value: (row) => leasesText(links[row]) },
      { title: "Cost", value: (row) => links[row].cost, format: signedMoney, width: 7.5 },
    ],
  };
}

/** @param {{ found: Found }} props */
function Particulars({ found }) {
  const [part, setPart] = useState(/** @type {(typeof PARTS)[number]} */ ("Requests to re-route"));
  const list = useMemo(() => listOf(part, found), [part, found]);
  const { rates, before, after, how, limit } = found.order;
  const save = async () =>
    download("change-order.csv", await ask("orderCsv", workspace.value.inputs, { rates, routes: before }, after));
  return (
    <>
      <p class="verdict">{orderSentence(found)}</p>
      <div class="row">
        <Button onClick={() => save().catch(complain)}>Change order as CSV</Button>
        <Button onClick={() => adopt(after, "order", `A change order of up to ${counted(limit, "request")}. ${how}`)}>
          Use this design
        </Button>
      </div>
      <Switch label="Part of the order" value={part} options={PARTS} onChange={setPart} />
      <PickList {...list} />
    </>
  );
}

/** @param {{ found: Found | null }} props */
export function ChangeOrder({ found }) {
  const work = workspace.value;
  const [limit, setLimit] = useState(work.order?.limit ?? 25);
  return (
    <>
      <div class="row">
        <NumberField label="Most requests to re-route" value={limit} min={0} max={250_000} whole onChange={setLimit} />
        <Button kind="primary" disabled={job.value !== null} onClick={() => findOrder(limit)}>
          Find the changes
        </Button>
      </div>
      <JobProgress />
      <OutOfDate when={work.order !== null && work.order.basis !== orderBasis(work)}>
        The rates, requests or routes have changed since the last change order. Find the changes again.
      </OutOfDate>
      {found && <Particulars found={found} />}
    </>
  );
}
