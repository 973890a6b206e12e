// The same problem as a mixed-integer program, for HiGHS: an arc-flow model with whole trunks on each link.
//
// It covers what the small benchmark networks have: bands that add up, monthly quotes, held capacity, bans and protection.
import loadHighs from "highs";
import { Network, rateTable } from "../pkg/telpak.js";

/** @import { Geography, ServiceCells } from "../pkg/telpak.js" */
/** @import { Case } from "./cases.js" */
/** @typedef {Pick<Case, "inputs" | "rates">} Files */
/** @typedef {{ a: number, b: number, held: number, offers: { size: number, price: number }[] }} Link */

/** @type {(service: ServiceCells, miles: number) => number} */
function unitPrice({ perMonth, bands }, miles) {
  if (bands.length === 0) return Infinity;
  const ends = bands.map(({ upToMiles }) => Math.min(miles, Number(upToMiles || miles)));
  return bands.reduce(
    (sum, { perMile }, at) => sum + Number(perMile) * (ends[at] - (ends[at - 1] ?? 0)),
    Number(perMonth),
  );
}

/** Every link that may be used. Its miles are found by asking for a request on it. @type {(one: Files, network: Network) => Link[]} */
function usableLinks({ inputs, rates }, network) {
  const { codes } = network.geography();
  const { services, quotes } = rateTable(rates);
  const pairs = codes.flatMap((from, at) => codes.slice(at + 1).map((to) => `"${from}","${to}",1\n`));
  const { requestEnds, requestMiles } = new Network(inputs.cities, `from,to,circuits\n${pairs.join("")}`).geography();
  const links = Array.from(requestMiles).flatMap((miles, at) => {
    const [a, b] = requestEnds.subarray(2 * at);
    /** @param {{ from: string, to: string }} row */
    const isHere = ({ from, to }) => [codes[a], codes[b]].every((code) => code === from || code === to);
    const offers = services.map((service, index) => {
      const quoted = quotes.filter((quote) => quote.service === index && isHere(quote));
      const prices = quoted.length > 0 ? quoted.map((quote) => Number(quote.perMonth)) : [unitPrice(service, miles)];
      return { size: Number(service.circuits), price: Math.min(...prices) };
    });
    const rule = network.linkRules().find(isHere);
    const held = Number(rule?.held ?? 0);
    return rule?.banned ? [] : { a, b, held, offers: offers.filter((offer) => offer.price < Infinity) };
  });
  return links.filter((link) => link.offers.length > 0 || link.held > 0);
}

/** A protected request is two units of flow that no link, or no city, may carry both of. @type {(links: Link[], geography: Geography, protect?: string) => string} */
function program(links, { codes, requestEnds, requestCircuits }, protect) {
  const requests = Array.from(requestCircuits);
  const cost = links.flatMap(({ a, b, offers }) => offers.map(({ price }, at) => `${price} u${at}_${a}_${b}`));
  const trunks = links.flatMap(({ a, b, offers }) =>
    offers.flatMap(({ size }, at) => (size === 1 ? [] : `u${at}_${a}_${b}`)),
  );
  const arcs = links.flatMap(({ a, b }) => requests.map((_, request) => `x${request}_${a}_${b} x${request}_${b}_${a}`));

  const rows = links.map(({ a, b, held, offers }) => {
    const carried = requests.map((size, request) => `${size} x${request}_${a}_${b} + ${size} x${request}_${b}_${a}`);
    return `${carried.join(" + ")} ${offers.map(({ size }, at) => `- ${size} u${at}_${a}_${b}`).join(" ")} <= ${held}`;
  });
  for (const request of requests.keys()) {
    for (const city of codes.keys()) {
      const others = links.flatMap(({ a, b }) => (a === city ? b : b === city ? a : []));
      if (others.length === 0) continue;
      const supply = Number(city === requestEnds[2 * request]) - Number(city === requestEnds[2 * request + 1]);
      const net = others.map((other) => `x${request}_${city}_${other} - x${request}_${other}_${city}`);
      rows.push(`${net.join(" + ")} = ${supply * (protect ? 2 : 1)}`);
      if (protect === "city" && supply === 0) {
        rows.push(`${others.map((other) => `x${request}_${other}_${city}`).join(" + ")} <= 1`);
      }
    }
    if (protect) rows.push(...links.map(({ a, b }) => `x${request}_${a}_${b} + x${request}_${b}_${a} <= 1`));
  }
  return ["Minimize", cost.join(" + "), "Subject To", ...rows, "General", ...trunks, "Binary", ...arcs, "End"].join(
    "\n",
  );
}

/** Follows arcs from one city to another and uses them up. Loops are cut out. @type {(arcs: number[][], from: number, to: number) => number[]} */
function takePath(arcs, from, to) {
  const path = [from];
  while (path.at(-1) !== to) {
    const onward = arcs.findIndex(([tail]) => tail === path.at(-1));
    if (onward < 0) return [];
    const [[, head]] = arcs.splice(onward, 1);
    if (path.includes(head)) path.length = path.indexOf(head);
    path.push(head);
  }
  return path;
}

/**
 * HiGHS's best routes, packed as the wasm takes them; none if it found no design in the time.
 * @param {Files} one
 * @param {Network} network
 * @param {number} seconds
 */
export async function solveWithHighs(one, network, seconds) {
  const highs = await loadHighs();
  const began = performance.now();
  const geography = network.geography();
  const links = usableLinks(one, network);
  const { protect } = one.inputs;
  const { Columns } = highs.solve(program(links, geography, protect), { time_limit: seconds, mip_rel_gap: 0 });

  const bothWays = links.flatMap(({ a, b }) => [
    [a, b],
    [b, a],
  ]);
  const arcs = Array.from(geography.requestCircuits, (_, request) =>
    bothWays.filter(([from, to]) => Reflect.get(Columns[`x${request}_${from}_${to}`] ?? {}, "Primal") > 0.5),
  );
  const { requestEnds } = geography;
  const nextLegs = () =>
    arcs.map((own, request) => takePath(own, requestEnds[2 * request], requestEnds[2 * request + 1]));
  const paths = protect ? [...nextLegs(), ...nextLegs()] : nextLegs();
  return {
    routes: paths.every((path) => path.length > 0) ? paths.flatMap((path) => [path.length, ...path]) : null,
    seconds: (performance.now() - began) / 1000,
  };
}
