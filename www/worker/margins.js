// Margins, and what a recommendation rests on.
import { gapText, recommend } from "../../pkg/telpak.js";
import { problemFor } from "./problems.js";
import { yardsticks } from "./questions.js";

export { recommend, repeatPlan } from "../../pkg/telpak.js";

/** @import { Estimate, Inputs, Repeats, TableCosts } from "../../pkg/telpak.js" */
/** @import { Question } from "../work/types.js" */

/**
 * The costs that a design lies between: every request leased alone, and the lower bound.
 * @type {(inputs: Inputs, rates: string, cost: number, proven?: number) => { direct: number, bound: number, gap: string | undefined }}
 */
export function limitsOf(inputs, rates, cost, proven) {
  const { direct, bound } = yardsticks(inputs, rates, cost, { bound: proven });
  return { direct: direct.cost, bound: bound.cost, gap: gapText(bound.cost, cost) };
}

/** What each question costs with the best of these designs. @type {(inputs: Inputs, questions: Question[], designs: Uint32Array[]) => TableCosts[]} */
export const costsAmong = (inputs, questions, designs) =>
  questions.map((question) => {
    const verdict = problemFor(inputs, question).best(designs, new Uint32Array(), question.maxDetour);
    if (verdict.kind === "none") throw new Error(verdict.causes[0].text);
    return { kept: 0, optimized: verdict.cost };
  });

/** How one table's cost differs from another's. @type {(from: number, to: number, repeats: Repeats[], currency: string) => Estimate | null} */
export function estimatedChange(from, to, repeats, currency) {
  const contenders = [from, to].map((cost, at) => ({ name: "", cost, isReference: at === 0 }));
  return recommend({ contenders, repeats, isExact: false, today: null, currency }).bills[1].change;
}
