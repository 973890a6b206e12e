// Synthetic networks of every kind that the search should serve, each from a seed.
import { diceOf } from "./dice.js";
import { tourOf } from "./tour.js";

/** @import { Dice } from "./dice.js" */
/** @import { Protection } from "../pkg/telpak.js" */
/**
 * @typedef {object} Traits
 * @property {number} seed
 * @property {number} cities
 * @property {number} trunks All the traffic, in trunks of the largest size.
 * @property {"hub" | "mesh"} traffic
 * @property {"quotes" | "distance"} prices
 * @property {Protection} protect
 */
/**
 * @typedef {object} Generated
 * @property {Traits} traits
 * @property {{ cities: string, requests: string, rates: string }} files As CSV. The cities are C0, C1 and so on, the busiest first.
 * @property {number[][]} prices Of the smallest service between each two cities. Infinite where there is no quote.
 * @property {number[]} ring The cities that have requests, in the order of a ring whose links can all be had.
 */

/** All the traffic, in trunks: four orders of magnitude. @type {[number, number]} */
const TRUNKS = [0.03, 300];
/** Each service's size in Mb/s. The last list has single circuits that undercut a trunk until it is partly full. */
const CATALOGUES = [[10_000], [1000, 10_000, 100_000], [100, 1000, 10_000], [1, 750, 3000]];
const MAP = [2500, 1500];

/** Some share of the cities lie in clusters. @type {(dice: Dice, count: number) => number[][]} */
function scatter(dice, count) {
  const anywhere = () => MAP.map((side) => dice.between(0, side));
  const centres = Array.from({ length: Math.ceil(Math.sqrt(count) / 2) }, anywhere);
  const clustered = dice.between(0, 0.9);
  const nearby = () => dice.oneOf(centres).map((part) => part + dice.between(-1, 1) * dice.scaled(30, 300));
  return Array.from({ length: count }, () => (dice.uniform() < clustered ? nearby() : anywhere()).map(Math.round));
}

/**
 * Requests among the first `sites` cities, as their ends and a weight. A mesh follows a gravity model.
 * @type {(dice: Dice, traffic: Traits["traffic"], sites: number, miles: number[][]) => number[][]}
 */
function demand(dice, traffic, sites, miles) {
  const [skew, spread] = [dice.between(0.3, 1), dice.oneOf([1, 10, 30])];
  const others = Array.from({ length: sites - 1 }, (_, at) => at + 1);
  if (traffic === "hub") {
    const hubs = dice.oneOf([[0], [0, 1]]);
    return others.flatMap((city) => hubs.filter((hub) => hub < city).map((hub) => [hub, city, dice.scaled(1, spread)]));
  }
  /** @param {number} city */
  const size = (city) => (city + 1) ** -skew;
  /** The busier cities are the likelier. @param {number} below */
  const partner = (below) => Math.floor(below * dice.uniform() ** (1 + 3 * skew));
  const each = dice.scaled(2, Math.max(3, 200 / Math.sqrt(sites)));
  return others.flatMap((city) => {
    const partners = new Set(Array.from({ length: Math.ceil(each * dice.scaled(0.5, 1.5)) }, () => partner(city)));
    const weight = (/** @type {number} */ other) => Math.sqrt((size(city) * size(other)) / (miles[city][other] + 300));
    return [...partners].map((other) => [other, city, weight(other) * dice.scaled(1, spread)]);
  });
}

/**
 * The ring, and each city's nearest neighbours: among all cities, among the busiest quarter, and so on.
 * @type {(dice: Dice, miles: number[][], ring: number[]) => number[][]}
 */
