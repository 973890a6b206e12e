// Today's leases on the map: how full each link is, and the requests that don't fit.
import { GREY, HELD } from "../colours.js";
import { whole } from "../format.js";
import { pairAt, upTo } from "../state/routes.js";
import { LOSS } from "./failures.js";
import { scene, widthsFor } from "./scenes.js";
import { designTips } from "./tips.js";

/** @import { Geography, Today, View } from "../../pkg/bindings.js" */
/** @import { Scene, Stroke } from "./scenes.js" */

const LIGHTLY_USED = "#d2b48c";
const NEARLY_FULL = "#5c3310";
/** Without a limit on fill, a link above this percentage is drawn as nearly full. */
const USUAL_LIMIT = 80;

/** @type {(geography: Geography, view: View, today: Today, maxFill?: number) => Scene} */
export function fillScene(geography, view, today, maxFill = USUAL_LIMIT) {
  /** @type {[upTo: number, colour: string, text: string][]} */
  const bands = [
    [0, GREY, "Carries nothing"],
    [maxFill / 2, LIGHTLY_USED, `Up to ${whole(maxFill / 2)}% full`],
    [maxFill, HELD, `Up to ${maxFill}%`],
    [Infinity, NEARLY_FULL, `Above ${maxFill}%`],
  ];
  const fills = new Map(today.leases.map(({ ends, fillPercent }) => [ends.join(), fillPercent]));
  const width = widthsFor(view.linkCapacity);
  /** @type {Stroke[]} */
  const links = upTo(view.linkMiles.length).map((link) => {
    const ends = pairAt(view.linkEnds, link);
    const fill = fills.get(ends.join()) ?? (100 * view.linkCircuits[link]) / view.linkCapacity[link];
    return { ends, colour: bands.filter(([most]) => fill <= most)[0][1], width: width(view.linkCapacity[link]) };
  });
  const lacking = [...today.unfitted.map((request) => pairAt(geography.requestEnds, request)), ...today.overfull];
  const dashes = lacking.map((ends) => ({ ends, colour: LOSS, width: 1.2, dashed: true }));
  const inUse = bands.filter(([, colour]) => links.some((link) => link.colour === colour));
  /** @type {Scene["legend"]} */
  const legend = inUse.map(([, colour, text]) => [colour, text]);
  if (dashes.length > 0) legend.push([LOSS, "Doesn't fit (dashed)"]);
  return { ...scene(geography, [...dashes, ...links], legend, "Wider links are larger."), tips: designTips(view) };
}
