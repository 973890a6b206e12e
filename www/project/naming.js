// A name for a network that was dropped.

/** @import { Geography } from "../../pkg/bindings.js" */

/**
 * The one folder or workbook that it came in, or else its two busiest cities.
 * @type {(paths: string[], geography: Geography) => string}
 */
export function nameOf(paths, { codes, names, requestEnds, requestCircuits }) {
  const [source = "", ...others] = new Set(paths.map((path) => path.split("/")[0]));
  if (others.length === 0 && paths[0]?.includes("/")) return source;
  const workbook = others.length === 0 && source.match(/^(.+)\.(xls[xmb]?|ods)$/i);
  if (workbook) return workbook[1];
  const traffic = codes.map(() => 0);
  for (const [at, city] of requestEnds.entries()) traffic[city] += requestCircuits[at >> 1];
  const busiest = codes.map((_, city) => city).sort((a, b) => traffic[b] - traffic[a]);
  // What follows a comma is a state or a country.
  const named = busiest.slice(0, 2).map((city) => names[city].split(",")[0] || codes[city]);
  return `${named.join("–") || "New"} network`;
}
