import { shown } from "../../state/shown.js";
import { workspace } from "../../state/workspace.js";
import { useAnswer } from "../../widgets/hooks.js";
import { isStudyCurrent } from "../../work/studies.js";
import { differenceBetween } from "../difference/between.js";

/**
 * The difference between two of a comparison's designs, while the comparison is current.
 * @param {import("../../work/studies.js").Comparison | undefined} comparison
 * @param {number[]} pair
 */
export function useDifference(comparison, pair) {
  const work = workspace.value;
  const { inputs, geography } = shown.value;
  const current = inputs === work.inputs && isStudyCurrent(work, "comparison") ? comparison : undefined;
  const sides = current && pair.map((at) => ({ tableId: current.tableIds[at], designId: current.designIds[at] }));
  const found = useAnswer(
    () => (sides ? differenceBetween(work, geography, sides) : null),
    [geography, current?.basis, JSON.stringify(sides)],
  );
  return current && found?.geography === geography ? found : null;
}
