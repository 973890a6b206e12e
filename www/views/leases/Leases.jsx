// The Orders tab: what to order, keep and cancel, and the circuits that the user pays for today.
import { useMemo, useState } from "preact/hooks";
import { call } from "../../engine/remote.js";
import { fillScene } from "../../map/leases.js";
import { MapView } from "../../map/MapView.jsx";
import { designScene, highlightOf } from "../../map/scenes.js";
import { isSearched } from "../../project/basis.js";
import { ordersFor, ownRoutes } from "../../project/leases.js";
import { isCurrent, select, selection, shown } from "../../state/shown.js";
import { workspace } from "../../state/workspace.js";
import { Switch } from "../../widgets/controls.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { Inventory } from "./Inventory.jsx";
import { Orders } from "./Orders.jsx";

const TOPICS = /** @type {const} */ (["Order list", "Today's leases"]);

/** The network as it stands. Null while it is being worked out, or if there are no leases. */
export function useLeased() {
  const work = workspace.value;
  const { inputs, rates, geography } = shown.value;
  const found = useAnswer(
    async () => (inputs.leases ? { geography, ...(await call("asLeased", inputs, rates, ownRoutes(work))) } : null),
    [inputs, rates, work.todayId],
  );
  return found?.geography === geography ? found : null;
}

/** The orders that lead to a table's best design, likewise. @param {number} tableId */
export function useOrders(tableId) {
  const work = workspace.value;
  const { geography } = shown.value;
  const found = useAnswer(async () => {
    const orders = isCurrent.value ? await ordersFor(call, work, tableId) : null;
    return orders && { geography, tableId, ...orders };
  }, [geography, isCurrent.value, tableId, work.standings, work.tables]);
  return found?.geography === geography && found.tableId === tableId ? found : null;
}

export function Leases() {
  const work = workspace.value;
  const { geography, view, routes, isWhole, inputs } = shown.value;
  const [wanted, setTopic] = useState(/** @type {(typeof TOPICS)[number]} */ (TOPICS[inputs.leases ? 0 : 1]));
  const isOfToday = wanted === "Today's leases" || !inputs.leases;
  const leased = useLeased();
  const orders = useOrders(work.activeId);
  const scene = useMemo(
    () =>
      isOfToday && leased
        ? fillScene(geography, leased.view, leased.today, inputs.maxFill)
        : designScene(geography, orders?.view ?? view),
    [isOfToday, leased, orders, view],
  );
  const highlight = useMemo(() => highlightOf(geography, routes, selection.value), [routes, selection.value]);
  return (
    <div class="improve leases">
      <MapView
        scene={scene}
        highlight={highlight}
        onPick={select}
        caption={`${work.name}: ${isOfToday ? "today's leases" : "what is kept, cancelled and new"}`}
      />
      <div class="panel stack scrolls">
        {inputs.leases && <Switch label="Topic" value={wanted} options={TOPICS} onChange={setTopic} />}
        {isOfToday && <Inventory today={leased?.today} />}
        {!isOfToday && !isWhole && <p class="empty">There is no design yet. The Network tab says why.</p>}
        {!isOfToday && isWhole && !isSearched(work, work.activeId) && (
          <p class="out-of-date">These routes are not optimized yet. Optimize to find cheaper ones.</p>
        )}
        {!isOfToday && isWhole && orders && <Orders orders={orders} onPick={select} />}
      </div>
    </div>
  );
}
