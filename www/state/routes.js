// Looking things up in packed routes, where each request has its number of cities and then the cities.

/** @import { Geography, View } from "../../pkg/telpak.js" */

/** @type {WeakMap<Uint32Array, number[]>} */
const starts = new WeakMap();

/** @param {Uint32Array} routes */
function startsOf(routes) {
  let found = starts.get(routes);
  if (!found) {
    found = [];
    for (let at = 0; at < routes.length; at += routes[at] + 1) found.push(at);
    starts.set(routes, found);
  }
  return found;
}

/** @type {(routes: Uint32Array, request: number) => Uint32Array} */
export function routeOf(routes, request) {
  const start = startsOf(routes)[request];
  return routes.subarray(start + 1, start + 1 + routes[start]);
}

/** @type {(geography: Geography, cities: Iterable<number>, between?: string) => string} */
export const codesOf = (geography, cities, between = " > ") =>
  Array.from(cities, (city) => geography.codes[city]).join(between);

/** @type {(ends: Uint32Array, at: number) => [number, number]} */
export const pairAt = (ends, at) => [ends[2 * at], ends[2 * at + 1]];

/** @type {(count: number) => number[]} */
export const upTo = (count) => Array.from({ length: count }, (_, at) => at);

/** The requests that ride a link. @type {(routes: Uint32Array, link: [number, number]) => number[]} */
export const ridersOf = (routes, [a, b]) =>
  upTo(startsOf(routes).length).filter((request) => {
    const route = routeOf(routes, request);
    const at = route.indexOf(a);
    return at >= 0 && (route[at - 1] === b || route[at + 1] === b);
  });

/** -1 if the design has no such link. @type {(view: View, link: [number, number]) => number} */
export const linkIndex = ({ linkEnds, linkMiles }, [a, b]) =>
  linkMiles.findIndex((_, at) => linkEnds[2 * at] === a && linkEnds[2 * at + 1] === b);
