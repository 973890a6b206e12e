import { useState } from "preact/hooks";
import { messageOf } from "../../state/notices.js";
import { pairAt, upTo } from "../../state/routes.js";
import { store } from "../../state/workspace.js";
import { Button } from "../../widgets/controls.jsx";
import { withRequest } from "../../work/edits.js";
import { ask } from "../../worker/remote.js";

/** @import { Geography } from "../../../pkg/telpak.js" */

const MOST_SUGGESTIONS = 12;

/** @param {{ label: string, geography: Geography, value: string, onInput: (text: string) => void }} props */
function CityField({ label, geography: { codes, names }, value, onInput }) {
  const typed = value.trim().toLowerCase();
  const matches = upTo(codes.length).filter((city) =>
    [codes[city], names[city]].some((text) => text.toLowerCase().startsWith(typed)),
  );
  return (
    <label class="field inline">
      <span>{label}</span>
      <input
        required
        list={`cities-${label}`}
        placeholder="code or name"
        value={value}
        onInput={(event) => onInput(event.currentTarget.value)}
      />
      <datalist id={`cities-${label}`}>
        {matches.slice(0, MOST_SUGGESTIONS).map((city) => (
          <option value={codes[city]} label={names[city]} />
        ))}
      </datalist>
    </label>
  );
}

/** Changes or deletes `request`, or without one adds a request. @param {{ geography: Geography, request?: number }} props */
export function RequestForm({ geography, request }) {
  const isNew = request === undefined;
  const [from, to] = isNew ? ["", ""] : pairAt(geography.requestEnds, request).map((city) => geography.codes[city]);
  // Rounded down, since a fraction of a circuit is read as the next whole wire up.
  const [fields, setFields] = useState({
    from,
    to,
    circuits: isNew ? "" : String(Math.floor(geography.requestCircuits[request] * 1e4) / 1e4),
  });
  const [outcome, setOutcome] = useState({ text: "", isFault: false });
  /** @param {string} circuits */
  const set = (circuits) =>
    store
      .apply((work) => withRequest(ask, work, [fields.from, fields.to, circuits]), "the request edit")
      .then(
        () =>
          setOutcome({
            text: `Circuits between ${fields.from} and ${fields.to} are now ${circuits} in all.`,
            isFault: false,
          }),
        (error) => setOutcome({ text: messageOf(error), isFault: true }),
      );
  return (
    <form
      class="row request-form"
      aria-label={isNew ? "Add a request" : "Change the request"}
      onSubmit={(event) => {
        event.preventDefault();
        set(fields.circuits);
      }}
    >
      {isNew && (
        <CityField
          label="From"
          geography={geography}
          value={fields.from}
          onInput={(from) => setFields({ ...fields, from })}
        />
      )}
      {isNew && (
        <CityField label="To" geography={geography} value={fields.to} onInput={(to) => setFields({ ...fields, to })} />
      )}
      <label class="field inline number">
        <span>Circuits</span>
        <input
          required
          inputMode="decimal"
          value={fields.circuits}
          onInput={(event) => setFields({ ...fields, circuits: event.currentTarget.value })}
        />
      </label>
      <button type="submit">{isNew ? "Set the request" : "Change"}</button>
      {!isNew && <Button onClick={() => set("0")}>Delete</Button>}
      {outcome.text && (
        <span class={outcome.isFault ? "fault" : "muted"} role={outcome.isFault ? "alert" : "status"}>
          {outcome.text}
        </span>
      )}
    </form>
  );
}
