// Failures on the map. Cuts and backups are told by their shapes, so nothing here depends on colour.
import { GREY, MORE } from "../colours.js";
import { words } from "../format.js";
import { backupOf, hopsOf, routeOf } from "../state/routes.js";
import { scene, widthsFor } from "./scenes.js";

/** @import { Culprit, Failure, Geography, Impact } from "../../pkg/bindings.js" */
/** @import { Drawing } from "./paint.js" */
/** @import { Scene, Stroke } from "./scenes.js" */
/**
 * @typedef {object} Marks
 * @property {[city: number, radius: number][]} [rings]
 * @property {number[][]} [crosses] Each on a city, or on the middle of a link.
 * @property {[number, number][]} [dashes]
 * @property {import("./difference.js").Badge[]} [badges]
 * @property {number[]} [named] Cities that get a label before others.
 */

export const LOSS = MORE;
/** For the worst cities only, or they would hide the links. */
const RINGS = 12;
const CROSS_ARM = 6;

/** @type {(culprit: Culprit) => [number, number][]} */
const linksOf = ({ kind, cities }) =>
  kind === "city" ? [] : Array.from({ length: cities.length / 2 }, (_, at) => [cities[2 * at], cities[2 * at + 1]]);

/**
 * Where to put the crosses of things that fail. A risk may have links that aren't in use, and so aren't drawn.
 * @type {(list: Failure[], culprits: Culprit[]) => number[][]}
 */
export function crossesOf(list, culprits) {
  const inUse = new Set(list.flatMap(({ culprit }) => (culprit.kind === "link" ? [culprit.cities.join()] : [])));
  return culprits.flatMap((culprit) =>
    culprit.kind === "city" ? [culprit.cities] : linksOf(culprit).filter((ends) => inUse.has(ends.join())),
  );
}

/** @type {(ends: [number, number]) => Stroke} */
const unharmed = (ends) => ({ ends, colour: GREY, width: 1, faint: true });

/** Every link, and the worst cities, as large as the loss if it fails. @type {(geography: Geography, list: Failure[]) => Scene} */
export function failuresScene(geography, list) {
  const links = list.filter(({ culprit }) => culprit.kind === "link");
  // Widths go by square roots, and squares make the few large losses stand out.
  const width = widthsFor(links.map(({ lost }) => lost ** 2));
  const strokes = links.map(({ culprit, lost }) => {
    const [ends] = linksOf(culprit);
    return lost > 0 ? { ends, colour: LOSS, width: width(lost ** 2) } : { ends, colour: GREY, width: 1.2 };
  });
  const cities = list.filter(({ culprit, lost }) => culprit.kind === "city" && lost > 0).slice(0, RINGS);
  const radius = widthsFor(cities.map(({ lost }) => lost ** 2));
  /** @type {Scene["legend"]} */
  const legend = [
    [LOSS, "A cut drops traffic"],
    [GREY, "It drops none"],
  ];
  return {
    ...scene(geography, strokes, legend, "Wider links drop more, and rings mark the worst cities. Click to fail one."),
    marks: { rings: cities.map(({ culprit, lost }) => [culprit.cities[0], 1.6 * radius(lost ** 2)]) },
    tips(spot) {
      const [kind, at] = "city" in spot ? ["city", String(spot.city)] : ["link", spot.link.join()];
      const lost = list.find(({ culprit }) => culprit.kind === kind && culprit.cities.join() === at)?.lost;
      return [`Its failure drops ${lost ? words.value.amount(lost) : "nothing"}`];
    },
  };
}

/**
 * What these routes carry on each link.
 * @type {(geography: Geography, legs: [request: number, route: Uint32Array][]) => { ends: [number, number], load: number }[]}
 */
function loadsOf(geography, legs) {
  /** @type {Map<string, { ends: [number, number], load: number }>} */
  const loads = new Map();
  for (const [request, route] of legs) {
    for (const ends of hopsOf(route)) {
      const key = ends.toSorted((a, b) => a - b).join();
      loads.set(key, { ends, load: (loads.get(key)?.load ?? 0) + geography.requestCircuits[request] });
    }
  }
  return [...loads.values()];
}

/**
 * One failure: the routes of the requests that it cuts, and those that the survivors go on over.
 * @type {(geography: Geography, list: Failure[], routes: Uint32Array, culprit: Culprit, impact: Impact) => Scene}
 */
export function impactScene(geography, list, routes, culprit, { lost, surviving, onBackup }) {
  const cut = loadsOf(
    geography,
    lost.map((request) => [request, routeOf(routes, request)]),
  );
  const switched = new Set(onBackup);
  const whole = loadsOf(
    geography,
    surviving.map((request) => [
      request,
      switched.has(request) ? backupOf(geography, routes, request) : routeOf(routes, request),
    ]),
  );
  const width = widthsFor(cut.map(({ load }) => load));
  const strokes = [
    ...list.flatMap((failure) => (failure.culprit.kind === "link" ? linksOf(failure.culprit).map(unharmed) : [])),
    ...cut.map(({ ends, load }) => ({ ends, colour: LOSS, width: width(load) })),
  ];
  const note = `× marks the failure.${whole.length > 0 ? " Dashes are the routes that the survivors use." : ""}`;
  return {
    ...scene(geography, strokes, cut.length > 0 ? [[LOSS, "Routes of the requests lost"]] : [], note),
    marks: {
      crosses: crossesOf(list, [culprit]),
      dashes: whole.map(({ ends }) => ends),
    },
  };
}

/** @type {(pen: CanvasRenderingContext2D, drawing: Drawing, lines: [number, number][], width: number) => void} */
function paintDashes(pen, { frame, theme }, lines, width) {
  pen.beginPath();
  for (const [a, b] of lines) {
    pen.moveTo(...frame.spots[a]);
    pen.lineTo(...frame.spots[b]);
  }
  Object.assign(pen, { strokeStyle: theme.ink, lineWidth: width, lineCap: "butt" });
  pen.setLineDash([2.5 * width, 1.8 * width]);
  pen.stroke();
  pen.setLineDash([]);
}

/** A scene's marks, and the backup of the request that is highlighted. @type {(pen: CanvasRenderingContext2D, drawing: Drawing) => void} */
export function paintMarks(pen, drawing) {
  const { frame, scene, highlight, theme } = drawing;
  const { rings = [], crosses = [], dashes = [] } = scene.marks ?? {};
  pen.globalAlpha = highlight ? 0.25 : 0.75;
  Object.assign(pen, { strokeStyle: theme.ink, lineWidth: 1 });
  for (const [city, radius] of rings) {
    pen.beginPath();
    pen.arc(...frame.spots[city], radius, 0, 2 * Math.PI);
    pen.stroke();
  }
  paintDashes(pen, drawing, dashes, 1.4);
  pen.globalAlpha = 1;
  paintDashes(pen, drawing, highlight?.backup ?? [], 2.4);
  for (const cities of crosses) {
    const [x, y] = [0, 1].map((axis) => cities.reduce((sum, city) => sum + frame.spots[city][axis], 0) / cities.length);
    pen.beginPath();
    for (const slope of [CROSS_ARM, -CROSS_ARM]) {
      pen.moveTo(x - CROSS_ARM, y - slope);
      pen.lineTo(x + CROSS_ARM, y + slope);
    }
    Object.assign(pen, { strokeStyle: theme.land, lineWidth: 6.5, lineCap: "round" }).stroke();
    Object.assign(pen, { strokeStyle: theme.ink, lineWidth: 3 }).stroke();
  }
}
