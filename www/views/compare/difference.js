import { call } from "../../engine/remote.js";
import { repeatsAt } from "../../project/margins.js";
import { isStudyCurrent } from "../../project/studies.js";
import { shown } from "../../state/shown.js";
import { workspace } from "../../state/workspace.js";
import { useAnswer } from "../../widgets/hooks.js";
import { differenceBetween } from "../difference/between.js";
import { currencyOf } from "./results.jsx";

/**
 * The difference between two of a comparison's designs, while the comparison is current.
 * @param {import("../../project/studies.js").Comparison | undefined} comparison
 * @param {number[]} pair
 */
export function useDifference(comparison, pair) {
  const work = workspace.value;
  const { inputs, geography } = shown.value;
  const current = inputs === work.inputs && isStudyCurrent(work, "comparison") ? comparison : undefined;
  const sides = current && pair.map((at) => ({ tableId: current.tableIds[at], designId: current.designIds[at] }));
  const found = useAnswer(async () => {
    if (!sides) return null;
    const [from, to] = pair.map((at) => current.results[at].optimized);
    const estimate = await call("estimatedChange", from, to, repeatsAt(current, pair), currencyOf(current.results));
    return differenceBetween(work, geography, sides, estimate);
  }, [geography, current?.basis, current?.repeats, JSON.stringify(sides)]);
  return current && found?.geography === geography ? found : null;
}
