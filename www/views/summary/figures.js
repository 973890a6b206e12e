// The summary's figures, each under its one name. An amount is in cents.
import { counted, money } from "../../format.js";
import { against, FIGURES } from "../../project/summary.js";
import { changeInFull } from "../parts/margins.jsx";

/** @typedef {{ name: string, text: string, cents?: number }} Figure */

/** @type {(name: string, cents: number, currency: string) => Figure} */
export const amountFigure = (name, cents, currency) => ({ name, cents, text: money(cents, currency) });

/** The baseline, and the difference from it. @type {(money: import("../../project/summary.js").Money) => Figure[]} */
export const baselineFigures = ({ baseline, change, currency }) => [
  amountFigure(baseline.name, baseline.cost, currency),
  { name: against(baseline), cents: change.cents, text: changeInFull(change) },
];

/** What the orders come to, as it would be invoiced. @type {(list: import("../../../pkg/bindings.js").OrderList, currency: string) => Figure[]} */
export function cashFigures({ newBill, oneTime, exitCharges, cash, paybackMonths }, currency) {
  const payback = { name: FIGURES.payback, text: paybackMonths === null ? "never" : counted(paybackMonths, "month") };
  return [
    amountFigure(FIGURES.newBill, newBill, currency),
    amountFigure(FIGURES.installation, oneTime, currency),
    amountFigure(FIGURES.exitCharges, exitCharges, currency),
    amountFigure(FIGURES.oneTime, cash, currency),
    ...(cash > 0 ? [payback] : []),
  ];
}

export const SPREAD_NOTE = "The monthly cost is the new bill, with the one-time cost spread over its terms.";
