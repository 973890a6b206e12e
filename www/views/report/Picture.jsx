import { capitalized } from "../../format.js";
import { pictureOf } from "../../map/picture.js";
import { useAnswer } from "../../widgets/hooks.js";

/** A map for print. @param {{ scene: import("../../map/scenes.js").Scene | null, caption: string }} props */
export function Picture({ scene, caption }) {
  const source = useAnswer(
    async () =>
      scene && (await pictureOf(scene, { caption: capitalized(caption), width: 900, height: 440 })).toDataURL(),
    [scene, caption],
  );
  return scene && source ? <img src={source} alt={`Map of ${caption}`} /> : null;
}
