// The order list, carrier by carrier, with the cash that it takes and when that has paid back.
import { download } from "../../download.js";
import { capitalized, counted, money, quantity, signedMoney, whole, words } from "../../format.js";
import { codesOf } from "../../state/routes.js";
import { Button } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";

/** @import { Geography, OrderItem, OrderList, Today } from "../../../pkg/bindings.js" */
/** @import { Selection } from "../../state/shown.js" */
/** @typedef {{ geography: Geography, list: OrderList, csv: string, byCarrier: Record<string, string> }} Found */

/** Of one carrier's items. Its file has them all. */
const MOST_ROWS = 200;

/** @param {{ list: OrderList }} props */
function Cash({ list: { todaysBill, newBill, oneTime, exitCharges, cash, paybackMonths, cost } }) {
  const rows = [
    ["Today's bill, a month", money(todaysBill)],
    ["The new bill, a month", `${money(newBill)} (${signedMoney(newBill - todaysBill)})`],
    ["Installation", money(oneTime)],
    ["Exit charges", money(exitCharges)],
    [<strong>Paid at once</strong>, <strong>{money(cash)}</strong>],
  ];
  if (cash > 0) rows.push(["Paid back after", paybackMonths === null ? "never" : counted(paybackMonths, "month")]);
  return (
    <>
      <Grid label="Cash and payback" rows={rows} />
      {cash > 0 && (
        <p class="muted">
          The monthly cost of {money(cost)} is the new bill with what is paid at once spread over its terms.
        </p>
      )}
    </>
  );
}

/** @param {OrderItem} item */
function termText({ action, termMonths }) {
  if (termMonths === 0) return "no term";
  return action === "order" ? counted(termMonths, "month") : `${whole(termMonths)} left`;
}

/** @type {(geography: Geography, item: OrderItem, onPick?: (selection: Selection) => void) => import("preact").ComponentChild[]} */
function rowOf(geography, item, onPick) {
  const { step, action, what, ends, count, size, perMonth, sitePerMonth, oneTime, exitCharge, note } = item;
  const link = codesOf(geography, ends, " – ");
  return [
    action === "keep" ? "Keep" : `${step}. ${capitalized(action)}`,
    <>
      {onPick ? (
        <Button kind="quiet" onClick={() => onPick({ link: ends })}>
          {link}
        </Button>
      ) : (
        link
      )}{" "}
      {action === "order" ? `${quantity(count)} × ${what}` : `${what}, ${words.value.amount(size)}`}
      {note && <small>{note}</small>}
    </>,
    termText(item),
    <>
      {money(perMonth)}
      {sitePerMonth > 0 && <small>+ {money(sitePerMonth)} at the cities</small>}
    </>,
    oneTime + exitCharge > 0 ? money(oneTime + exitCharge) : "",
  ];
}

/** Without `onPick` it is for print. @param {{ orders: Found, today?: Today, onPick?: (selection: Selection) => void }} props */
export function Orders({ orders: { geography, list, csv, byCarrier }, today, onPick }) {
  const carriers = [...new Set(list.items.map(({ carrier }) => carrier))];
  return (
    <>
      <p class="verdict">{list.sentence}</p>
      {list.lockedInSentence && (
        <p>
          {list.lockedInSentence}
          {onPick && " To see the network once they are free, count the terms from a later day, under Today's leases."}
        </p>
      )}
      {today && today.unfitted.length + today.unprotected.length + today.overfull.length > 0 && (
        <p class="out-of-date">{today.sentence} The new network carries all that is asked.</p>
      )}
      <Cash list={list} />
      {onPick && (
        <div class="row">
          <Button onClick={() => download("order-list.csv", csv)}>The whole list as CSV</Button>
          <span class="muted grow">A carrier's own file names no other carrier, and no other price.</span>
        </div>
      )}
      {carriers.map((carrier) => {
        const name = carrier || "No carrier named";
        const items = list.items.filter((item) => item.carrier === carrier);
        return (
          <div class="order-list" key={carrier}>
            <div class="row">
              <h3 class="grow">{name}</h3>
              {onPick && (
                <Button
                  kind="quiet"
                  label={`CSV to send to ${name}`}
                  onClick={() => download(`Orders for ${name}.csv`, byCarrier[carrier])}
                >
                  CSV to send
                </Button>
              )}
            </div>
            <Grid
              label={`Orders for ${name}`}
              head={["Step", "Circuit", "Term", "A month", "At once"]}
              rows={items.slice(0, MOST_ROWS).map((item) => rowOf(geography, item, onPick))}
            />
            {items.length > MOST_ROWS && <p class="muted">The CSV has {whole(items.length - MOST_ROWS)} more.</p>}
          </div>
        );
      })}
    </>
  );
}
