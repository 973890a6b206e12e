// A network's cities and the outlines under them, projected onto a plane with north up.
import { geoAzimuthalEqualArea, geoCentroid, geoContains, geoDistance, geoNaturalEarth1, geoPath } from "d3-geo";
import { feature } from "topojson-client";
import { upTo } from "../state/routes.js";
import { boundsOf, trafficBounds } from "./traffic.js";

/** @import { Geography } from "../../pkg/bindings.js" */
/** @import { GeometryCollection, Topology } from "topojson-specification" */
/** @typedef {[number, number]} Point */
/** From a place to a point on the plane, and back. @typedef {{ project: (place: Point) => Point, invert: (point: Point) => Point | null }} Projection */
/**
 * `bounds` is what a map opens on.
 * @typedef {Projection & { geography: Geography, points: Point[], bounds: [Point, Point], outlines: Path2D | null }} Ground
 */

const EARTH_MILES = 3959;
/** Cities farther than this from their centre, in radians, get a map of the world. */
const REGION = 1.3;
/** Land is drawn this far from the centre. Nearer, its edge would show beside a network that spans an ocean. */
const HORIZON_DEGREES = 150;
const PROBES = 30;
/** What a map shows until it has two cities to frame. @type {Point[]} */
const INHABITED = [
  [-150, 0],
  [170, 0],
  [0, 68],
  [0, -45],
];

/** @type {(module: { default: string }, name: string) => import("geojson").FeatureCollection} */
function shapes(module, name) {
  const topology = /** @type {Topology} */ (JSON.parse(module.default));
  return feature(topology, /** @type {GeometryCollection} */ (topology.objects[name]));
}

/** US states if most of the cities are in them, or else countries. @param {Point[]} places */
async function outlinesFor(places) {
  const states = shapes(await import("us-atlas/states-10m.json?raw"), "states");
  const probes = places.filter((_, at) => at % Math.ceil(places.length / PROBES) === 0);
  if (probes.length > 1 && probes.filter((place) => geoContains(states, place)).length >= probes.length * 0.7)
    return states;
  return shapes(await import("world-atlas/countries-50m.json?raw"), "countries");
}

/** @param {Geography} geography */
const placesOf = ({ codes, places }) =>
  upTo(codes.length).map((city) => /** @type {Point} */ ([places[2 * city], places[2 * city + 1]]));

/** @type {(a: Geography, b: Geography) => boolean} */
export const hasSamePlaces = (a, b) =>
  a.grid === b.grid && a.places.length === b.places.length && a.places.every((part, at) => part === b.places[at]);

/** The same projection and frame, under another list of cities. @type {(ground: Ground, geography: Geography) => Ground} */
export const withCities = (ground, geography) => ({
  ...ground,
  geography,
  points: placesOf(geography).map(ground.project),
});

/** @type {(point: Point) => Point} */
const flipped = ([x, y]) => [x, -y];

/** @type {(geography: Geography) => Promise<Ground>} */
async function survey(geography) {
  const places = placesOf(geography);
  if (geography.grid === "xy") {
    const points = places.map(flipped);
    const bounds = trafficBounds(geography, points.length > 0 ? points : [[0, 0]]);
    return { geography, points, bounds, outlines: null, project: flipped, invert: flipped };
  }
  const framed = places.length > 1 ? places : INHABITED;
  const [lon = 0, lat = 0] = geoCentroid({ type: "MultiPoint", coordinates: places }).map((degrees) => degrees || 0);
  const isRegion = framed.every((place) => geoDistance(place, [lon, lat]) < REGION);
  const projection = (
    isRegion
      ? geoAzimuthalEqualArea().rotate([-lon, -lat]).clipAngle(HORIZON_DEGREES)
      : geoNaturalEarth1().rotate([places.length > 1 ? -lon : 0, 0])
  ).scale(EARTH_MILES);
  /** @type {Projection} */
  const { project, invert } = {
    project: (place) => projection(place) ?? [0, 0],
    invert(point) {
      const place = projection.invert?.(point);
      // Off the edge of the earth a projection still gives a place, but not one that leads back.
      return place && project(place).every((part, axis) => Math.abs(part - point[axis]) < 1) ? place : null;
    },
  };
  const extent = framed.map(project);

  // Outlines far from the cities would only slow the drawing down.
  const [[left, top], [right, bottom]] = boundsOf(extent);
  const margin = 3 * Math.max(right - left, bottom - top, 200);
  projection.clipExtent([
    [left - margin, top - margin],
    [right + margin, bottom + margin],
  ]);
  const outlines = new Path2D(geoPath(projection)(await outlinesFor(places)) ?? "");
  return {
    geography,
    points: places.map(project),
    bounds: trafficBounds(geography, extent),
    outlines,
    project,
    invert,
  };
}

/** @type {WeakMap<Geography, Promise<Ground>>} */
const grounds = new WeakMap();

/** @param {Geography} geography */
export function groundOf(geography) {
  const ground = grounds.get(geography) ?? survey(geography);
  grounds.set(geography, ground);
  return ground;
}