function quotedLinks(dice, miles, ring) {
  const links = ring.map((city, at) => [city, ring[(at + 1) % ring.length]]);
  const nearest = Math.round(dice.between(3, 6));
  for (let count = miles.length; count > 2; count = Math.floor(count / 4)) {
    const among = Array.from({ length: count }, (_, city) => city);
    for (const city of among) {
      const others = among.filter((other) => other !== city).sort((a, b) => miles[city][a] - miles[city][b]);
      links.push(...others.slice(0, nearest).map((other) => [city, other]));
    }
  }
  const ordered = links.map((ends) => ends.toSorted((a, b) => a - b));
  return [...new Map(ordered.map((ends) => [ends.join(), ends])).values()];
}

/** @type {(header: string, rows: (string | number)[][]) => string} */
const csv = (header, rows) => `${[header, ...rows.map((row) => row.join(","))].join("\n")}\n`;

/** @type {(dice: Dice, kind: Traits["prices"], sizes: number[], miles: number[][], ring: number[]) => { rates: string, prices: number[][] }} */
function priceList(dice, kind, sizes, miles, ring) {
  const [economy, fixedMiles] = [dice.between(0.25, 0.5), dice.oneOf([0, 50, 200])];
  const largest = Math.max(...sizes);
  const single = (30 / largest) * dice.scaled(3, 8);
  const perMile = sizes.map((size) => (size === 1 ? single : 30 * (size / largest) ** economy));
  if (kind === "distance") {
    const rows = sizes.map((size, at) => [
      `S${size}`,
      size,
      perMile[at].toFixed(4),
      (perMile[at] * fixedMiles).toFixed(2),
    ]);
    const prices = miles.map((row) => row.map((length) => perMile[0] * (length + fixedMiles)));
    return { rates: csv("service,mbps,per_mile,per_month", rows), prices };
  }
  const prices = miles.map((row) => row.map(() => Infinity));
  const rows = quotedLinks(dice, miles, ring).flatMap(([a, b]) => {
    const billed = (miles[a][b] + fixedMiles + 1) * dice.scaled(0.75, 1.33);
    prices[a][b] = prices[b][a] = perMile[0] * billed;
    return sizes.map((size, at) => [`S${size}`, size, `C${a}`, `C${b}`, (perMile[at] * billed).toFixed(2)]);
  });
  return { rates: csv("service,mbps,from,to,per_month", rows), prices };
}

/** The traits alone, which are quick to draw. @type {(seed: number, cities: [number, number]) => Traits} */
export function traitsOf(seed, [fewest, most]) {
  const dice = diceOf(-seed);
  return {
    seed,
    cities: Math.round(dice.scaled(fewest, most)),
    trunks: Number(dice.scaled(...TRUNKS).toPrecision(2)),
    traffic: dice.oneOf(/** @type {const} */ (["hub", "mesh"])),
    prices: dice.oneOf(/** @type {const} */ (["quotes", "distance"])),
    protect: dice.oneOf(/** @type {const} */ (["none", "none", "link", "city"])),
  };
}

/** In one network of five, some cities are only junctions. @type {(traits: Traits) => Generated} */
export function generate(traits) {
  const dice = diceOf(traits.seed);
  const points = scatter(dice, traits.cities);
  const miles = points.map(([x, y]) =>
    points.map(([otherX, otherY]) => Math.sqrt((x - otherX) ** 2 + (y - otherY) ** 2)),
  );
  const sites = Math.max(4, Math.round(traits.cities * (dice.uniform() < 0.2 ? dice.between(0.2, 0.9) : 1)));
  const ring = tourOf(sites, miles);
  const sizes = dice.oneOf(CATALOGUES);
  const wanted = demand(dice, traits.traffic, sites, miles);
  const scale = (traits.trunks * Math.max(...sizes)) / wanted.reduce((sum, request) => sum + request[2], 0);
  const requests = wanted.map(([a, b, weight]) => [`C${a}`, `C${b}`, Math.ceil(weight * scale)]);
  const { rates, prices } = priceList(dice, traits.prices, sizes, miles, ring);
  const cities = points.map((point, city) => [`C${city}`, ...point]);
  return {
    traits,
    files: { cities: csv("city,x,y", cities), requests: csv("from,to,mbps", requests), rates },
    prices,
    ring,
  };
}
