// What to order and cancel from whom, on one page.
import { capitalized, counted, money } from "../../format.js";
import { codesOf } from "../../state/routes.js";
import { Grid } from "../../widgets/Grid.jsx";
import { Cash, circuitText, termText } from "../leases/Orders.jsx";
import { useSubject } from "../parts/subject.js";

const MOST_ROWS = 48;

/** @param {{ advice: import("../../project/report.js").Advice }} props */
export function OrdersSection({ advice: { orders, currency } }) {
  const { geography } = useSubject();
  const steps = orders?.items.filter(({ action }) => action !== "keep") ?? [];
  if (!orders || steps.length === 0) return null;
  const listed = steps
    .toSorted((a, b) => b.perMonth - a.perMonth)
    .slice(0, MOST_ROWS)
    .sort((a, b) => a.carrier.localeCompare(b.carrier) || a.step - b.step);
  const rows = listed.map((item, at) => [
    item.carrier === listed[at - 1]?.carrier ? (
      <span class="again">{item.carrier}</span>
    ) : (
      <strong>{item.carrier || "No carrier named"}</strong>
    ),
    `${item.step}. ${capitalized(item.action)}`,
    codesOf(geography, item.ends, " – "),
    circuitText(item),
    termText(item),
    ...(orders.doneOn ? [item.dueOn] : []),
    money(item.perMonth + item.sitePerMonth, currency),
    item.oneTime + item.exitCharge > 0 ? money(item.oneTime + item.exitCharge, currency) : "",
  ]);
  const head = ["Carrier", "Step", "Link", "Circuit", "Term", ...(orders.doneOn ? ["Due"] : []), "A month", "One-time"];
  return (
    <>
      <h2>What to order and cancel</h2>
      <p>
        {listed.length < steps.length && `These are the largest ${MOST_ROWS} of ${counted(steps.length, "step")}. `}
        {steps.some(({ sitePerMonth }) => sitePerMonth > 0) && "The monthly amounts take in the cities' charges. "}
        The workbook has the whole list, with the orders that must be in service before each cancellation.
      </p>
      <div class="steps">
        <Grid label="Orders and cancellations" head={head} rows={rows} />
      </div>
      <Cash list={orders} currency={currency} />
    </>
  );
}
