// Page 1: the recommendation, its figures, how sure they are, and one chart.
import { counted, money } from "../../format.js";
import { choicesOf, titleOf } from "../../project/report.js";
import { tableOf } from "../../project/workspace.js";
import { workspace } from "../../state/workspace.js";
import { Grid } from "../../widgets/Grid.jsx";
import { useOrders } from "../leases/Leases.jsx";
import { certaintyText, changeText, EstimateCell, WithMargins } from "../parts/margins.jsx";

/** @import { Bill } from "../../../pkg/bindings.js" */
/** @typedef {{ advice: import("../../project/report.js").Advice }} Props */

export const dateText = () => new Date().toLocaleDateString("en-US", { dateStyle: "long" });

/** Today's network first. @type {(advice: Props["advice"]) => (Bill & { name: string, isBest: boolean })[]} */
export const billsOf = ({ today, bills, names, best }) => [
  ...(today
    ? [{ ...today, name: workspace.value.inputs.leases ? "Today's bill" : "Today's network", isBest: false }]
    : []),
  ...bills.map((bill, at) => ({ ...bill, name: names[at], isBest: at === best })),
];

/** @param {Props} props */
function Headline({ advice: { bills, best, today, lead, currency } }) {
  const { monthly, yearly, change } = bills[best];
  const third = today ? change : lead;
  return (
    <dl class="headline">
      <div>
        <dt>A month</dt>
        <dd>{money(monthly, currency)}</dd>
      </div>
      <div>
        <dt>A year</dt>
        <dd>{money(yearly, currency)}</dd>
      </div>
      {third && (
        <div>
          <dt>{today ? "A year, against today" : "What the next cheapest adds a year"}</dt>
          <dd>{changeText(third, "yearly")}</dd>
        </div>
      )}
    </dl>
  );
}

/** @param {Props} props */
function Bills({ advice }) {
  const work = workspace.value;
  const { today, names, baseline, currency } = advice;
  const bills = billsOf(advice);
  if (bills.length < 2) return null;
  const ofToday = work.inputs.leases ? "today's bill" : `today's routes under ${tableOf(work, work.referenceId).name}`;
  const from = today ? ofToday : names[baseline];
  const rows = bills.map(({ name, isBest, monthly, yearly, change }) => [
    isBest ? <strong>{name}</strong> : name,
    money(monthly, currency),
    money(yearly, currency),
    change ? <EstimateCell estimate={change} /> : "–",
    change ? changeText(change, "yearly") : "–",
  ]);
  return (
    <div class="stack">
      <Grid
        label="Monthly and yearly costs"
        head={["", "A month", "A year", "Change a month", "Change a year"]}
        rows={rows}
      />
      <p class="muted">
        Each rate table has the cheapest routes found for it. Changes are from {from}
        {advice.movedToday > 0 && `, with ${counted(advice.movedToday, "request")} moved off links that it lacks`}.
      </p>
    </div>
  );
}

/** With nothing to set it beside, a design is shown between its yardsticks. @param {Props} props */
function Chart({ advice }) {
  const { yardsticks, currency } = advice;
  const bills = billsOf(advice);
  const bars =
    bills.length > 1
      ? bills
      : [
          { name: "Each request leased alone", monthly: yardsticks.direct, isBest: false },
          { ...bills[0], name: "This design" },
          { name: "Lower bound", monthly: yardsticks.bound, isBest: false },
        ];
  const most = Math.max(1, ...bars.map(({ monthly }) => monthly));
  return (
    <figure class="bars costs" aria-label="Monthly cost">
      <figcaption>Monthly cost</figcaption>
      {bars.map(({ name, monthly, isBest }) => (
        <>
          <span>{name}</span>
          <div class="bar">
            <i class={isBest ? "best" : undefined} style={{ width: `${(100 * monthly) / most}%` }} />
          </div>
          <span class="figure">{money(monthly, currency)}</span>
        </>
      ))}
    </figure>
  );
}

/** @type {(advice: Props["advice"]) => string[]} */
export function certaintyOf({ bills, lead, names, best, repeats, isExact, yardsticks: { bound, gap }, currency }) {
  const isCompared = bills.length > 1 || repeats > 1;
  return [
    "Each cost is the exact price of a network that can be leased at the rates given.",
    ...(isCompared ? [certaintyText([lead, ...bills.map(({ change }) => change)], repeats, isExact)] : []),
    `No network can cost less than ${money(bound, currency)} a month under ${names[best]}${gap ? `, so this one is proven to be ${gap}` : ""}.`,
  ];
}

/** @param {Props} props */
export function Answer({ advice }) {
  const work = workspace.value;
  const { backups } = advice;
  const orders = useOrders(advice.tableIds[advice.best]);
  return (
    <section class="answer stack" aria-label="Recommendation">
      <div>
        <h2 class="title">{titleOf(work)}</h2>
        <p class="muted">{[choicesOf(work).author.trim(), dateText(), work.name].filter(Boolean).join(" · ")}</p>
      </div>
      <p class="verdict">
        <WithMargins text={advice.sentence} />
      </p>
      <Headline advice={advice} />
      {work.setAside && <p class="out-of-date">{work.setAside.sentence}</p>}
      {orders && (
        <p>
          {orders.list.sentence} {orders.list.lockedInSentence}
        </p>
      )}
      {backups > 0 && (
        <p>
          That includes {work.inputs.backups === "shared" && "shared "}backup routes for {counted(backups, "request")}.
        </p>
      )}
      <Chart advice={advice} />
      <Bills advice={advice} />
      <div>
        <h3>How sure this is</h3>
        <ul>
          {certaintyOf(advice).map((text) => (
            <li>{text}</li>
          ))}
        </ul>
      </div>
      {work.credit && <p class="muted">{work.credit}</p>}
    </section>
  );
}
