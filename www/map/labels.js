// City names, the busiest first, wherever one fits without touching another.
import { isInSight } from "./frame.js";

/** @import { Geography } from "../../pkg/telpak.js" */
/** @import { Frame } from "./frame.js" */

const PIXELS_PER_LABEL = 11_000;
const TRIES_PER_LABEL = 6;
const LONGEST_NAME = 22;
const [HEIGHT, GAP, CLEARANCE] = [12, 6, 5];

/** @type {(geography: Geography, city: number) => string} */
const labelOf = ({ names, codes }, city) =>
  names[city] && names[city].length <= LONGEST_NAME ? names[city] : codes[city];

/**
 * Each label's left edge and middle height.
 * @param {Geography} geography
 * @param {Frame} frame
 * @param {number[]} first Cities that are named before all others.
 * @param {(text: string) => number} measure
 */
export function placeLabels(geography, frame, first, measure) {
  const most = Math.ceil((frame.width * frame.height) / PIXELS_PER_LABEL);
  const cities = [...new Set([...first, ...geography.busiest])].filter((city) => isInSight(frame, frame.spots[city]));
  /** @type {{ city: number, text: string, x: number, y: number, width: number }[]} */
  const labels = [];
  for (const city of cities.slice(0, most * TRIES_PER_LABEL)) {
    const [text, [x, y]] = [labelOf(geography, city), frame.spots[city]];
    const width = measure(text);
    const places = [
      [x + GAP, y],
      [x - GAP - width, y],
      [x - width / 2, y - HEIGHT],
      [x - width / 2, y + HEIGHT],
    ];
    const free = places.find(
      ([left, middle]) =>
        isInSight(frame, [left, middle - GAP]) &&
        isInSight(frame, [left + width, middle + GAP]) &&
        labels.every(
          (other) =>
            Math.abs(other.y - middle) > HEIGHT + CLEARANCE ||
            left > other.x + other.width + 2 * CLEARANCE ||
            other.x > left + width + 2 * CLEARANCE,
        ),
    );
    if (free && labels.push({ city, text, x: free[0], y: free[1], width }) >= most) break;
  }
  return labels;
}
