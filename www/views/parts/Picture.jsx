import { capitalized } from "../../format.js";
import { pictureOf } from "../../map/picture.js";
import { useAnswer } from "../../widgets/hooks.js";

/** A map for print. @param {{ scene: import("../../map/scenes.js").Scene | null, caption: string, height?: number }} props */
export function Picture({ scene, caption, height = 440 }) {
  const picture = useAnswer(async () => {
    if (!scene) return null;
    const { canvas, cropping } = await pictureOf(scene, { caption: capitalized(caption), width: 900, height });
    return { src: canvas.toDataURL(), cropping };
  }, [scene, caption]);
  return scene && picture ? <img src={picture.src} alt={`Map of ${caption}. ${picture.cropping}`.trim()} /> : null;
}
