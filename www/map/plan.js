// One year of a plan on the map: what each link keeps, orders and ends in it.
import { GREY, HELD, LESS, MORE, offerColour } from "../colours.js";
import { money, quantity, wordsFor } from "../format.js";
import { scene, sideBySide, widthsFor } from "./scenes.js";

/** @import { Geography, PlanOrder } from "../../pkg/bindings.js" */
/** @import { PlanResult } from "../project/plan.js" */
/** @import { Scene } from "./scenes.js" */

const [EARLIER, NEW] = [offerColour(2), LESS];

/** @type {(orders: PlanOrder[], amount: (order: PlanOrder) => number) => number} */
const sum = (orders, amount) => orders.reduce((total, order) => total + amount(order), 0);

/**
 * As it is in the year's last month. Every year is drawn to one scale.
 * @param {Geography} geography
 * @param {PlanResult} plan
 * @param {number} year From 0.
 * @param {Float64Array} loads Two ends and a load for each link.
 * @returns {Scene}
 */
export function yearScene(geography, { figures, units }, year, loads) {
  /** @type {Map<string, { ends: [number, number], load: number, orders: PlanOrder[] }>} */
  const links = new Map();
  /** @param {[number, number]} ends */
  const linkAt = (ends) => {
    const link = links.get(ends.join()) ?? { ends, load: 0, orders: [] };
    links.set(ends.join(), link);
    return link;
  };
  for (const order of figures.orders) linkAt(order.ends).orders.push(order);
  for (let at = 0; at < loads.length; at += 3) linkAt([loads[at], loads[at + 1]]).load = loads[at + 2];

  /** @type {(orders: PlanOrder[], year: number) => PlanOrder[]} */
  const inService = (orders, year) =>
    orders.filter((order) => order.startMonth < 12 * (year + 1) && order.endMonth >= 12 * (year + 1));
  /** @param {PlanOrder[]} orders */
  const capacity = (orders) => sum(orders, (order) => order.capacity);
  /** @param {PlanOrder[]} orders */
  const endedOf = (orders) => orders.filter((order) => Math.floor(order.endMonth / 12) === year);
  /** @param {PlanOrder} order */
  const isNew = (order) => !order.lease && order.startMonth >= 12 * year;
  const width = widthsFor(
    [...links.values()].flatMap(({ orders }) => figures.years.map((_, each) => capacity(inService(orders, each)))),
  );
  const strokes = [...links.values()].flatMap(({ ends, load, orders }) => {
    const there = inService(orders, year);
    if (there.length === 0 && load > 0) return [{ ends, colour: GREY, width: 1.5 }];
    return sideBySide(ends, width, [
      { size: capacity(there.filter((order) => order.lease)), colour: HELD },
      { size: capacity(there.filter((order) => !order.lease && !isNew(order))), colour: EARLIER },
      { size: capacity(there.filter(isNew)), colour: NEW },
      { size: capacity(endedOf(orders)), colour: MORE, dashed: true },
    ]);
  });
  /** @type {Scene["legend"]} */
  const all = [
    [HELD, "Today's leases"],
    [EARLIER, "Ordered earlier"],
    [NEW, "Ordered this year"],
    [MORE, "Ended this year (dashed)"],
    [GREY, "Held capacity alone"],
  ];
  const legend = all.filter(([colour]) => strokes.some((stroke) => stroke.colour === colour));
  const { amount } = wordsFor(units);
  /** @type {Scene["tips"]} */
  const tips = (spot) => {
    if (!("link" in spot)) return [];
    const { load, orders } = linkAt(spot.link);
    const [there, ended] = [inService(orders, year), capacity(endedOf(orders))];
    const monthly = sum(there, (order) => order.perMonth + order.sitePerMonth);
    return [
      `${money(monthly, units.currency)} a month at the year's end`,
      `Carries ${quantity(load)}, with ${amount(capacity(there))} leased`,
      ...(ended > 0 ? [`${amount(ended)} ended`] : []),
    ];
  };
  return { ...scene(geography, strokes, legend, "At the year's end. Wider lines are larger."), tips };
}
