// With leases, the one baseline: what the user pays today, and how the design on show differs from it.
import { call } from "../../engine/remote.js";
import { money, percent, signedMoney } from "../../format.js";
import { todaysBill } from "../../project/leases.js";
import { openTab, tab } from "../../state/page.js";
import { workspace } from "../../state/workspace.js";
import { Button } from "../../widgets/controls.jsx";
import { useAnswer } from "../../widgets/hooks.js";

/** `cost` is null where there is no design. @param {{ cost: number | null }} props */
export function TodaysBill({ cost }) {
  const bill = todaysBill(workspace.value);
  const change = useAnswer(
    () => (bill === null || cost === null ? null : call("costChange", bill, cost)),
    [bill, cost],
  );
  if (bill === null) return null;
  return (
    <div class="todays-bill">
      <p>
        <span>Today's bill</span> <strong data-testid="todays-bill">{money(bill)}</strong>
      </p>
      {cost !== null && change && (
        <p>
          <span>Against today</span>{" "}
          <strong data-testid="against-today">
            {signedMoney(change.cents)} {change.percent !== null && `(${percent(change)})`}
          </strong>
        </p>
      )}
      {cost !== null && tab.value !== "Leases" && (
        <Button kind="quiet" onClick={() => openTab("Leases")}>
          See what to order and cancel
        </Button>
      )}
    </div>
  );
}
