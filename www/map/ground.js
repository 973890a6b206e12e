// A network's cities and the outlines under them, projected onto a plane with north up.
import { geoAzimuthalEqualArea, geoCentroid, geoContains, geoDistance, geoNaturalEarth1, geoPath } from "d3-geo";
import { feature } from "topojson-client";
import { upTo } from "../state/routes.js";

/** @import { Geography } from "../../pkg/telpak.js" */
/** @import { GeometryCollection, Topology } from "topojson-specification" */
/** @typedef {[number, number]} Point */
/** @typedef {{ geography: Geography, points: Point[], outlines: Path2D | null }} Ground */

const EARTH_MILES = 3959;
/** Cities farther than this from their centre, in radians, get a map of the world. */
const REGION = 1.3;
/** Land is drawn this far from the centre. Nearer, its edge would show beside a network that spans an ocean. */
const HORIZON_DEGREES = 150;
const PROBES = 30;

/** @type {(module: { default: string }, name: string) => import("geojson").FeatureCollection} */
function shapes(module, name) {
  const topology = /** @type {Topology} */ (JSON.parse(module.default));
  return feature(topology, /** @type {GeometryCollection} */ (topology.objects[name]));
}

/** US states if most of the cities are in them, or else countries. @param {Point[]} places */
async function outlinesFor(places) {
  const states = shapes(await import("us-atlas/states-10m.json?raw"), "states");
  const probes = places.filter((_, at) => at % Math.ceil(places.length / PROBES) === 0);
  if (probes.filter((place) => geoContains(states, place)).length >= probes.length * 0.7) return states;
  return shapes(await import("world-atlas/countries-50m.json?raw"), "countries");
}

/** @type {(points: Point[]) => [Point, Point]} */
export function boundsOf(points) {
  /** @type {(pick: (a: number, b: number) => number) => Point} */
  const corner = (pick) => points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]);
  return [corner(Math.min), corner(Math.max)];
}

/** @type {(geography: Geography) => Promise<Ground>} */
async function survey(geography) {
  const places = upTo(geography.codes.length).map(
    (city) => /** @type {Point} */ ([geography.places[2 * city], geography.places[2 * city + 1]]),
  );
  if (geography.grid === "xy") return { geography, points: places.map(([x, y]) => [x, -y]), outlines: null };

  const [lon = 0, lat = 0] = geoCentroid({ type: "MultiPoint", coordinates: places }).map((degrees) => degrees || 0);
  const isRegion = places.every((place) => geoDistance(place, [lon, lat]) < REGION);
  const projection = (
    isRegion
      ? geoAzimuthalEqualArea().rotate([-lon, -lat]).clipAngle(HORIZON_DEGREES)
      : geoNaturalEarth1().rotate([-lon, 0])
  ).scale(EARTH_MILES);
  const points = places.map((place) => projection(place) ?? /** @type {Point} */ ([0, 0]));

  // Outlines far from the cities would only slow the drawing down.
  const [[left, top], [right, bottom]] = boundsOf(points);
  const margin = 3 * Math.max(right - left, bottom - top, 200);
  projection.clipExtent([
    [left - margin, top - margin],
    [right + margin, bottom + margin],
  ]);
  return { geography, points, outlines: new Path2D(geoPath(projection)(await outlinesFor(places)) ?? "") };
}

/** @type {WeakMap<Geography, Promise<Ground>>} */
const grounds = new WeakMap();

/** @param {Geography} geography */
export function groundOf(geography) {
  const ground = grounds.get(geography) ?? survey(geography);
  grounds.set(geography, ground);
  return ground;
}
