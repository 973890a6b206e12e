// Looking things up in packed routes, where each request has its number of cities and then the cities.
// If any request has a backup, a second round follows with those.

/** @import { Geography, View } from "../../pkg/bindings.js" */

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

/** Empty if the request has none. @type {(geography: Geography, routes: Uint32Array, request: number) => Uint32Array} */
export function backupOf(geography, routes, request) {
  const leg = geography.requestMiles.length + request;
  return leg < startsOf(routes).length ? routeOf(routes, leg) : new Uint32Array();
}

/** A request's route, and its backup if it has one. @type {(geography: Geography, routes: Uint32Array, request: number) => string} */
export function routesText(geography, routes, request) {
  const backup = codesOf(geography, backupOf(geography, routes, request));
  return codesOf(geography, routeOf(routes, request)) + (backup && `, backup ${backup}`);
}

/** @type {(route: Uint32Array) => [number, number][]} */
export const hopsOf = (route) => Array.from(route.subarray(1), (city, at) => [route[at], city]);

/** @type {(geography: Geography, cities: Iterable<number>, between?: string) => string} */
export const codesOf = (geography, cities, between = " > ") =>
  Array.from(cities, (city) => geography.codes[city]).join(between);

/** @type {(ends: Uint32Array, at: number) => [number, number]} */
export const pairAt = (ends, at) => [ends[2 * at], ends[2 * at + 1]];

/** @type {(count: number) => number[]} */
export const upTo = (count) => Array.from({ length: count }, (_, at) => at);

/** The requests whose routes or backups ride a link. @type {(geography: Geography, routes: Uint32Array, link: [number, number]) => number[]} */
export const ridersOf = (geography, routes, [a, b]) =>
  upTo(geography.requestMiles.length).filter((request) =>
    [routeOf(routes, request), backupOf(geography, routes, request)].some((route) => {
      const at = route.indexOf(a);
      return at >= 0 && (route[at - 1] === b || route[at + 1] === b);
    }),
  );

/** -1 if the design has no such link. @type {(view: View, link: [number, number]) => number} */
export const linkIndex = ({ linkEnds, linkMiles }, [a, b]) =>
  linkMiles.findIndex((_, at) => linkEnds[2 * at] === a && linkEnds[2 * at + 1] === b);

/** @type {(geography: Geography, city: number) => string} */
export const cityText = ({ codes, names }, city) =>
  names[city] && names[city] !== codes[city] ? `${codes[city]} · ${names[city]}` : codes[city];

/** Those of a request's working route and of its backup. @type {(geography: Geography, request: number) => [number | null, number | null]} */
export const maxMsOf = ({ requestMaxMs }, request) => [
  requestMaxMs[2 * request] ?? null,
  requestMaxMs[2 * request + 1] ?? null,
];

/** Whether round trips are of interest: the network is of data, or the user has spoken of them. @param {Geography} geography */
export const showsMs = ({ measure, requestMaxMs, rules }) =>
  measure === "mbps" || requestMaxMs.length > 0 || rules.some(({ ms }) => ms !== null);
