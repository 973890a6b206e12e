// Where the traffic is: the part of a network that its map opens on.

/** @import { Geography } from "../../pkg/bindings.js" */
/** @import { Point } from "./ground.js" */

/** On each side, the core leaves out this part of the traffic. */
const TRIMMED = 0.06;
/** Cities stay in the frame up to this far from the core, as a part of its longer side. */
const REACH = 0.2;
const FEWEST_CITIES = 12;
const LEAST_KEPT = 0.8;
/** Leaving cities out must make the map this much larger. */
const LEAST_GAIN = 1.3;

/** @type {(points: Point[]) => [Point, Point]} */
export function boundsOf(points) {
  /** @type {(pick: (a: number, b: number) => number) => Point} */
  const corner = (pick) => points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]);
  return [corner(Math.min), corner(Math.max)];
}

/** The range of the values that holds all but the trimmed weight. @type {(values: number[], weights: number[]) => [number, number]} */
function coreOf(values, weights) {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
  /** @param {number[]} cities */
  const edge = (cities) => {
    let passed = 0;
    for (const city of cities) {
      passed += weights[city];
      if (passed > TRIMMED * total) return values[city];
    }
    return values[cities[0]];
  };
  return [edge(order), edge(order.toReversed())];
}

/**
 * The bounds of all the cities, unless a few remote ones with little traffic would make the rest small.
 * @type {(geography: Geography, points: Point[]) => [Point, Point]}
 */
export function trafficBounds({ requestEnds, requestCircuits, requestMiles }, points) {
  const all = boundsOf(points);
  if (points.length < FEWEST_CITIES) return all;
  const weights = points.map(() => 0);
  for (const [at, city] of requestEnds.entries()) weights[city] += requestCircuits[at >> 1] * requestMiles[at >> 1];
  const core = [0, 1].map((axis) =>
    coreOf(
      points.map((point) => point[axis]),
      weights,
    ),
  );
  const reach = REACH * Math.max(...core.map(([low, high]) => high - low));
  const near = points.filter((point) =>
    core.every(([low, high], axis) => point[axis] >= low - reach && point[axis] <= high + reach),
  );
  if (near.length < LEAST_KEPT * points.length) return all;
  /** @type {(bounds: [Point, Point]) => number} */
  const sizeOf = ([[left, top], [right, bottom]]) => Math.hypot(right - left, bottom - top);
  const bounds = boundsOf(near);
  return sizeOf(all) >= LEAST_GAIN * sizeOf(bounds) ? bounds : all;
}
