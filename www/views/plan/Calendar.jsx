// What to do in each month of a plan. This quarter's work stands first. It is open, as is the first month with any.
import { useState } from "preact/hooks";
import { counted, money, signedMoney, whole } from "../../format.js";
import { Grid } from "../../widgets/Grid.jsx";
import { dayOf } from "./months.js";

/** @import { PlanStep } from "../../../pkg/bindings.js" */
/** @import { PlanResult } from "../../project/plan.js" */

const QUARTER = 3;
/** Of one month's steps. The files have them all. */
const MOST_ROWS = 200;

/** @param {{ plan: PlanResult, steps: PlanStep[], isOpen: boolean }} props */
function Month({ plan: { units, begins }, steps, isOpen: opensAtOnce }) {
  const [isOpen, setOpen] = useState(opensAtOnce);
  const { currency } = units;
  const title = `From ${dayOf(begins, steps[0].month)}`;
  /** @type {(actions: PlanStep["action"][], noun: string) => string[]} */
  const tally = (actions, noun) => {
    const count = steps.filter(({ action }) => actions.includes(action)).length;
    return count > 0 ? [counted(count, noun)] : [];
  };
  const [perMonth, atOnce] = /** @type {const} */ (["perMonth", "atOnce"]).map((key) =>
    steps.reduce((sum, step) => sum + step[key], 0),
  );
  const summary = [
    ...tally(["order"], "order"),
    ...tally(["leave", "end"], "ending"),
    ...(steps.some(({ action }) => action === "reroute") ? ["new routes"] : []),
    `${signedMoney(perMonth, currency)} a month`,
    ...(atOnce > 0 ? [`${money(atOnce, currency)} at once`] : []),
  ];
  return (
    <details class="month" open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <strong>{title}</strong>{" "}
        <span class="muted">
          month {steps[0].month}: {summary.join(", ")}
        </span>
      </summary>
      {isOpen && (
        <Grid
          label={title}
          head={["In this order", "A month", "At once"]}
          rows={steps
            .slice(0, MOST_ROWS)
            .map((step) => [
              step.text,
              step.perMonth ? signedMoney(step.perMonth, currency) : "",
              step.atOnce ? money(step.atOnce, currency) : "",
            ])}
        />
      )}
      {isOpen && steps.length > MOST_ROWS && (
        <p class="muted">The plan's files have {whole(steps.length - MOST_ROWS)} more.</p>
      )}
    </details>
  );
}

/** @param {{ plan: PlanResult }} props */
export function Calendar({ plan }) {
  const { calendar } = plan.figures;
  const months = [...new Set(calendar.map(({ month }) => month))];
  /** @type {(title: string, chosen: number[]) => import("preact").ComponentChild} */
  const part = (title, chosen) => (
    <div>
      <h3>{title}</h3>
      {chosen.length === 0 && <p class="muted">Nothing is to be ordered or ended.</p>}
      {chosen.map((month) => (
        <Month
          key={month}
          plan={plan}
          steps={calendar.filter((step) => step.month === month)}
          isOpen={month < QUARTER || month === months[0]}
        />
      ))}
    </div>
  );
  return (
    <div class="stack calendar">
      <p class="muted">
        Each day is that on which a change takes effect. Order earlier by the carrier's lead time, and give notice as
        the contract asks. The plan's files and the workbook have the routes.
      </p>
      {part(
        "This quarter",
        months.filter((month) => month < QUARTER),
      )}
      {part(
        "Later",
        months.filter((month) => month >= QUARTER),
      )}
    </div>
  );
}
