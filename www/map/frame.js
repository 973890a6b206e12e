// Where things are on a canvas of a given size and zoom, and what is under a point of it.
import { zoomIdentity } from "d3-zoom";
import { boundsOf } from "./traffic.js";

/** @import { ZoomTransform } from "d3-zoom" */
/** @import { Ground, Point } from "./ground.js" */
/** @import { Stroke } from "./scenes.js" */
/** @import { Spot } from "./tips.js" */
/** @typedef {{ width: number, height: number, scale: number, shift: Point, spots: Point[] }} Frame */

/** In pixels, or as a part of a narrow map's width. */
const PADDING = 34;
const PADDING_PART = 0.05;
const LEAST_MILES = 20;
const [CITY_REACH, LINK_REACH] = [6, 7];

/** @type {(ground: Ground, size: { width: number, height: number }, zoom: ZoomTransform) => Frame} */
export function frameOf({ points, bounds }, { width, height }, zoom) {
  const [[left, top], [right, bottom]] = bounds;
  const padding = Math.min(PADDING, PADDING_PART * width);
  const fit = Math.max(
    1e-6,
    Math.min(
      (width - 2 * padding) / Math.max(right - left, LEAST_MILES),
      (height - 2 * padding) / Math.max(bottom - top, LEAST_MILES),
    ),
  );
  const scale = fit * zoom.k;
  const shift = zoom.apply([(width - fit * (left + right)) / 2, (height - fit * (top + bottom)) / 2]);
  return { width, height, scale, shift, spots: points.map(([x, y]) => [x * scale + shift[0], y * scale + shift[1]]) };
}

/** The zoom that has every city in sight. @type {(ground: Ground, size: { width: number, height: number }) => ZoomTransform} */
export function zoomToAll(ground, size) {
  const opening = frameOf(ground, size, zoomIdentity);
  const all = frameOf({ ...ground, bounds: boundsOf([...ground.bounds, ...ground.points]) }, size, zoomIdentity);
  const k = all.scale / opening.scale;
  return zoomIdentity.translate(all.shift[0] - k * opening.shift[0], all.shift[1] - k * opening.shift[1]).scale(k);
}

/** @type {(frame: Frame, spot: Point) => boolean} */
export const isInSight = ({ width, height }, [x, y]) => x >= 0 && y >= 0 && x <= width && y <= height;

/** @type {(point: Point, a: Point, b: Point) => number} */
function distanceToLine([x, y], [ax, ay], [bx, by]) {
  const [dx, dy] = [bx - ax, by - ay];
  const along = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(x - ax - along * dx, y - ay - along * dy);
}

/** @type {(distances: number[], reach: number) => number} */
const nearest = (distances, reach) =>
  distances.reduce((best, distance, at) => (distance < (distances[best] ?? reach) ? at : best), -1);

/** @type {(frame: Frame, strokes: Stroke[], point: Point) => Spot | null} */
export function pick({ spots }, strokes, point) {
  const city = nearest(
    spots.map((spot) => distanceToLine(point, spot, spot)),
    CITY_REACH,
  );
  if (city >= 0) return { city };
  // A faint link mustn't take a click that is meant for one of the design's.
  for (const among of [strokes.filter(({ faint }) => !faint), strokes]) {
    const link = nearest(
      among.map(({ ends: [a, b], width }) => distanceToLine(point, spots[a], spots[b]) - width / 2),
      among === strokes ? LINK_REACH : LINK_REACH / 2,
    );
    if (link >= 0) return { link: among[link].ends };
  }
  return null;
}

/** The place under a point of the canvas, unless that is off the earth. @type {(ground: Ground, frame: Frame, point: Point) => Point | null} */
export const placeAt = (ground, { scale, shift }, [x, y]) =>
  ground.invert([(x - shift[0]) / scale, (y - shift[1]) / scale]);

/** @type {(ground: Ground, frame: Frame, place: Point) => Point} */
export function spotOf(ground, { scale, shift }, place) {
  const [x, y] = ground.project(place);
  return [x * scale + shift[0], y * scale + shift[1]];
}
