// A bar for each circuit of a plan, from its order to the end of its term.
import { useState } from "preact/hooks";
import { HELD, serviceColours } from "../../colours.js";
import { counted, money, whole, wordsFor } from "../../format.js";
import { Button, Swatch } from "../../widgets/controls.jsx";
import { TextField } from "../../widgets/forms.jsx";
import { dayOf } from "./months.js";

/** @import { PlanOrder } from "../../../pkg/bindings.js" */
/** @import { PlanResult } from "../../project/plan.js" */

const ROWS_AT_ONCE = 300;
/** The months after the plan that are drawn at most. */
const MOST_AFTER = 60;

/** A bar's stretches, by the classes that draw them. @type {(order: PlanOrder, months: number) => [string, number, number][]} */
function stretchesOf({ startMonth, endMonth, termMonths }, months) {
  const termEnd = startMonth + termMonths;
  return [
    ["in-term", startMonth, Math.min(termEnd, endMonth)],
    ["runs-on", termEnd, endMonth],
    [endMonth < months ? "left" : "committed", endMonth, termEnd],
  ];
}

/** @type {(plan: PlanResult, order: PlanOrder) => string} */
function storyOf({ begins, units, figures }, order) {
  const { lease, startMonth, endMonth, termMonths, perMonth, exitCharge, committedAfter } = order;
  return [
    `${lease ? "Leased today" : `From ${dayOf(begins, startMonth)}`}, at ${money(perMonth, units.currency)} a month`,
    termMonths > 0 ? `${counted(termMonths, "month")} of term` : "no term",
    endMonth < 12 * figures.years.length ? `ended on ${dayOf(begins, endMonth)}` : "kept until the plan ends",
    ...(exitCharge > 0 ? [`for an exit charge of ${money(exitCharge, units.currency)}`] : []),
    ...(committedAfter > 0 ? [`with ${money(committedAfter, units.currency)} still committed`] : []),
  ].join(", ");
}

/** @param {{ plan: PlanResult }} props */
export function Timeline({ plan }) {
  const { figures, services, codes, units } = plan;
  const [wanted, setWanted] = useState("");
  const [most, setMost] = useState(ROWS_AT_ONCE);
  const months = 12 * figures.years.length;
  const lastTermEnd = figures.orders.reduce(
    (last, order) => Math.max(last, order.startMonth + order.termMonths),
    months,
  );
  const span = 12 * Math.ceil(Math.min(lastTermEnd, months + MOST_AFTER) / 12);
  /** @param {number} month */
  const share = (month) => `${(100 * month) / span}%`;
  const colours = serviceColours(services, units.measure);
  const ordered = new Set(figures.orders.map(({ service }) => service));
  const { amount } = wordsFor(units);
  const rows = figures.orders.map((order) => {
    const isWhole = order.capacity >= order.count;
    const what = order.lease
      ? `${order.carrier} ${order.lease}, ${amount(order.capacity)}`.trim()
      : `${isWhole ? `${whole(order.count)} ×` : `${counted(order.count, "wire")} of`} ${order.service}`;
    return { order, what, link: order.ends.map((city) => codes[city]).join(" – ") };
  });
  const words = wanted.toLowerCase().split(/\s+/);
  const found = rows.filter(({ what, link }) => words.every((word) => `${link} ${what}`.toLowerCase().includes(word)));
  return (
    <div class="stack">
      <div class="row toolbar">
        <TextField label="Find" placeholder="city, carrier or service" value={wanted} onInput={setWanted} />
        <p class="key grow">
          {figures.orders.some(({ lease }) => lease) && <Swatch colour={HELD}>Leased today</Swatch>}
          {services.map(({ name }, at) => ordered.has(name) && <Swatch colour={colours[at]}>{name}</Swatch>)}
          {Object.entries({
            "runs-on": "No term binds",
            left: "Left within its term",
            committed: "Committed after the plan",
          }).map(([kind, text]) => (
            <span class="swatch">
              <i class={`stretch ${kind}`} />
              {text}
            </span>
          ))}
        </p>
      </div>
      <table
        class="timeline"
        aria-label="Timeline of the circuits"
        style={{ "--year": share(12), "--plan": share(months) }}
      >
        <thead>
          <tr>
            <th scope="col">Link</th>
            <th scope="col">
              Circuit <small>Year</small>
            </th>
            <th scope="col">
              {Array.from({ length: span / 12 }, (_, year) => (
                <span class={12 * year < months ? "" : "after"}>{year + 1}</span>
              ))}
            </th>
          </tr>
        </thead>
        <tbody>
          {found.slice(0, most).map(({ order, what, link }, at) => {
            const isFirst = found[at - 1]?.link !== link;
            const story = storyOf(plan, order);
            return (
              <tr class={isFirst ? "first" : ""} title={`${link}, ${what}: ${story}`}>
                <td>{isFirst && link}</td>
                <th scope="row">{what}</th>
                <td>
                  <div
                    role="img"
                    aria-label={story}
                    style={{
                      color: order.lease ? HELD : colours[services.findIndex(({ name }) => name === order.service)],
                    }}
                  >
                    {stretchesOf(order, months).map(
                      ([kind, from, to]) =>
                        (from < to || (kind === "in-term" && order.endMonth === 0)) && (
                          <i
                            class={`stretch ${kind}`}
                            style={{ left: share(from), width: share(Math.min(to, span) - from) }}
                          />
                        ),
                    )}
                  </div>
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {found.length === 0 && <p class="muted">No circuit matches.</p>}
      {found.length > most && (
        <p>
          <Button onClick={() => setMost(most + ROWS_AT_ONCE)}>Show more of the {whole(found.length)}</Button>
        </p>
      )}
    </div>
  );
}
