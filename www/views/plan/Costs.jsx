// What each year of a plan costs beside the yardstick, and what is still committed when it ends.
import { GREY } from "../../colours.js";
import { counted, money, signedMoney, wordsFor } from "../../format.js";
import { Swatch } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";
import { dayOf } from "./months.js";

/** @import { PlanResult } from "../../project/plan.js" */

/** @param {{ plan: PlanResult }} props */
export function Costs({ plan: { figures, units, begins } }) {
  const { years, totalCost, yardstickCost } = figures;
  const { amount } = wordsFor(units);
  /** @param {number} cents */
  const cost = (cents) => money(cents, units.currency);
  const most = Math.max(1, ...years.flatMap((year) => [year.cost, year.yardstick]));
  /** @type {import("preact").ComponentChild[][]} */
  const rows = years.map((year, at) => [
    <>
      Year {at + 1}
      <small>from {dayOf(begins, 12 * at)}</small>
    </>,
    <span class="year-bars" aria-hidden="true">
      <i style={{ width: `${(100 * year.cost) / most}%`, background: "var(--accent)" }} />
      <i style={{ width: `${(100 * year.yardstick) / most}%`, background: GREY }} />
    </span>,
    amount(year.demand),
    <>
      {cost(year.cost)}
      {year.cost > year.rent && <small>{cost(year.cost - year.rent)} of it at once</small>}
    </>,
    cost(year.yardstick),
    signedMoney(year.cost - year.yardstick, units.currency),
  ]);
  /** @type {(title: string, own: number, plain: number) => import("preact").ComponentChild[]} */
  const total = (title, own, plain) =>
    [title, "", "", cost(own), cost(plain), signedMoney(own - plain, units.currency)].map((text) => (
      <strong>{text}</strong>
    ));
  rows.push(total("Paid within the plan", totalCost, yardstickCost));
  rows.push(total("Still committed at its end", figures.committedAfter, figures.yardstickCommittedAfter));
  const key = (
    <span class="key">
      <Swatch colour="var(--accent)">Plan</Swatch>
      <Swatch colour={GREY}>Yardstick</Swatch>
    </span>
  );
  return (
    <div class="stack plan-costs">
      <Grid
        label="The cost of each year"
        head={["", key, "Requested", "Plan", "Yardstick", "Difference"]}
        rows={rows}
      />
      <p class="muted">
        The yardstick keeps today's circuits and routes, and adds capacity where it runs out. Nothing is spread or
        discounted.{" "}
        {figures.committedAfter > 0 &&
          `What is committed is the rent for the months of their terms that circuits have left when the plan ends. It is not in the plan's cost, so a long term looks cheap in the last years. To leave them all then would cost ${cost(figures.exitAfter)}. `}
        {figures.eachYearAlone !== null &&
          years.length > 1 &&
          `With each year's routes designed alone, in a part of the time, the cost came to ${cost(figures.eachYearAlone)}. `}
        {figures.unprovenLinks > 0 &&
          `On ${counted(figures.unprovenLinks, "link")} the orders are the cheapest found, and not proven the cheapest.`}
      </p>
    </div>
  );
}
