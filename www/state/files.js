// Dropped and pasted files: reading them, holding those that wait for others, and saying what was read.
import { signal } from "@preact/signals";
import { call } from "../engine/remote.js";
import { counted } from "../format.js";
import { lapseOfProtection } from "../project/protection.js";
import { parseProject } from "../project/stored.js";
import { load, openProject } from "./loading.js";
import { complain, dismiss, tell } from "./notices.js";
import { openTab, tabs } from "./page.js";
import { store } from "./workspace.js";

/** @import { Fault, Intake, Layout, Preview } from "../../pkg/bindings.js" */
/** @typedef {Omit<import("../../pkg/bindings.js").Upload, "layouts"> & { layouts: Map<string, Layout | null> }} Upload */
/** @import { Workspace } from "../project/types.js" */

/** One byte more than the wasm accepts is enough for it to refuse a file, so no more is read. */
const MOST_BYTES = 64 * 2 ** 20 + 1;

/**
 * A drop whose columns the user may assign.
 * @typedef {object} Assigning
 * @property {Upload[]} uploads
 * @property {Preview[]} sheets
 * @property {number} unclear How many of the sheets, from the first, couldn't be told.
 * @property {Workspace | null} loaded The work just after the drop was loaded, if it was.
 */

export const assigning = signal(/** @type {Assigning | null} */ (null));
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

/**
 * Reads a drop again, in place of its first reading, with these sheets laid out as the user says.
 * @param {Assigning} drop
 * @param {Preview[]} sheets
 */
export function loadAssigned({ uploads, loaded }, sheets) {
  if (sheets.length === 0) return;
  if (loaded) store.undo(loaded).catch(complain);
  const assigned = uploads.map((upload, at) => {
    /** @type {[string, Layout | null][]} */
    const chosen = sheets.filter((sheet) => sheet.file === at).map((sheet) => [sheet.label, sheet.layout]);
    return { ...upload, held: false, layouts: new Map([...upload.layouts, ...chosen]) };
  });
  take(async () => assigned, { isAgain: true });
}

/** @param {Workspace} work */
const heldFor = (work) => (held.workId === work.id ? held.uploads : []);

/** @type {(file: File) => Promise<Upload>} */
async function uploadOf(file) {
  const bytes = new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer());
  return { name: file.name, bytes, held: false, layouts: new Map() };
}

/** The folders that the files came in, or else their own names. @param {Upload[]} uploads */
const nameOf = (uploads) => [...new Set(uploads.map((upload) => upload.name.split("/")[0]))].join(", ");

/** @param {(work: Workspace) => Promise<Upload[]>} gather */
async function take(gather, { isAgain = false } = {}) {
  /** @type {{ intake: Intake, uploads: Upload[] } | undefined} */
  let read;
  try {
    const loaded = await load(async (work) => {
      const uploads = await gather(work);

      const { intake, routes } = await call("take", work.inputs, uploads);
      read = { intake, uploads };
      held = { workId: work.id, uploads: intake.hold.map((at) => ({ ...uploads[at], held: true })) };
      if (intake.faults.listed.length > 0) return null;
      const lapse = intake.inputs && (await lapseOfProtection(call, work.inputs, intake.inputs));
      if (lapse) intake.warnings.push(lapse);
      const tariffs = intake.tariffs.filter(
        ([, rates]) => !(isAgain && work.tables.some((table) => table.rates === rates)),
      );
      return { name: nameOf(uploads), inputs: intake.inputs, tariffs, routes };
    });
    if (!read) return;
    const { intake, uploads } = read;
    const drop = { uploads, sheets: [...intake.unclear, ...intake.tables], unclear: intake.unclear.length, loaded };
    assigning.value = drop.unclear > 0 ? drop : null;
    tellOf(intake, drop);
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

/** @type {(intake: Intake, drop: Assigning) => void} */
function tellOf({ faults, waiting, notes, warnings, tariffs }, drop) {
  /** @type {[string, () => void][]} */
  const actions = [];
  if (drop.loaded && tariffs.length > 0 && tabs.value.includes("Carriers"))
    actions.push(["See which carrier, where", () => openTab("Carriers")]);
  if (drop.sheets.length > 0) actions.push(["Change columns…", () => (assigning.value = drop)]);
  if (waiting) actions.push(["Forget this file", forget]);
  if (faults.listed.length === 0) {
    const plain = notes.filter((note) => !warnings.includes(note));
    const [title = "Nothing was loaded.", ...lines] = waiting ? [waiting, ...plain] : plain;
    const tone = warnings.length > 0 ? "warning" : "info";
    return tell("files", { tone, title, lines: [...warnings, ...lines], actions, undoes: drop.loaded });
  }
  const lines = faults.listed.map(faultText);
  const unmentioned = faults.listed.reduce((rest, fault) => rest - fault.repeats, faults.unlisted);
  if (unmentioned > 0) lines.push(`… and ${counted(unmentioned, "more", "more")}`);
  const count = counted(faults.listed.length + faults.unlisted, "fault");
  const title = waiting ?? `Found ${count}. Nothing was loaded, and your work is as it was.`;
  tell("files", { tone: waiting ? "warning" : "error", title, lines, actions });
}
