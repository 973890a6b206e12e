import { useState } from "preact/hooks";
import { wordsFor } from "../../format.js";
import { editNetwork } from "../../state/network.js";
import { levelOf } from "../../state/protection.js";
import { maxMsOf, pairAt, showsMs } from "../../state/routes.js";
import { Button } from "../../widgets/controls.jsx";
import { CityField, Form, TextField, useAttempt, useFields } from "../../widgets/forms.jsx";

/** @import { Geography } from "../../../pkg/bindings.js" */

/** Changes or deletes `request`, or without one adds a request. @param {{ geography: Geography, request?: number }} props */
export function RequestForm({ geography, request }) {
  const isNew = request === undefined;
  const { Circuits } = wordsFor({ measure: geography.measure, length: "miles" });
  const [from, to] = isNew ? ["", ""] : pairAt(geography.requestEnds, request).map((city) => geography.codes[city]);
  // Rounded down, since a fraction of a circuit is read as the next whole wire up.
  const amount = isNew ? "" : String(Math.floor(geography.requestCircuits[request] * 1e4) / 1e4);
  const outlook = geography.outlooks.find((stated) => stated.request === request);
  const [growth, firstYear, lastYear] = [outlook?.growth, outlook?.firstYear, outlook?.lastYear].map((figure) =>
    String(figure ?? ""),
  );
  const wasMs = isNew ? undefined : maxMsOf(geography, request);
  const [maxMs, backupMaxMs] = [0, 1].map((role) => String(wasMs?.[role] ?? ""));
  const { fields, bind } = useFields({ from, to, amount, growth, firstYear, lastYear });
  const { fields: limits, bind: bindLimit } = useFields({ maxMs, backupMaxMs });
  const [hasLimits, setHasLimits] = useState(Boolean(maxMs || backupMaxMs));
  const { attempt, outcome } = useAttempt();
  const [isForPlans, setForPlans] = useState(outlook?.isMixed === false);
  /** @param {string} amount */
  const set = (amount) => {
    const was = isNew ? undefined : geography.requestProtection[request];
    // A field may show the default, which a request takes for its own only if the user changes it.
    const changed = {
      ...(limits.maxMs !== maxMs && { maxMs: limits.maxMs }),
      ...(limits.backupMaxMs !== backupMaxMs && { backupMaxMs: limits.backupMaxMs }),
    };
    const rows = [{ ...(isForPlans ? fields : { from: fields.from, to: fields.to }), ...changed, amount, was, wasMs }];
    const done = `${Circuits} between ${fields.from} and ${fields.to} are now ${amount}${isNew ? " in all" : ""}.`;
    const caution =
      isNew && geography.requestProtection.some((level) => level !== "none") ? " A new pair isn't protected." : "";
    attempt(() => editNetwork("the request edit", { kind: "requests", rows }), done + caution);
  };
  return (
    <Form label={isNew ? "Add a request" : "Change the request"} onSubmit={() => set(fields.amount)}>
      {isNew && <CityField label="From" geography={geography} {...bind("from")} />}
      {isNew && <CityField label="To" geography={geography} {...bind("to")} />}
      <TextField label={Circuits} isNumber required {...bind("amount")} />
      {isForPlans && (
        <>
          <TextField label="Growth, % a year" isNumber placeholder="plan's" {...bind("growth")} />
          <TextField label="First year" isNumber placeholder="1" {...bind("firstYear")} />
          <TextField label="Last year" isNumber placeholder="none" {...bind("lastYear")} />
        </>
      )}
      {hasLimits && <TextField label="Limit, ms" isNumber placeholder="default" {...bindLimit("maxMs")} />}
      {hasLimits && !isNew && levelOf(geography, request) !== "none" && (
        <TextField label="Backup's limit, ms" isNumber placeholder="default" {...bindLimit("backupMaxMs")} />
      )}
      <button type="submit">{isNew ? "Set the request" : "Change"}</button>
      {!isNew && <Button onClick={() => set("0")}>Delete</Button>}
      {!isForPlans && !outlook && (
        <Button kind="quiet" onClick={() => setForPlans(true)}>
          Growth and years
        </Button>
      )}
      {!hasLimits && showsMs(geography) && (
        <Button kind="quiet" onClick={() => setHasLimits(true)}>
          Limit in ms
        </Button>
      )}
      {outlook?.isMixed && <span class="muted">Its rows differ in growth or years.</span>}
      {outcome}
    </Form>
  );
}
