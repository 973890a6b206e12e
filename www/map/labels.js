// City names, the busiest first, wherever one fits without touching another.
import { isInSight } from "./frame.js";

/** @import { Geography } from "../../pkg/bindings.js" */
/** @import { Frame } from "./frame.js" */

const PIXELS_PER_LABEL = 14_000;
const TRIES_PER_LABEL = 6;
const LONGEST_NAME = 22;
const [HEIGHT, GAP, CLEARANCE] = [12, 6, 5];

/** Codes serve for all the cities if many of their names are too long for a map. @param {Geography} geography */
export function labelsOf({ names, codes }) {
  const fit = names.filter((name) => name.length <= LONGEST_NAME).length >= names.length * 0.9;
  return fit ? names.map((name, city) => name.slice(0, 2 * LONGEST_NAME) || codes[city]) : codes;
}

/**
 * Each label's left edge and middle height.
 * @param {Geography} geography
 * @param {Frame} frame
 * @param {number[]} first Cities that are named before all others.
 * @param {(text: string) => number} measure
 * @param {{ x: number, y: number, width: number }[]} taken What else a label mustn't touch.
 */
export function placeLabels(geography, frame, first, measure, taken) {
  const texts = labelsOf(geography);
  const most = Math.ceil((frame.width * frame.height) / PIXELS_PER_LABEL);
  const cities = [...new Set([...first, ...geography.busiest, ...geography.codes.keys()])].filter((city) =>
    isInSight(frame, frame.spots[city]),
  );
  /** @type {{ city: number, text: string, x: number, y: number, width: number }[]} */
  const labels = [];
  for (const city of cities.slice(0, most * TRIES_PER_LABEL)) {
    const [text, [x, y]] = [texts[city], frame.spots[city]];
    const width = measure(text);
    const places = [
      [x + GAP, y],
      [x - GAP - width, y],
      [x - width / 2, y - HEIGHT],
      [x - width / 2, y + HEIGHT],
      // Above or below a badge that is on the city itself.
      ...(taken.length > 0 ? [-1.6, 1.6].map((lines) => [x - width / 2, y + lines * HEIGHT]) : []),
    ];
    const free = places.find(
      ([left, middle]) =>
        isInSight(frame, [left, middle - GAP]) &&
        isInSight(frame, [left + width, middle + GAP]) &&
        [...taken, ...labels].every(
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
