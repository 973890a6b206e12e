// The order list, carrier by carrier, with the cash that it takes and when that has paid back.
import { download } from "../../download.js";
import { capitalized, counted, money, quantity, whole, words } from "../../format.js";
import { codesOf } from "../../state/routes.js";
import { Button } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";
import { WithMargins } from "../parts/margins.jsx";
import { cashFigures, SPREAD_NOTE } from "../summary/figures.js";

/** @import { Geography, OrderItem, OrderList, View } from "../../../pkg/bindings.js" */
/** @import { Selection } from "../../state/shown.js" */
/** @typedef {{ geography: Geography, view: View, list: OrderList, csv: string, byCarrier: Record<string, string> }} Found */

/** Of one carrier's items. Its file has them all. */
const MOST_ROWS = 200;

/** @param {{ list: OrderList, currency: string }} props */
export const Cash = ({ list, currency }) => (
  <>
    <Grid label="Cash and payback" rows={cashFigures(list, currency).map(({ name, text }) => [name, text])} />
    {list.cash > 0 && <p class="muted">{SPREAD_NOTE}</p>}
  </>
);

/** @param {OrderItem} item */
export function termText({ action, termMonths }) {
  if (termMonths === 0) return "no term";
  return action === "order" ? counted(termMonths, "month") : `${whole(termMonths)} left`;
}

/** @param {OrderItem} item */
export const circuitText = ({ action, what, count, size }) =>
  action === "order" ? `${quantity(count)} × ${what}` : `${what}, ${words.value.amount(size)}`;

/** @type {(found: Found, item: OrderItem, onPick?: (selection: Selection) => void) => import("preact").ComponentChild[]} */
function rowOf({ geography, view }, item, onPick) {
  const { currency } = view.statistics.units;
  const { step, action, ends, perMonth, sitePerMonth, oneTime, exitCharge, note } = item;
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
      {circuitText(item)}
      {note && <small>{note}</small>}
    </>,
    termText(item),
    <>
      {money(perMonth, currency)}
      {sitePerMonth > 0 && <small>+ {money(sitePerMonth, currency)} at the cities</small>}
    </>,
    oneTime + exitCharge > 0 ? money(oneTime + exitCharge, currency) : "",
  ];
}

/** Without `onPick` it is for print. @param {{ orders: Found, onPick?: (selection: Selection) => void }} props */
export function Orders({ orders, onPick }) {
  const { view, list, csv, byCarrier } = orders;
  const carriers = [...new Set(list.items.map(({ carrier }) => carrier))];
  const [decision, ...details] = list.sentence.split(/(?<=\.) /);
  return (
    <>
      <p class="verdict">{decision}</p>
      <p>
        <WithMargins text={details.join(" ")} />
      </p>
      {list.lockedInSentence && <p>{list.lockedInSentence}</p>}
      <Cash list={list} currency={view.statistics.units.currency} />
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
              head={["Step", "Circuit", "Term", "A month", "One-time"]}
              rows={items.slice(0, MOST_ROWS).map((item) => rowOf(orders, item, onPick))}
            />
            {items.length > MOST_ROWS && <p class="muted">The CSV has {whole(items.length - MOST_ROWS)} more.</p>}
          </div>
        );
      })}
    </>
  );
}
