import { useState } from "preact/hooks";
import { wordsFor } from "../../format.js";
import { editNetwork } from "../../state/network.js";
import { pairAt } from "../../state/routes.js";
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
  const { fields, bind } = useFields({ from, to, amount, growth, firstYear, lastYear });
  const { attempt, outcome } = useAttempt();
  const [isForPlans, setForPlans] = useState(outlook?.isMixed === false);
  /** @param {string} amount */
  const set = (amount) => {
    const was = isNew ? undefined : geography.requestProtection[request];
    const rows = [{ ...(isForPlans ? fields : { from: fields.from, to: fields.to }), amount, was }];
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
      <button type="submit">{isNew ? "Set the request" : "Change"}</button>
      {!isNew && <Button onClick={() => set("0")}>Delete</Button>}
      {!isForPlans && !outlook && (
        <Button kind="quiet" onClick={() => setForPlans(true)}>
          Growth and years
        </Button>
      )}
      {outlook?.isMixed && <span class="muted">Its rows differ in growth or years.</span>}
      {outcome}
    </Form>
  );
}
