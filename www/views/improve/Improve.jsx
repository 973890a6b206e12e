// Starting from the network that the user has: its waste, a change order, and what a limit on detours or on milliseconds costs.
import { useMemo, useState } from "preact/hooks";
import { call } from "../../engine/remote.js";
import { counted, money } from "../../format.js";
import { orderScene } from "../../map/difference.js";
import { MapView } from "../../map/MapView.jsx";
import { designScene, highlightOf, wasteScene } from "../../map/scenes.js";
import { wasteOf } from "../../project/waste.js";
import { baselineId } from "../../project/workspace.js";
import { isCurrent, select, selection, shown } from "../../state/shown.js";
import { edit, workspace } from "../../state/workspace.js";
import { Button, Switch } from "../../widgets/controls.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { CorridorList, roundingNote, useCorridors } from "../difference/Corridors.jsx";
import { ChangeOrder, useOrder } from "./ChangeOrder.jsx";
import { DetourLimit } from "./DetourLimit.jsx";
import { LatencyLimit } from "./LatencyLimit.jsx";
import { useDetour } from "./useDetour.js";
import { WasteLists } from "./WasteLists.jsx";

const TOPICS = /** @type {const} */ (["Waste", "Change order", "Detour limit"]);

export function Improve() {
  const work = workspace.value;
  const { todayId: today, name } = work;
  const now = shown.value;

  const [topic, setTopic] = useState(/** @type {(typeof TOPICS)[number]} */ ("Waste"));
  const order = useOrder();
  const studied = useAnswer(async () => {
    const found = now.isWhole && isCurrent.value ? await wasteOf(call, work, work.activeId) : null;
    return found && { ...found, geography: now.geography };
  }, [now, isCurrent.value, baselineId(work, work.activeId)]);
  const base = studied?.geography === now.geography ? studied : null;
  const drawn = topic === "Change order" ? order : null;
  const detour = useDetour();
  const limited = topic === "Detour limit" ? detour : null;
  const corridors = useCorridors(limited);

  const scene = useMemo(() => {
    if (drawn) return orderScene(drawn.geography, drawn.view, drawn.changes);
    return (
      base &&
      (topic === "Waste" ? wasteScene(base.geography, base.view, base.waste) : designScene(base.geography, base.view))
    );
  }, [base, drawn, topic]);
  const highlight = useMemo(
    () => base && highlightOf(base.geography, drawn?.after ?? base.routes, selection.value),
    [base, drawn, selection.value],
  );
  if (!now.isWhole) return <p class="empty">There is no design to improve yet. The Network tab says why.</p>;
  if (!base || !scene) return <p class="empty">Working…</p>;

  return (
    <div class="improve">
      {corridors.scene ? (
        <MapView scene={corridors.scene} onPick={corridors.onPick} caption={`${name}: what the detour limit changes`} />
      ) : (
        <MapView
          scene={scene}
          highlight={highlight}
          onPick={select}
          caption={`${name}: ${drawn ? "the change order" : topic === "Waste" ? "waste" : "the network as it stands"}`}
        />
      )}
      <div class="panel stack scrolls">
        <Switch label="Topic" value={topic} options={TOPICS} onChange={setTopic} />
        <p class="muted">
          {work.inputs.leases ? "Today's bill is" : today ? "Today's routes cost" : "The best design known costs"}{" "}
          <strong>{money(base.view.statistics.totalCost)}</strong> a month
          {base.rerouted > 0 && `, with ${counted(base.rerouted, "request")} re-routed to fit these rates`}.{" "}
          {today ? (
            <Button
              kind="quiet"
              onClick={() => edit("forgetting today's routes", (work) => ({ ...work, todayId: null }))}
            >
              Forget these routes
            </Button>
          ) : (
            "Drop in a routes file to start from yours."
          )}
        </p>
        {topic === "Waste" && <WasteLists {...base} />}
        {topic === "Change order" && <ChangeOrder found={order} />}
        {topic === "Detour limit" && <DetourLimit />}
        {limited && (
          <>
            <h3>What the limit changes</h3>
            <CorridorList difference={limited} chosen={corridors.chosen} choose={corridors.choose} />
            {limited.changes.corridors.leading.length > 0 && <p class="muted">{roundingNote(limited)}</p>}
          </>
        )}
        {topic === "Detour limit" && <LatencyLimit />}
      </div>
    </div>
  );
}
