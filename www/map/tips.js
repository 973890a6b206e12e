// What the map says of the link or city under the pointer.
import { money, quantity, ratio, showsLengths, wordsFor } from "../format.js";
import { linkIndex } from "../state/routes.js";

/** @import { Geography, View } from "../../pkg/bindings.js" */
/** @typedef {{ link: [number, number] } | { city: number }} Spot */
/** The lines that follow a link's or a city's name. @typedef {(spot: Spot) => string[]} Tips */

/** @type {(geography: Geography, spot: Spot) => string} */
export const titleOf = ({ names, codes }, spot) =>
  ("city" in spot ? [spot.city] : spot.link).map((city) => names[city] || codes[city]).join(" – ");

/** A design's figures. @type {(view: View) => Tips} */
export const designTips = (view) => (spot) => {
  const { services, units, requests } = view.statistics;
  const { amount, distance } = wordsFor(units);
  if ("city" in spot) {
    const { city } = spot;
    const share = `${money(view.cityCost[city], units.currency)} a month, ${ratio(view.cityPercent[city])}% of the cost`;
    return [`${amount(view.cityCircuits[city])} requested`, ...(requests > 0 ? [share] : [])];
  }
  const link = linkIndex(view, spot.link);
  if (link < 0) return ["Not in this design"];
  const leases = services.flatMap(({ name }, service) => {
    const count = view.linkUnits[link * services.length + service];
    return count > 0 ? [`${quantity(count)} × ${name}`] : [];
  });
  if (view.linkCancelled[link] > 0) leases.unshift(`${amount(view.linkCancelled[link])} cancelled`);
  if (view.linkKept[link] > 0)
    leases.unshift(`${amount(view.linkKept[link])} ${services.length > 0 ? "kept" : "leased"}`);
  return [
    `${money(view.linkCost[link], units.currency)} a month${showsLengths.value ? `, ${distance(view.linkMiles[link])}` : ""}`,
    `${quantity(view.linkCircuits[link])} of ${amount(view.linkCapacity[link])} in use`,
    leases.join(", ") || "Held capacity alone",
  ];
};
