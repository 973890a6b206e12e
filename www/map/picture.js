// A scene as a picture that stands alone: light, sharp, and with its caption and legend.
import { zoomIdentity } from "d3-zoom";
import { LIGHT } from "../colours.js";
import { counted } from "../format.js";
import { frameOf, isInSight } from "./frame.js";
import { groundOf } from "./ground.js";
import { FONT, paint } from "./paint.js";

/** @import { ZoomTransform } from "d3-zoom" */
/** @import { Highlight, Scene } from "./scenes.js" */

const LEAST_PIXELS_WIDE = 2000;
const [INSET, LINE] = [14, 20];

/**
 * @param {Scene} scene
 * @param {{ caption: string, width: number, height: number, zoom?: ZoomTransform, highlight?: Highlight | null }} how
 * @returns {Promise<{ canvas: HTMLCanvasElement, cropping: string }>} `cropping` is what it says of the cities that it leaves out.
 */
export async function pictureOf(scene, { caption, width, height, zoom = zoomIdentity, highlight = null }) {
  const ground = await groundOf(scene.geography);
  const canvas = document.createElement("canvas");
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const frame = frameOf(ground, { width, height }, zoom);
  const unseen = frame.spots.filter((spot) => !isInSight(frame, spot)).length;
  const cropping = unseen > 0 ? `Beyond this map, but in every figure: ${counted(unseen, "city", "cities")}.` : "";

  pen.font = `12px ${FONT}`;
  let [x, y] = [INSET, height + 2 * LINE];
  const notes = [scene.note, cropping].filter(Boolean).map((text) => ["", text]);
  const keys = [...scene.legend, ...notes].map(([colour, text]) => {
    const room = pen.measureText(text).width + 2 * LINE;
    if (x + room > width && x > INSET) [x, y] = [INSET, y + LINE];
    x += room;
    return { colour, text, x: x - room, y };
  });

  const density = Math.max(2, LEAST_PIXELS_WIDE / width);
  [canvas.width, canvas.height] = [width * density, (y + LINE) * density];
  pen.scale(density, density);
  paint(pen, { ground, frame, scene, highlight, theme: LIGHT });
  pen.fillStyle = "#fff";
  pen.fillRect(0, height, width, y + LINE);
  Object.assign(pen, { fillStyle: LIGHT.ink, font: `600 13px ${FONT}` });
  pen.fillText(caption, INSET, height + LINE, width - 2 * INSET);
  pen.font = `12px ${FONT}`;
  for (const key of keys) {
    pen.fillStyle = key.colour || "#fff";
    pen.fillRect(key.x, key.y - 2, 16, 4);
    pen.fillStyle = LIGHT.ink;
    pen.fillText(key.text, key.x + (key.colour ? LINE + 2 : 0), key.y);
  }
  return { canvas, cropping };
}
