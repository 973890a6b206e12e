// What a table's filter has found, as marks on the map.
import { counted, whole } from "../../format.js";
import { cityText, pairAt } from "../../state/routes.js";

/** @import { Geography } from "../../../pkg/bindings.js" */
/** @import { Highlight } from "../../map/scenes.js" */
/** @import { Selection } from "../../state/shown.js" */

/** More than this would hide the map. */
export const MOST_MARKED = 2000;

/**
 * The rows' links, requests or cities, and those of their ends that the filter names.
 * @param {Geography} geography
 * @param {string} filter
 * @param {Selection[]} picks Of the first rows that match.
 * @param {number} count Of all that do.
 * @returns {Highlight}
 */
export function matchesOnMap(geography, filter, picks, count) {
  /** @type {[number, number][]} */
  const lines = [];
  const cities = [];
  for (const pick of picks) {
    if (pick && "city" in pick) cities.push(pick.city);
    else if (pick) lines.push("link" in pick ? pick.link : pairAt(geography.requestEnds, pick.request));
  }
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  /** @param {number} city */
  const isNamed = (city) => words.some((word) => cityText(geography, city).toLowerCase().includes(word));
  return {
    lines,
    cities: [...cities, ...[...new Set(lines.flat())].filter(isNamed)],
    dashed: picks.some((pick) => pick && "request" in pick),
    note: `${picks.length < count ? `${whole(picks.length)} of ` : ""}${counted(count, "match", "matches")} marked.`,
  };
}
