import { isCurrentFor } from "../../project/studies.js";
import { workspace } from "../../state/workspace.js";
import { useAnswer } from "../../widgets/hooks.js";
import { differenceBetween } from "../difference/between.js";
import { useSubject } from "../parts/subject.js";

/** What a detour limit changes, from the design without it to that with it, while the study is current. */
export function useDetour() {
  const work = workspace.value;
  const { tableId, inputs, geography } = useSubject();
  const { detour } = work.studies;
  const isCurrent = inputs === work.inputs && isCurrentFor(work, "detour", tableId) && !detour?.lacksRoutes;
  const sides = isCurrent && detour?.designIds.toReversed().map((designId) => ({ tableId: detour.tableId, designId }));
  const found = useAnswer(
    () => (sides ? differenceBetween(work, geography, sides, detour?.estimate) : null),
    [geography, detour?.basis, detour?.estimate?.margin, JSON.stringify(sides)],
  );
  return sides && found?.geography === geography ? found : null;
}
