// Plain designs for a generated network, which the search should never lose to.

/** @import { Problem } from "../pkg/telpak.js" */
/** @import { Generated } from "./generator.js" */
/** For each city, the next on its way to the root of a tree. The root has itself. @typedef {number[]} Tree */

/**
 * Grows a tree from the root by the lightest link (Prim), or by the shortest path from the root (Dijkstra).
 * @param {number[][]} prices
 * @param {number} root
 * @param {"links" | "paths"} lightest
 * @returns {Tree}
 */
function grow(prices, root, lightest) {
  const towards = prices.map(() => root);
  const weights = [...prices[root]];
  const outside = new Set(prices.keys());
  outside.delete(root);
  while (outside.size > 0) {
    let next = -1;
    for (const city of outside) if (next < 0 || weights[city] < weights[next]) next = city;
    outside.delete(next);
    for (const city of outside) {
      const weight = prices[next][city] + (lightest === "paths" ? weights[next] : 0);
      if (weight < weights[city]) [weights[city], towards[city]] = [weight, next];
    }
  }
  return towards;
}

/** @type {(tree: Tree, ends: number[]) => number[]} */
function wayThrough(tree, ends) {
  const [out, back] = ends.map((end) => {
    const way = [end];
    for (let city = end; tree[city] !== city; city = tree[city]) way.push(tree[city]);
    return way;
  });
  while (out.length > 1 && out.at(-2) === back.at(-2)) [out, back].map((way) => way.pop());
  return [...out, ...back.reverse().slice(1)];
}

/** The two ways round, that of fewer links first. @type {(ring: number[], ends: number[]) => number[][]} */
function waysRound(ring, [from, to]) {
  const ways = [ring, ring.toReversed()].map((cities) => {
    const turned = [...cities.slice(cities.indexOf(from)), ...cities];
    return turned.slice(0, turned.indexOf(to) + 1);
  });
  return ways.sort((a, b) => a.length - b.length);
}

/**
 * The cost of each plain design, in cents. Under protection a ring has its own backups, and the others get each one at
 * the least added cost.
 * @param {Generated} network
 * @param {Problem} problem
 * @param {Uint32Array} requestEnds Two cities for each of the problem's requests.
 * @returns {Record<string, number>}
 */
export function baselines({ traits, prices, ring }, problem, requestEnds) {
  const requests = Array.from({ length: requestEnds.length / 2 }, (_, at) => [
    ...requestEnds.subarray(2 * at, 2 * at + 2),
  ]);
  const shortestFrom = new Map(
    [...new Set(requests.map(([from]) => from))].map((from) => [from, grow(prices, from, "paths")]),
  );
  const [spanning, star] = [grow(prices, 0, "links"), grow(prices, 0, "paths")];
  const round = requests.map((ends) => waysRound(ring, ends));
  const designs = {
    "spanning tree": requests.map((ends) => wayThrough(spanning, ends)),
    star: requests.map((ends) => wayThrough(star, ends)),
    "shortest paths": requests.map((ends) => wayThrough(shortestFrom.get(ends[0]) ?? [], ends)),
    ring: (traits.protect === "none" ? [0] : [0, 1]).flatMap((role) => round.map((ways) => ways[role])),
  };
  /** @param {number[][]} routes */
  const cost = (routes) => problem.cost(problem.mendBackups(routes.flatMap((route) => [route.length, ...route])));
  return Object.fromEntries(Object.entries(designs).map(([name, routes]) => [name, cost(routes)]));
}
