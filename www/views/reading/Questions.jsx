// A sheet's questions in plain words, each with its proposed answer.
import { capitalized } from "../../format.js";

/** @import { Question } from "../../../pkg/bindings.js" */
/** @import { SheetProps } from "./Review.jsx" */

/** For a place or a site, the answer itself says more than its meaning. @type {(question: Question, option: [string, string]) => string} */
const optionText = ({ key }, [answer, meaning]) =>
  /^(site|place) /.test(key) && answer !== "none" ? `${answer} (${meaning})` : capitalized(meaning);

/** @param {{ question: Question, onAnswer: SheetProps["onAnswer"] }} props */
function Asked({ question, onAnswer }) {
  const { key, text, row, options, other, answer } = question;
  const isListed = options.some(([option]) => option === answer);
  return (
    <li>
      <span>
        {capitalized(text)}. {row && <small class="muted">Row {row}</small>}
      </span>
      <select aria-label={text} value={answer} onChange={(event) => onAnswer(key, event.currentTarget.value)}>
        {options.map((option, at) => (
          <option value={option[0]}>
            {optionText(question, option)}
            {at === 0 && question.weight !== "settled" && " (proposed)"}
          </option>
        ))}
        {!isListed && <option value={answer}>{answer}</option>}
      </select>
      {other && (
        <input
          type="text"
          aria-label={`${text}: ${other}`}
          placeholder={`or ${other}`}
          onChange={({ currentTarget: { value } }) => value.trim() && onAnswer(key, value)}
        />
      )}
    </li>
  );
}

/** With `areSettled`, the matches and choices that are in no doubt. @param {SheetProps & { areSettled?: boolean }} props */
export function Questions({ sheet, onAnswer, areSettled = false }) {
  const questions = sheet.questions.filter(({ weight }) => (weight === "settled") === areSettled);
  if (questions.length === 0) return null;
  const title = areSettled ? "Matches and choices" : "Questions";
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      <ul class={areSettled ? "questions" : "questions asked"}>
        {questions.map((question) => (
          <Asked key={question.key} question={question} onAnswer={onAnswer} />
        ))}
      </ul>
    </section>
  );
}
