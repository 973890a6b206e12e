// The same problem as a mixed-integer program, for HiGHS: an arc-flow model with whole trunks on each link.
import loadHighs from "highs";
import { Network, rateCells } from "../pkg/telpak.js";

/** @import { Geography, Inputs, ServiceCells } from "../pkg/telpak.js" */

/** @type {(service: ServiceCells, miles: number) => number} */
function unitPrice({ perMonth, bands }, miles) {
  const ends = bands.map(({ upToMiles }) => Math.min(miles, Number(upToMiles || miles)));
  return bands.reduce(
    (sum, { perMile }, at) => sum + Number(perMile) * (ends[at] - (ends[at - 1] ?? 0)),
    Number(perMonth),
  );
}

/** Every pair of cities with its miles, found by asking for a request between each. @type {(inputs: Inputs, geography: Geography) => number[][]} */
function allLinks({ cities }, { codes }) {
  const pairs = codes.flatMap((from, at) => codes.slice(at + 1).map((to) => `"${from}","${to}",1\n`));
  const { requestEnds, requestMiles } = new Network(cities, `from,to,circuits\n${pairs.join("")}`).geography();
  return Array.from(requestMiles, (miles, at) => [requestEnds[2 * at], requestEnds[2 * at + 1], miles]);
}

/** @type {(inputs: Inputs, geography: Geography, services: ServiceCells[]) => string} */
function program(inputs, geography, services) {
  const [links, requests] = [allLinks(inputs, geography), Array.from(geography.requestCircuits)];
  const cities = [...geography.codes.keys()];
  const cost = links.flatMap(([a, b, miles]) =>
    services.map((service, at) => `${unitPrice(service, miles)} u${at}_${a}_${b}`),
  );
  const capacity = links.map(([a, b]) => {
    const carried = requests.map(
      (circuits, request) => `${circuits} x${request}_${a}_${b} + ${circuits} x${request}_${b}_${a}`,
    );
    return `${carried.join(" + ")} ${services.map(({ circuits }, at) => `- ${circuits} u${at}_${a}_${b}`).join(" ")} <= 0`;
  });
  const flow = requests.flatMap((_, request) =>
    cities.map((city) => {
      const arcs = cities
        .filter((other) => other !== city)
        .map((other) => `x${request}_${city}_${other} - x${request}_${other}_${city}`);
      const supply =
        Number(city === geography.requestEnds[2 * request]) - Number(city === geography.requestEnds[2 * request + 1]);
      return `${arcs.join(" + ")} = ${supply}`;
    }),
  );
  const trunks = links.flatMap(([a, b]) =>
    services.flatMap(({ circuits }, at) => (circuits === "1" ? [] : `u${at}_${a}_${b}`)),
  );
  const arcs = links.flatMap(([a, b]) => requests.map((_, request) => `x${request}_${a}_${b} x${request}_${b}_${a}`));
  return [
    "Minimize",
    cost.join(" + "),
    "Subject To",
    ...capacity,
    ...flow,
    "General",
    ...trunks,
    "Binary",
    ...arcs,
    "End",
  ].join("\n");
}

/** A loop-free path over the arcs in use, which may also hold loops. @type {(path: number[], to: number, next: (city: number) => number[]) => number[] | undefined} */
function pathOn(path, to, next) {
  const last = path[path.length - 1];
  if (last === to) return path;
  return next(last)
    .filter((city) => !path.includes(city))
    .map((city) => pathOn([...path, city], to, next))
    .find(Boolean);
}

/**
 * HiGHS's best routes, packed as the wasm takes them; none if it found no design in the time.
 * @param {Inputs} inputs
 * @param {Geography} geography
 * @param {string} rates
 * @param {number} seconds
 */
export async function solveWithHighs(inputs, geography, rates, seconds) {
  const [highs, began] = [await loadHighs(), performance.now()];
  const { Columns } = highs.solve(program(inputs, geography, rateCells(rates)), {
    time_limit: seconds,
    mip_rel_gap: 0,
  });
  const cities = [...geography.codes.keys()];
  const paths = Array.from(geography.requestMiles, (_, request) => {
    /** @type {(from: number) => number[]} */
    const next = (from) =>
      cities.filter((to) => Reflect.get(Columns[`x${request}_${from}_${to}`] ?? {}, "Primal") > 0.5);
    return pathOn([geography.requestEnds[2 * request]], geography.requestEnds[2 * request + 1], next) ?? [];
  });
  return {
    routes: paths.every((path) => path.length > 0) ? paths.flatMap((path) => [path.length, ...path]) : null,
    seconds: (performance.now() - began) / 1000,
  };
}
