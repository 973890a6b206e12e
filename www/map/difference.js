// The difference between two designs: as its leading corridors, or link by link.
import { GREY, LESS, MORE } from "../colours.js";
import { counted, roundedChange, signedMoney } from "../format.js";
import { backdrop, scene, widthsFor } from "./scenes.js";
import { designTips } from "./tips.js";

/** @import { Changes, Corridor, CorridorLink, Geography, View } from "../../pkg/bindings.js" */
/** @import { Drawing } from "./paint.js" */
/** @import { Scene, Stroke } from "./scenes.js" */
/** @import { Spot, Tips } from "./tips.js" */
/**
 * A number on the middle of a band, or on a city, where a disc takes the band's place.
 * @typedef {{ ends: [number, number], text: string, colour: string, disc: number }} Badge
 */

const BADGE_RADIUS = 9;
/** Where along its line a badge may go, if another is in the way. */
const BADGE_PLACES = [0.5, 0.35, 0.65, 0.2, 0.8];

/** @param {number} cents */
export const colourOfChange = (cents) => (cents > 0 ? MORE : cents < 0 ? LESS : GREY);

/** @param {CorridorLink} link */
export const fateOf = ({ fate }) => fate ?? "repriced";

/** @type {(a: number[], b: number[]) => boolean} */
const isSame = (a, b) => a[0] === b[0] && a[1] === b[1];

/** @type {(changes: Changes) => CorridorLink[]} */
const linksOf = ({ corridors }) => [...corridors.leading.flatMap(({ links }) => links), ...corridors.otherLinks];

/**
 * The leading corridor that is drawn here or has this link, or that lies around this city. -1 if none does.
 * @type {(changes: Changes, spot: Spot) => number}
 */
export function corridorAt({ corridors: { leading } }, spot) {
  if ("city" in spot)
    return leading.findIndex(
      ({ ends: [a, b], links }) => a === b && (a === spot.city || links.some(({ ends }) => ends.includes(spot.city))),
    );
  const drawn = leading.findIndex(({ ends }) => isSame(ends, spot.link));
  return drawn >= 0 ? drawn : leading.findIndex(({ links }) => links.some(({ ends }) => isSame(ends, spot.link)));
}

/** @type {(after: View, links: CorridorLink[]) => Tips} */
const linkTips = (after, links) => (spot) => {
  const link = "link" in spot && links.find(({ ends }) => isSame(ends, spot.link));
  if (!link) return designTips(after)(spot);
  return [`${signedMoney(link.cost, after.statistics.units.currency)} a month, ${fateOf(link)}`];
};

/** @type {Scene["legend"]} */
const LEGEND = [
  [MORE, "Costs more"],
  [LESS, "Costs less"],
];

/** These links stand out, over the rest of the design. @type {(geography: Geography, after: View, changes: Changes, links: CorridorLink[]) => Scene} */
export function linksScene(geography, after, changes, links) {
  const width = widthsFor(links.map(({ cost }) => Math.abs(cost)));
  /** @type {Stroke[]} */
  const strokes = links.map(({ ends, fate, cost }) => ({
    ends,
    colour: colourOfChange(cost),
    width: 0.8 + 0.6 * width(Math.abs(cost)),
    dashed: fate === "dropped",
  }));
  return {
    ...scene(geography, [...backdrop(after), ...strokes], LEGEND, "Dashed links are given up."),
    tips: linkTips(after, linksOf(changes)),
    marks: { named: links.slice(0, 6).flatMap(({ ends }) => ends) },
  };
}

/** Each link of a change order. @type {(geography: Geography, after: View, changes: Changes) => Scene} */
export const orderScene = (geography, after, changes) => linksScene(geography, after, changes, linksOf(changes));

/** One numbered band or disc for each leading corridor. @type {(geography: Geography, after: View, changes: Changes, margin?: number | null) => Scene} */
export function differenceScene(geography, after, changes, margin) {
  const { leading } = changes.corridors;
  const width = widthsFor(leading.map(({ cost }) => Math.abs(cost)));
  const bands = leading.map(({ ends, cost }) => ({
    ends,
    colour: colourOfChange(cost),
    width: 1 + 1.3 * width(Math.abs(cost)),
  }));
  const ofLinks = linkTips(after, linksOf(changes));
  /** @type {(corridor: Corridor) => string[]} */
  const ofCorridor = ({ cost, links }) => [
    `${roundedChange(cost, margin, after.statistics.units.currency)} a month over ${counted(links.length, "link")}`,
  ];
  const note = leading.length > 0 ? "Numbers are corridors, from the largest change." : "Nothing differs.";
  return {
    ...scene(geography, [...backdrop(after), ...bands], LEGEND, note),
    tips(spot) {
      const corridor = "link" in spot && leading.find(({ ends }) => isSame(ends, spot.link));
      return corridor ? ofCorridor(corridor) : ofLinks(spot);
    },
    marks: {
      badges: bands.map(({ ends, colour, width }, at) => ({
        ends,
        colour,
        text: String(at + 1),
        disc: ends[0] === ends[1] ? BADGE_RADIUS + 2.6 * width : 0,
      })),
      named: leading.flatMap(({ ends }) => ends),
    },
  };
}

/** Each badge's left edge and middle height. @param {Drawing} drawing */
export function placeBadges({ frame, scene }) {
  /** @type {(Badge & { x: number, y: number, width: number })[]} */
  const placed = [];
  const width = 2 * BADGE_RADIUS;
  for (const badge of scene.marks?.badges ?? []) {
    const [[ax, ay], [bx, by]] = badge.ends.map((city) => frame.spots[city]);
    const places = BADGE_PLACES.map((along) => [ax + along * (bx - ax) - BADGE_RADIUS, ay + along * (by - ay)]);
    const free = places.find(([x, y]) => placed.every((other) => Math.hypot(x - other.x, y - other.y) > width));
    const [x, y] = free ?? places[0];
    placed.push({ ...badge, x, y, width });
  }
  return placed;
}

/** @type {(pen: CanvasRenderingContext2D, drawing: Drawing, font: string) => void} */
export function paintBadges(pen, drawing, font) {
  const { land, ink } = drawing.theme;
  pen.save();
  Object.assign(pen, { font: `600 11px ${font}`, textAlign: "center", textBaseline: "middle", lineWidth: 2 });
  for (const { x, y, text, colour, disc } of placeBadges(drawing).reverse()) {
    pen.beginPath();
    pen.arc(x + BADGE_RADIUS, y, disc, 0, 2 * Math.PI);
    Object.assign(pen, { fillStyle: colour, globalAlpha: 0.22 }).fill();
    pen.globalAlpha = 1;
    pen.beginPath();
    pen.arc(x + BADGE_RADIUS, y, BADGE_RADIUS, 0, 2 * Math.PI);
    Object.assign(pen, { fillStyle: land, strokeStyle: colour }).fill();
    pen.stroke();
    Object.assign(pen, { fillStyle: ink }).fillText(text, x + BADGE_RADIUS, y + 0.5);
  }
  pen.restore();
}
