// How failures and protection read.
import { capitalized } from "../../format.js";
import { cityText, codesOf, pairAt } from "../../state/routes.js";

/** @import { Backups, Culprit, Geography, Protection } from "../../../pkg/bindings.js" */

const SHARE = new Intl.NumberFormat("en-US", { minimumFractionDigits: 1, maximumFractionDigits: 1 });

/** A share that is neither nothing nor all never reads as either. @param {number} percent */
export function share(percent) {
  if (percent > 0 && percent < 0.05) return "<0.1%";
  return percent > 99.95 && percent < 100 ? ">99.9%" : `${SHARE.format(percent)}%`;
}

/** @type {(geography: Geography, culprit: Culprit) => string} */
export const culpritName = (geography, { kind, what, cities }) =>
  `${capitalized(kind)} ${kind === "link" ? codesOf(geography, cities, " – ") : what}`;

/** With a city's name, where there is room for it. @type {(geography: Geography, culprit: Culprit) => string} */
export const culpritInFull = (geography, culprit) =>
  culprit.kind === "city" ? `City ${cityText(geography, culprit.cities[0])}` : culpritName(geography, culprit);

/** @type {(geography: Geography, request: number) => string} */
export const requestName = (geography, request) => codesOf(geography, pairAt(geography.requestEnds, request), " – ");

/** @type {[Protection, string][]} */
export const LEVELS = [
  ["link", "Against link failures"],
  ["city", "Against link and city failures"],
  ["none", "None"],
];

/** @type {[Backups, string][]} */
export const BACKUPS = [
  ["dedicated", "Dedicated (1+1): each has room of its own"],
  ["shared", "Shared: room for any one failure at a time"],
];
