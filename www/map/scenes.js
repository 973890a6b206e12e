// What a map shows: a design, or its waste.
import { CANCELLED, GREY, HELD, LESS, MORE, serviceColours } from "../colours.js";
import { whole, wordsFor } from "../format.js";
import { backupOf, hopsOf, pairAt, routeOf, upTo } from "../state/routes.js";
import { designTips } from "./tips.js";

/** @import { Geography, View, Waste } from "../../pkg/bindings.js" */
/** @import { Selection } from "../state/shown.js" */
/** @typedef {{ ends: [number, number], colour: string, width: number, faint?: boolean, dashed?: boolean, aside?: number }} Stroke `aside` moves it sideways, in pixels. */
/** @typedef {{ geography: Geography, strokes: Stroke[], legend: [colour: string, text: string][], note: string, marks?: import("./failures.js").Marks, tips?: import("./tips.js").Tips }} Scene */
/**
 * What is drawn over a scene, which then fades.
 * @typedef {{ lines: [number, number][], cities: number[], dashed?: boolean, backup?: [number, number][], note?: string }} Highlight
 */

/** More lines than this make a blot, and a slow one. */
const MOST_STROKES = 12_000;
const MOST_IN_LEGEND = 4;
/** Between the lines of one link, in pixels. */
const GAP = 1.5;
const [THINNEST, THICKEST] = [0.7, 7];

/** @type {(values: Iterable<number>) => (value: number) => number} */
export function widthsFor(values) {
  const most = Array.from(values).reduce((a, b) => Math.max(a, b), Number.MIN_VALUE);
  return (value) => THINNEST + (THICKEST - THINNEST) * Math.sqrt(value / most);
}

/** @type {(geography: Geography, strokes: Stroke[], legend: Scene["legend"], note: string) => Scene} */
export function scene(geography, strokes, legend, note) {
  const kept = strokes
    .sort((a, b) => Number(b.faint ?? 0) - Number(a.faint ?? 0) || a.width - b.width)
    .slice(-MOST_STROKES);
  return {
    geography,
    strokes: kept,
    legend,
    note:
      kept.length < strokes.length
        ? `${note} The widest ${whole(kept.length)} of ${whole(strokes.length)} are drawn.`
        : note,
  };
}

/** @type {(view: View) => Stroke[]} */
export const backdrop = (view) =>
  upTo(view.linkMiles.length).map((link) => ({
    ends: pairAt(view.linkEnds, link),
    colour: GREY,
    width: 1,
    faint: true,
  }));

/**
 * One link's lines, next to each other. Those of no size are left out.
 * @type {(ends: [number, number], width: (size: number) => number, lines: { size: number, colour: string, dashed?: boolean }[]) => Stroke[]}
 */
export function sideBySide(ends, width, lines) {
  const parts = lines.flatMap(({ size, ...part }) =>
    size > 0 && part.colour ? [{ ...part, width: 0.75 * width(size) + 0.6 }] : [],
  );
  let edge = -parts.reduce((sum, part) => sum + part.width + GAP, 0) / 2;
  return parts.map((part) => {
    edge += part.width + GAP;
    return { ...part, ends, aside: edge - (part.width + GAP) / 2 };
  });
}

/** Each link's kept, new and cancelled circuits, side by side. @type {(geography: Geography, view: View, alike: View[]) => Scene} */
function leaseScene(geography, view, alike) {
  const { services, units } = view.statistics;
  const colours = serviceColours(services, units.measure);
  const width = widthsFor(alike.flatMap((other) => [...other.linkCapacity, ...other.linkCancelled]));
  const strokes = upTo(view.linkMiles.length).flatMap((link) => {
    const inPlace = view.linkKept[link] + view.linkHeld[link];
    return sideBySide(pairAt(view.linkEnds, link), width, [
      { size: inPlace, colour: HELD },
      { size: view.linkCapacity[link] - inPlace, colour: colours[view.linkService[link]] },
      { size: view.linkCancelled[link], colour: CANCELLED, dashed: true },
    ]);
  });
  /** @type {Scene["legend"]} */
  const all = [
    [HELD, view.linkHeld.some(Boolean) ? "Kept or held" : "Kept"],
    [CANCELLED, "Cancelled (dashed)"],
    ...services.map(({ name }, at) => /** @type {[string, string]} */ ([colours[at], `New: ${name}`])),
  ];
  const legend = all.filter(([colour]) => strokes.some((stroke) => stroke.colour === colour));
  return {
    ...scene(geography, strokes, legend, strokes.length > 0 ? "Wider lines are larger." : ""),
    tips: designTips(view),
  };
}

