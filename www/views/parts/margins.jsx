// How a cost and its difference from another read, with or without a margin, and the offer to narrow that.
import { counted, money, percent, signedMoney } from "../../format.js";
import { FURTHER, repeatCount } from "../../project/margins.js";
import { job } from "../../state/job.js";
import { Button } from "../../widgets/controls.jsx";

/** @import { Change, Estimate } from "../../../pkg/bindings.js" */

/** @param {Estimate} estimate */
const signOf = ({ cents }) => (cents < 0 ? "−" : cents > 0 ? "+" : "");

/** @type {(estimate: Estimate, period?: "monthly" | "yearly") => string} */
export const changeText = (estimate, period = "monthly") =>
  estimate.isTooClose ? "too close to call" : signOf(estimate) + estimate[period];

/** With its percentage, or else with the margin that it is within. @param {Estimate} estimate */
export function changeInFull(estimate) {
  const note = estimate.isTooClose ? `± ${estimate.marginText}` : estimate.percent;
  return note ? `${changeText(estimate)} (${note})` : changeText(estimate);
}

/** An amount that a sentence or a heading gives the direction of. @type {(estimate: Estimate) => string} */
export const amountText = (estimate) =>
  estimate.isTooClose ? changeInFull(estimate) : (estimate.cents < 0 ? "−" : "") + estimate.monthly;

/** A sentence in which no line ends between a figure and its margin, or within a date. @param {{ text: string }} props */
export const WithMargins = ({ text }) => (
  <>
    {text
      .split(/([^ ]+ ± [^ ]+|\d{4}-\d\d-\d\d)/)
      .map((part, at) => (at % 2 ? <span class="unbroken">{part}</span> : part))}
  </>
);

/** A change in a cell of its own. @param {{ estimate: Estimate }} props */
export const EstimateCell = ({ estimate }) => (
  <>
    {changeText(estimate)}
    <small>{estimate.isTooClose ? `± ${estimate.marginText}` : estimate.percent}</small>
  </>
);

/** @param {{ cost: number, currency: string, estimate?: Estimate | false | null, note?: string | false }} props */
export const CostAndEstimate = ({ cost, currency, estimate, note }) => (
  <>
    {money(cost, currency)}
    {estimate && <small>{changeInFull(estimate)}</small>}
    {note && <small>{note}</small>}
  </>
);

/** @type {(estimates: (Estimate | null | undefined)[], repeats: number, isExact?: boolean) => string} */
export function certaintyText(estimates, repeats, isExact) {
  if (isExact) return "The 1973 method has no luck in it, so these differences have no margin.";
  if (repeats < 2) return "The margins were not measured, so another search may find other differences.";
  const basis = counted(repeats, "shorter repeat");
  return estimates.some((estimate) => estimate?.margin)
    ? `A ± is the search's luck, judged from ${basis}: eight or nine times in ten it holds the mean of many such searches.`
    : "These differences are proven, so they have no margin.";
}

/** @param {{ study: import("../../project/margins.js").Measured, estimates: (Estimate | null | undefined)[], onFurther?: (() => unknown) | false }} props */
export function Certainty({ study, estimates, onFurther }) {
  const repeats = repeatCount(study);
  const isInDoubt = !study.isExact && (repeats < 2 || estimates.some((estimate) => estimate?.margin));
  return (
    <div class="certainty">
      <p class="muted">{certaintyText(estimates, repeats, study.isExact)}</p>
      {isInDoubt && onFurther && (
        <div class="row">
          <Button disabled={job.value !== null} onClick={onFurther}>
            Make this more certain
          </Button>
          <span class="muted">Searches {FURTHER} times as long.</span>
        </div>
      )}
    </div>
  );
}

/** @param {{ cost: number, currency: string, change?: Change | false | null, note?: string | false }} props */
export const CostAndChange = ({ cost, currency, change, note }) => (
  <>
    {money(cost, currency)}
    {change && (
      <small>
        {signedMoney(change.cents, currency)} {change.percent !== null && `(${percent(change)})`}
      </small>
    )}
    {note && <small>{note}</small>}
  </>
);

/** @param {number | undefined} rerouted */
export const reroutedNote = (rerouted) => (rerouted ? `${counted(rerouted, "request")} re-routed` : false);
