// Dropped and pasted files: reading them, holding those that wait for others, and saying what was read.
import { signal } from "@preact/signals";
import { call } from "../engine/remote.js";
import { counted } from "../format.js";
import { lapseOfProtection } from "../project/protection.js";
import { parseProject } from "../project/stored.js";
import { remember, rememberedAnswers } from "./answers.js";
import { load, openProject } from "./loading.js";
import { complain, dismiss, tell } from "./notices.js";
import { isOpen, readDrop, review } from "./review.js";
import { store } from "./workspace.js";

/** @import { Fault, Intake, Upload } from "../../pkg/bindings.js" */
/** @import { Workspace } from "../project/types.js" */
/** @import { Answers } from "./answers.js" */
/** @import { Drop } from "./review.js" */

/** One byte more than the wasm accepts is enough for it to refuse a file, so no more is read. */
const MOST_BYTES = 64 * 2 ** 20 + 1;
const MOST_OPEN_NOTES = 7;

/** Whether a drop is being looked at, before it joins the store's queue. */
export const isSniffing = signal(false);
/** Files that wait for the rest of their network, for as long as the same work is open. */
let held = { workId: "", uploads: /** @type {Upload[]} */ ([]) };

/** @param {File[] | Promise<File[]>} chosen */
export async function loadFiles(chosen) {
  isSniffing.value = true;
  try {
    const files = await chosen;
    const heads = await Promise.all(files.map((file) => file.slice(0, 200).text()));
    const project = files.find((file, at) => file.name.endsWith(".telpak") || heads[at].includes("telpak-project"));
    // summary.json comes along when a design's three files are dropped, and holds nothing that routes.csv doesn't.
    const tables = files.filter((_, at) => files.length === 1 || !heads[at].includes('"total_cost"'));
    if (project) openProject(project.name, async () => parseProject(await project.text()));
    else take(async (work) => [...heldFor(work), ...(await Promise.all(tables.map(uploadOf)))]);
  } catch (error) {
    complain(error);
  }
  isSniffing.value = false;
}

/** Loads a drop as the user has seen it, in place of any earlier reading of it. @param {Drop} drop */
export function loadReviewed({ uploads, loaded, answers, sheets }) {
  review.value = null;
  if (loaded) store.undo(loaded).catch(complain);
  // A held file that a corrected one has replaced was not shown, and mustn't come back.
  const shown = uploads.filter((upload, at) => !upload.held || sheets.some(({ file }) => file === at));
  take(async () => shown.map((upload) => ({ ...upload, held: false })), answers).then(() => remember(sheets, answers));
}

/** @param {Workspace} work */
const heldFor = (work) => (held.workId === work.id ? held.uploads : []);

/** @type {(file: File) => Promise<Upload>} */
async function uploadOf(file) {
  const bytes = new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer());
  return { name: file.name, bytes, held: false, layouts: new Map() };
}

/**
 * A drop with open questions waits for the user's word, unless it comes with their answers.
 * @param {(work: Workspace) => Promise<Upload[]>} gather
 * @param {Answers} [answers]
 */
async function take(gather, answers) {
  /** @type {{ intake: Intake, drop: Omit<Drop, "loaded">, asks: boolean } | undefined} */
  let read;
  try {
    const loaded = await load(async (before) => {
      const uploads = await gather(before);
      const { intake, routes, sheets, rematched } = await readDrop(before, uploads, answers ?? {});
      const asks = !answers && !intake.waiting && sheets.some(({ questions }) => questions.some(isOpen));
      read = { intake, asks, drop: { uploads, before, sheets, answers: answers ?? {} } };
      if (asks) return null;
      held = { workId: before.id, uploads: intake.hold.map((at) => ({ ...uploads[at], held: true })) };
      const isThere = (/** @type {string} */ rates) => before.tables.some((table) => table.rates === rates);
      const tariffs = intake.tariffs.filter(([, rates]) => !(answers && isThere(rates)));
      return { paths: uploads.map(({ name }) => name), inputs: intake.inputs, tariffs, routes, rematched };
    });
    if (!read) return;
    const drop = { ...read.drop, loaded };
    const lapse = loaded && read.intake.inputs && (await lapseOfProtection(call, drop.before, loaded));
    if (lapse) read.intake.warnings.push(lapse);
    if (read.asks || (!answers && !loaded && drop.sheets.some(({ isUnclear }) => isUnclear))) review.value = drop;
    if (read.asks) tellOfQuestions(drop);
    else tellOf(read.intake, drop);
  } catch (error) {
    dismiss("files");
    complain(error);
  }
}

