// How failures and protection read.
import { capitalized } from "../../format.js";
import { codesOf, pairAt } from "../../state/routes.js";

/** @import { Culprit, Geography, Protection } from "../../../pkg/telpak.js" */

const SHARE = new Intl.NumberFormat("en-US", { minimumFractionDigits: 1, maximumFractionDigits: 1 });

/** A share that is neither nothing nor all never reads as either. @param {number} percent */
export function share(percent) {
  if (percent > 0 && percent < 0.05) return "<0.1%";
  return percent > 99.95 && percent < 100 ? ">99.9%" : `${SHARE.format(percent)}%`;
}

/** @type {(geography: Geography, culprit: Culprit) => string} */
export const culpritName = (geography, { kind, what, cities }) =>
  `${capitalized(kind)} ${kind === "link" ? codesOf(geography, cities, " – ") : what}`;

/** @type {(geography: Geography, request: number) => string} */
export const requestName = (geography, request) => codesOf(geography, pairAt(geography.requestEnds, request), " – ");

/** @type {[Protection, string][]} */
export const LEVELS = [
  ["link", "Against link failures"],
  ["city", "Against link and city failures"],
  ["none", "None"],
];
