// Shows how each dropped sheet is read, asks what is in doubt, and lets the user say otherwise.
import { useEffect, useRef, useState } from "preact/hooks";
import { counted } from "../../format.js";
import { forgetAnswers, rememberedAnswers } from "../../state/answers.js";
import { loadReviewed } from "../../state/files.js";
import { isOpen, reread, review } from "../../state/review.js";
import { Button, NumberField, Select } from "../../widgets/controls.jsx";
import { Questions } from "./Questions.jsx";
import { SheetGrid } from "./SheetGrid.jsx";

/** @import { SheetView } from "../../../pkg/bindings.js" */
/** @import { Drop } from "../../state/review.js" */
/** @typedef {{ sheet: SheetView, onAnswer: (key: string, answer: string) => void }} SheetProps */

/** @type {[string, string][]} */
const TABLES = [
  ["cities", "Cities"],
  ["requests", "Requests"],
  ["requests_matrix", "Requests, as a matrix"],
  ["rates", "Rates or quotes"],
  ["rates_matrix", "Quotes, as a matrix"],
  ["leases", "Circuits that are leased today"],
  ["routes", "Routes"],
  ["link_rules", "Link rules"],
  ["nothing", "Nothing: leave it out"],
];
/** @type {[string, string][]} */
const CELLS = [
  ["circuits", "Circuits"],
  ["wires", "Wires"],
  ["mbps", "A data rate"],
];

/** @param {SheetView} sheet */
const needsTheUser = (sheet) => sheet.questions.some(isOpen) || sheet.faults.length > 0;

/** @param {SheetView} sheet */
function standingOf({ questions, faults, table }) {
  const open = questions.filter(isOpen).length;
  if (open > 0) return counted(open, "question");
  if (faults.length > 0) return counted(faults.length, "fault");
  return table === "nothing" ? "left out" : "";
}

/** @param {SheetProps} props */
const Shaping = ({ sheet, onAnswer }) => (
  <div class="row">
    <Select label="The table lists" value={sheet.table} options={TABLES} onChange={(kind) => onAnswer("table", kind)} />
    {sheet.cells && (
      <Select label="Its cells are in" value={sheet.cells} options={CELLS} onChange={(to) => onAnswer("cells", to)} />
    )}
    {sheet.table !== "nothing" && (
      <NumberField
        label="Rows above the data"
        hint="The header is the last of them. Blank rows don't count."
        value={sheet.rowsAbove}
        min={0}
        max={100}
        whole
        onChange={(count) => onAnswer("rows above", String(count))}
      />
    )}
  </div>
);

/** @param {{ title: string, lines: string[], kind: string }} props */
const Lines = ({ title, lines, kind }) =>
  lines.length === 0 ? null : (
    <section aria-label={title}>
      <h3>{title}</h3>
      <ul class={kind}>
        {lines.map((line) => (
          <li>{line}</li>
        ))}
      </ul>
    </section>
  );

/** @param {{ drop: Drop }} props */
function Dialog({ drop }) {
  const { sheets, answers } = drop;
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  const [label, show] = useState((sheets.find(needsTheUser) ?? sheets[0]).label);
  useEffect(() => dialog.current?.showModal(), []);
  const sheet = sheets.find((other) => other.label === label) ?? sheets[0];
  const close = () => {
    review.value = null;
  };
  /** @type {SheetProps["onAnswer"]} */
  const onAnswer = (key, answer) => reread({ ...answers, [`${sheet.label}:${key}`]: answer });
  const isOwn = (/** @type {string} */ key) => key.startsWith(`${sheet.label}:`);
  const startAgain = () => {
    forgetAnswers(sheet.signature);
    reread(Object.fromEntries(Object.entries(answers).filter(([key]) => !isOwn(key))));
  };
  const open = sheets.flatMap(({ questions }) => questions).filter(isOpen).length;
  return (
    <dialog ref={dialog} class="review" aria-labelledby="review-title" onClose={close}>
      <h2 id="review-title">How {sheet.label} is read</h2>
      {sheets.length > 1 && (
        <fieldset class="switch sheets" aria-label="File or sheet">
          {sheets.map((other) => (
            <button type="button" aria-pressed={other === sheet} onClick={() => show(other.label)}>
              {other.label} {standingOf(other) && <small>{standingOf(other)}</small>}
            </button>
          ))}
        </fieldset>
      )}
      <div class="stack review-body" key={sheet.label}>
        <Questions sheet={sheet} onAnswer={onAnswer} />
        <Lines title="Faults" kind="fault" lines={sheet.faults} />
        <Shaping sheet={sheet} onAnswer={onAnswer} />
        <SheetGrid sheet={sheet} onAnswer={onAnswer} />
        <Lines title="Worked out in full" kind="sums" lines={sheet.sums} />
        <Questions sheet={sheet} onAnswer={onAnswer} areSettled />
        <Lines title="Notes" kind="muted" lines={sheet.notes} />
        {sheet.questions.some(({ key }) => /^(place|site) /.test(key)) && (
          <small class="muted">Places are from GeoNames (CC BY 4.0) and airportsdata (MIT).</small>
        )}
      </div>
      <div class="row">
        <Button kind="primary" onClick={() => loadReviewed(drop)}>
          Load
        </Button>
        <Button onClick={close}>Cancel</Button>
        <span class="muted grow review-hint">
          {open > 0 && `Load goes on with the proposed answer to ${counted(open, "open question")}. `}
          Your answers are kept for the next sheet with these headers.
        </span>
        {(sheet.signature in rememberedAnswers() || Object.keys(answers).some(isOwn)) && (
          <Button kind="quiet" onClick={startAgain}>
            Forget my answers
          </Button>
        )}
      </div>
    </dialog>
  );
}

export const Review = () => review.value && <Dialog key={review.value.uploads} drop={review.value} />;