/**
 * @param {Geography} geography
 * @param {View} view
 * @param {View[]} [alike] Designs drawn to one scale.
 */
export function designScene(geography, view, alike = [view]) {
  if (view.statistics.leases) return leaseScene(geography, view, alike);
  const { services, units } = view.statistics;
  const { amount, circuits: carried } = wordsFor(units);
  const colours = [...serviceColours(services, units.measure), HELD];
  // No less than a trunk sets the scale, or a network of single circuits would look like one of trunks.
  const width = widthsFor([
    ...alike.flatMap((other) => Array.from(other.linkCircuits)),
    ...(units.measure === "circuits" ? services.map((service) => 2 * service.circuits) : []),
  ]);
  const strokes = upTo(view.linkMiles.length).map((link) => ({
    ends: pairAt(view.linkEnds, link),
    colour: colours[view.linkService[link]],
    width: width(view.linkCircuits[link]),
  }));
  // A long list of services is cut down to the names of those in use.
  const isLong = services.length > MOST_IN_LEGEND;
  const listed = [...services.entries()].filter(([, { links }]) => links > 0 || !isLong);
  /** @type {Scene["legend"]} */
  const legend = listed.map(([at, { name, circuits }]) => [
    colours[at],
    isLong ? name : `${name} (${amount(circuits)})`,
  ]);
  if (view.linkService.includes(services.length)) legend.push([HELD, "Held capacity alone"]);
  const note = strokes.length > 0 ? `Wider links carry more ${carried}.` : "";
  return { ...scene(geography, strokes, legend, note), tips: designTips(view) };
}

/** @type {(geography: Geography, view: View, waste: Waste) => Scene} */
export function wasteScene(geography, view, { spare, spill }) {
  const width = widthsFor([...spare, ...spill].map((entry) => entry.cost));
  /** @type {(list: Waste["spare"], colour: string) => Stroke[]} */
  const strokes = (list, colour) =>
    list.map(({ link, cost }) => ({ ends: pairAt(view.linkEnds, link), colour, width: width(cost) }));
  /** @type {Scene["legend"]} */
  const legend = [[LESS, "Spare trunk capacity"]];
  if (geography.measure === "circuits") legend.push([MORE, "Single circuits beside a full trunk"]);
  const all = [...backdrop(view), ...strokes(spare, LESS), ...strokes(spill, MORE)];
  return { ...scene(geography, all, legend, "Wider links waste more."), tips: designTips(view) };
}

/** @type {(geography: Geography, city: number) => number[]} */
export const requestsAt = ({ requestEnds, requestMiles }, city) =>
  upTo(requestMiles.length).filter((request) => pairAt(requestEnds, request).includes(city));

/** @type {(geography: Geography, routes: Uint32Array, selection: Selection) => Highlight | null} */
export function highlightOf(geography, routes, selection) {
  if (!selection) return null;
  if ("link" in selection) return { lines: [selection.link], cities: selection.link };
  if ("city" in selection) {
    return {
      lines: requestsAt(geography, selection.city).map((request) => pairAt(geography.requestEnds, request)),
      cities: [selection.city],
      dashed: true,
    };
  }
  return {
    lines: hopsOf(routeOf(routes, selection.request)),
    backup: hopsOf(backupOf(geography, routes, selection.request)),
    cities: pairAt(geography.requestEnds, selection.request),
  };
}
