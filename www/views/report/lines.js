// The report's figures and sentences, for the paper and for the workbook.
import { counted, money } from "../../format.js";
import { choicesOf } from "../../project/report.js";
import { against, FIGURES } from "../../project/summary.js";
import { standingOf } from "../../project/workspace.js";
import { certaintyText, changeText } from "../parts/margins.jsx";
import { amountFigure, baselineFigures } from "../summary/figures.js";
import { shortfallSentence, standingSentence, survivalOf, weaknessSentence } from "../summary/words.js";

/** @import { Estimate } from "../../../pkg/bindings.js" */
/** @import { Advice } from "../../project/report.js" */
/** @import { Workspace } from "../../project/types.js" */
/** @import { Figure } from "../summary/figures.js" */

const MONTHS = 12;

/** The author, the date and the network. @param {Workspace} work */
export const bylineOf = (work) => [
  choicesOf(work).author.trim(),
  new Date().toLocaleDateString("en-US", { dateStyle: "long" }),
  work.name,
];

/** The first sentence is the answer. @type {(advice: Advice) => string[]} */
export function decisionOf(advice) {
  const { orders, sentence, bills, name } = advice;
  if (!orders) return [sentence];
  return [
    standingSentence(advice),
    ...(advice.shortfall ? [shortfallSentence(advice)] : []),
    `${orders.sentence} ${bills.length > 1 ? sentence : `Prices are those of “${name}”.`}`,
  ];
}

/** @type {(advice: Advice) => Figure[]} */
export function headlineOf(advice) {
  const { cost, yearly, currency, baseline, change, isTheBaseline } = advice;
  const costs = [amountFigure(FIGURES.cost, cost, currency), amountFigure(FIGURES.yearly, yearly, currency)];
  if (isTheBaseline) return costs;
  const [from, difference] = baselineFigures(advice);
  const aYear = {
    name: `${against(baseline)}, a year`,
    cents: MONTHS * change.cents,
    text: changeText(change, "yearly"),
  };
  return [from, costs[0], difference, aYear];
}

/** The baseline, and then each table from the cheapest. @type {(advice: Advice) => { name: string, cost: number, yearly: number, change: Estimate | null, isBest: boolean }[]} */
export function billsOf({ baseline, bills, tableId }) {
  const others = bills.filter((bill) => bill.tableId !== baseline.tableId).sort((a, b) => a.cost - b.cost);
  return [
    { ...baseline, yearly: MONTHS * baseline.cost, change: null, isBest: tableId === baseline.tableId },
    ...others.map((bill) => ({ ...bill, isBest: bill.tableId === tableId })),
  ];
}

/** @type {(work: Workspace, advice: Advice) => string[]} */
export function risksOf(work, advice) {
  const { isOptimized, exposure, todaysExposure, orders, baseline } = advice;
  const moved = baseline.kind === "today" ? (standingOf(work, work.referenceId).kept?.rerouted ?? 0) : 0;
  const risks = [
    !isOptimized && "These routes have not been optimized, so a search may find much cheaper ones.",
    work.setAside?.sentence,
    `This network ${survivalOf(exposure)}.${todaysExposure ? ` Today's network ${survivalOf(todaysExposure)}.` : ""}`,
    weaknessSentence(advice),
    orders?.doneOn && `The saving comes step by step, and is whole from ${orders.doneOn}.`,
    orders?.items.some(({ action }) => action === "cancel") &&
      "Notice periods and lead times are not counted, and nor is any time in which a new circuit is on test.",
    orders?.lockedInSentence,
    moved > 0 && `Today's bill has ${counted(moved, "request")} moved off links that the reference rates lack.`,
  ];
  return risks.flatMap((risk) => risk || []);
}

/** @type {(advice: Advice) => string[]} */
export function certaintyOf({ bills, lead, name, repeats, isExact, bound, gap, currency }) {
  const isCompared = bills.length > 1 || repeats > 1;
  return [
    "Each cost is the exact price of a network that can be had at the rates given.",
    ...(isCompared ? [certaintyText([lead, ...bills.map(({ change }) => change)], repeats, isExact)] : []),
    `The lower bound under ${name} is ${money(bound, currency)}: no network can cost less${gap ? `, so this one is proven to be ${gap}` : ""}.`,
  ];
}
