// Scenes of a network with quotes and rules: the links on offer, what can't be served, and who carries what.
import { GREY, HELD, offerColour } from "../colours.js";
import { whole, wordsFor } from "../format.js";
import { pairAt, upTo } from "../state/routes.js";
import { LOSS } from "./failures.js";
import { designScene, scene, widthsFor } from "./scenes.js";
import { designTips } from "./tips.js";

/** @import { CarrierShare, Geography, View } from "../../pkg/bindings.js" */
/** @import { Shown } from "../state/shown.js" */
/** @import { Scene, Stroke } from "./scenes.js" */

/** More links on offer than this would hide the design. The shortest are drawn. */
const MOST_OFFERED = 4000;
const OFFERED = "#b4bcc4";

/** @type {(geography: Geography, ends: [number, number]) => number} */
const spanOf = ({ places }, [a, b]) => Math.hypot(places[2 * a] - places[2 * b], places[2 * a + 1] - places[2 * b + 1]);

/** A design over the links that could be had, with the bans and the requests that can't be served. @type {(shown: Shown, view: View) => Scene} */
export function offersScene({ geography, quoted, causes }, view) {
  const design = designScene(geography, view);
  const { rules, noTransit } = geography;
  const inUse = new Set(design.strokes.map(({ ends }) => ends.join()));
  const banned = rules.filter((rule) => rule.banned).map(({ ends }) => ends);
  const idle = rules.filter(({ ends, held, banned }) => held > 0 && !banned && !inUse.has(ends.join()));
  const offered = upTo(quoted.length / 2)
    .map((link) => pairAt(quoted, link))
    .filter((ends) => !inUse.has(ends.join()));
  const drawn = offered.sort((a, b) => spanOf(geography, a) - spanOf(geography, b)).slice(0, MOST_OFFERED);
  const unserved = causes.flatMap(({ requests }) => requests).map((request) => pairAt(geography.requestEnds, request));

  /** @type {Stroke[]} */
  const strokes = [
    ...drawn.map((ends) => ({ ends, colour: GREY, width: 0.9, faint: true })),
    ...idle.map(({ ends }) => ({ ends, colour: HELD, width: 1.5, dashed: true })),
    ...banned.map((ends) => ({ ends, colour: GREY, width: 1.5, dashed: true })),
    ...unserved.map((ends) => ({ ends, colour: LOSS, width: 1.2, dashed: true })),
    ...design.strokes,
  ];
  const legend = design.strokes.length > 0 ? [...design.legend] : [];
  if (drawn.length > 0)
    legend.push([
      OFFERED,
      drawn.length < offered.length ? `On offer (the shortest ${whole(drawn.length)})` : "On offer",
    ]);
  if (idle.length > 0) legend.push([HELD, "Held, unused (dashed)"]);
  if (unserved.length > 0) legend.push([LOSS, "Can't be served as asked (dashed)"]);
  const culprits = causes.flatMap(({ cities, links }) => [...cities.map((city) => [city]), ...links]);
  const notes = [
    design.note,
    banned.length > 0 && "Grey dashes are banned links.",
    noTransit.length > 0 && "Squares allow no transit.",
    culprits.length > 0 && "× marks a cause.",
  ];
  return {
    ...scene(geography, strokes, legend, notes.filter(Boolean).join(" ")),
    marks: { crosses: culprits },
    tips: design.tips,
  };
}

/**
 * A link that leases from several carriers has each one's colour, one inside the other.
 * @type {(geography: Geography, view: View, shares: CarrierShare[]) => Scene}
 */
export function carrierScene(geography, view, shares) {
  const width = widthsFor(view.linkCircuits);
  /** @type {number[][]} */
  const carriersOf = upTo(view.linkMiles.length).map(() => []);
  for (const [carrier, { links }] of shares.entries()) for (const link of links) carriersOf[link]?.push(carrier);
  const strokes = carriersOf.flatMap((carriers, link) => {
    if (view.linkCapacity[link] === 0) return [];
    const colours = carriers.length > 0 ? carriers.map(offerColour) : [HELD];
    const widest = Math.max(1 + width(view.linkCircuits[link]), colours.length > 1 ? 2.5 * colours.length : 0);
    return colours.map((colour, at) => ({
      ends: pairAt(view.linkEnds, link),
      colour,
      width: widest * (1 - at / colours.length),
    }));
  });
  /** @type {Scene["legend"]} */
  const legend = shares.map(({ name }, carrier) => [offerColour(carrier), name]);
  if (carriersOf.some((carriers) => carriers.length === 0))
    legend.push([HELD, view.statistics.leases ? "No new circuit" : "Held capacity alone"]);
  const note = `Wider links carry more ${wordsFor(view.statistics.units).circuits}.`;
  return { ...scene(geography, strokes, legend, note), tips: designTips(view) };
}