function forget() {
  held = { workId: "", uploads: [] };
  dismiss("files");
}

/** @type {(row: number | null, value: string | null) => string} */
const placeText = (row, value) => `${row ? `, row ${row}` : ""}${value ? `, “${value}”` : ""}`;

/** @param {Fault} fault */
function faultText({ file, row, value, cause, repeats, examples }) {
  const text = `${file}${placeText(row, value)}: ${cause}`;
  if (repeats === 0) return text;
  const places = examples.map(([row, value]) => placeText(row, value).slice(2)).join("; ");
  return `${text} (and ${counted(repeats, "more like it", "more like it")}, as in ${places})`;
}

/** @type {(drop: Drop) => [string, () => void]} */
const reviewing = (drop) => ["See how it was read…", () => (review.value = drop)];

/** @param {Drop} drop */
function tellOfQuestions(drop) {
  const count = counted(drop.sheets.flatMap(({ questions }) => questions).filter(isOpen).length, "question");
  const title = `Nothing is loaded yet: there ${count.startsWith("1 ") ? "is" : "are"} ${count} about the files.`;
  tell("files", { tone: "warning", title, actions: [["Answer…", reviewing(drop)[1]]] });
}

/** What needs the user's eye always stands open. @type {(urgent: string[], plain: string[]) => { lines: string[], folded?: string[] }} */
const laidOut = (urgent, plain) =>
  plain.length > MOST_OPEN_NOTES ? { lines: urgent, folded: plain } : { lines: [...urgent, ...plain] };

/** @type {(intake: Intake, drop: Drop) => void} */
function tellOf({ faults, waiting, notes: read, warnings }, drop) {
  const known = rememberedAnswers();
  const notes = read.concat(
    drop.sheets
      .filter(({ signature }) => signature in known)
      .map(({ label }) => `${label}: read with your answers for an earlier sheet with the same headers.`),
  );
  /** @type {[string, () => void][]} */
  const actions = [];
  if (drop.sheets.length > 0) actions.push(reviewing(drop));
  if (waiting) actions.push(["Forget this file", forget]);
  const plain = notes.filter((note) => !warnings.includes(note));
  if (faults.listed.length === 0) {
    const [title = "Nothing was loaded.", ...lines] = waiting ? [waiting, ...plain] : plain;
    const tone = warnings.length > 0 ? "warning" : "info";
    return tell("files", { tone, title, ...laidOut(warnings, lines), actions, undoes: drop.loaded });
  }
  const lines = faults.listed.map(faultText);
  const unmentioned = faults.listed.reduce((rest, fault) => rest - fault.repeats, faults.unlisted);
  if (unmentioned > 0) lines.push(`… and ${counted(unmentioned, "more", "more")}`);
  const count = counted(faults.listed.length + faults.unlisted, "fault");
  const outcome = drop.loaded ? "The other files were loaded." : "Nothing was loaded, and your work is as it was.";
  tell("files", {
    tone: waiting ? "warning" : "error",
    title: waiting ?? `Found ${count}. ${outcome}`,
    ...(drop.loaded ? laidOut([...lines, ...warnings], plain) : { lines }),
    actions,
    undoes: drop.loaded,
  });
}
