// A change order in the order of the work, so that no request is ever without capacity.
import { counted, signedMoney, whole, words } from "../../format.js";
import { codesOf, pairAt, routesText } from "../../state/routes.js";
import { Button } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";

/** @import { ComponentChildren } from "preact" */
/** @import { OrderLine } from "../../../pkg/bindings.js" */
/** @import { Selection } from "../../state/shown.js" */

const MOST_ROWS = 200;

/** @param {OrderLine} line */
const lineText = ({ count, inWires, service }) =>
  inWires ? `${counted(Math.abs(count), "wire")} of ${service}` : `${whole(Math.abs(count))} × ${service}`;

/** Without `onPick` it is for print. @param {{ found: import("./ChangeOrder.jsx").Found, onPick?: (selection: Selection) => void }} props */
export function OrderSteps({ found: { geography, before, after, changes }, onPick }) {
  /** @type {(ends: number[], pick: Selection) => ComponentChildren} */
  const name = (ends, pick) => {
    const text = codesOf(geography, ends, " – ");
    if (!onPick) return text;
    return (
      <Button kind="quiet" onClick={() => onPick(pick)}>
        {text}
      </Button>
    );
  };
  /** @param {OrderLine} line */
  const lineRow = (line) => [name(line.ends, { link: line.ends }), lineText(line), signedMoney(line.cost)];
  /** @param {number} request */
  const routeRow = (request) => [
    <>
      {name(pairAt(geography.requestEnds, request), { request })}
      <small>{words.value.amount(geography.requestCircuits[request])}</small>
    </>,
    <>
      {routesText(geography, after, request)}
      <small>was {routesText(geography, before, request) || "without a route"}</small>
    </>,
  ];
  const leases = changes.lines.filter(({ count }) => count > 0);
  const releases = changes.lines.filter(({ count }) => count < 0);
  const unpriced = changes.unpriced.map((link) => [name(link, { link }), "all of it", "not priced"]);
  const steps = [
    {
      title: "Lease",
      head: ["Link", "Service", "A month"],
      count: leases.length,
      rows: leases.slice(0, MOST_ROWS).map(lineRow),
    },
    {
      title: "Re-route",
      head: ["Request", "New route"],
      count: changes.rerouted.length,
      rows: changes.rerouted.slice(0, MOST_ROWS).map(routeRow),
    },
    {
      title: "Release",
      head: ["Link", "Service", "A month"],
      count: releases.length + unpriced.length,
      rows: [...releases.slice(0, MOST_ROWS).map(lineRow), ...unpriced].slice(0, MOST_ROWS),
    },
  ];
  return (
    <div class="order-steps">
      {steps
        .filter(({ count }) => count > 0)
        .map(({ title, head, count, rows }, at) => (
          <>
            <h3>
              {at + 1}. {title}
            </h3>
            <Grid label={title} head={head} rows={rows} />
            {count > rows.length && <p class="muted">The CSV has {whole(count - rows.length)} more.</p>}
          </>
        ))}
    </div>
  );
}
