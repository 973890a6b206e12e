// A drop that the user is looking over: each answer reads it again, and nothing is loaded meanwhile.
import { signal } from "@preact/signals";
import { gazetteerBytes } from "../engine/places.js";
import { call } from "../engine/remote.js";
import { rememberedAnswers } from "./answers.js";
import { complain } from "./notices.js";

/** @import { DropSetting, Inputs, Question, SheetView, Upload } from "../../pkg/bindings.js" */
/** @import { Workspace } from "../project/types.js" */
/** @import { Answers } from "./answers.js" */

/**
 * @typedef {object} Drop
 * @property {Upload[]} uploads
 * @property {Workspace} before The work that it is read against.
 * @property {Workspace | null} loaded The work just after it was loaded, if it was.
 * @property {Answers} answers
 * @property {SheetView[]} sheets
 */

export const review = signal(/** @type {Drop | null} */ (null));

/** @param {Question} question */
export const isOpen = ({ weight, isAnswered }) => weight !== "settled" && !isAnswered;

/** Fetches the gazetteer if the files need it. @type {(inputs: Inputs, uploads: Upload[], setting: DropSetting) => ReturnType<typeof call<"takeDrop">>} */
export async function readUploads(inputs, uploads, setting) {
  const first = await call("takeDrop", inputs, uploads, setting);
  if (!first.lacksPlaces) return first;
  await call("installGazetteer", await gazetteerBytes());
  return call("takeDrop", inputs, uploads, setting);
}

/** @type {(work: Workspace, uploads: Upload[], answers: Answers) => ReturnType<typeof readUploads>} */
export async function readDrop(work, uploads, answers) {
  const own = work.tables.filter((table) => !table.preset && !table.isSample && !table.parts);
  const tables = own.map(({ name, rates }) => /** @type {[string, string]} */ ([name, rates]));
  const setting = { answers, remembered: rememberedAnswers(), tables };
  const read = await readUploads(work.inputs, uploads, setting);
  // A sample's synthetic leases mustn't become the bill of the user's own requests.
  const { leases, linkRules: _, ...bare } = work.inputs;
  const hasOwnRequests = read.intake.inputs && read.intake.inputs.requests !== work.inputs.requests;
  return leases && hasOwnRequests && work.credit ? readUploads(bare, uploads, setting) : read;
}

/**
 * A column's question is settled by its role, and so is no longer put. It stays on show, to be answered otherwise.
 * @type {(sheet: SheetView, before: SheetView | undefined, answers: Answers) => SheetView}
 */
function withAnsweredQuestions(sheet, before, answers) {
  const keys = new Set(sheet.questions.map(({ key }) => key));
  const earlier = (before?.questions ?? []).flatMap((question) => {
    const answer = answers[`${sheet.label}:${question.key}`];
    if (keys.has(question.key)) return sheet.questions.filter(({ key }) => key === question.key);
    return question.options.some(([option]) => option === answer) ? [{ ...question, answer, isAnswered: true }] : [];
  });
  const known = new Set(earlier.map(({ key }) => key));
  return { ...sheet, questions: [...earlier, ...sheet.questions.filter(({ key }) => !known.has(key))] };
}

/** Reads the drop again with these answers in place of its own. @param {Answers} answers */
export async function reread(answers) {
  const drop = review.peek();
  if (!drop) return;
  const asked = { ...drop, answers };
  review.value = asked;
  const read = await readDrop(drop.before, drop.uploads, answers).catch(complain);
  if (!read || review.peek() !== asked) return;
  const earlier = (/** @type {string} */ label) => drop.sheets.find((sheet) => sheet.label === label);
  const sheets = read.sheets.map((sheet) => withAnsweredQuestions(sheet, earlier(sheet.label), answers));
  review.value = { ...asked, sheets };
}
