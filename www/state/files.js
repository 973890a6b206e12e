// Dropped and pasted files: reading them, holding those that wait for others, and saying what was read.
import { signal } from "@preact/signals";
import { counted } from "../format.js";
import { parseProject } from "../work/project.js";
import { ask } from "../worker/remote.js";
import { load, openProject } from "./loading.js";
import { complain, dismiss, tell } from "./notices.js";

/** @import { Intake, Preview, Upload } from "../../pkg/telpak.js" */
/** @import { Workspace } from "../work/types.js" */

/** One byte more than the wasm accepts is enough for it to refuse a file, so no more is read. */
const MOST_BYTES = 64 * 2 ** 20 + 1;

/** A sheet whose columns the user is asked to assign, and the drop that it came in. */
export const assigning = signal(/** @type {{ sheet: Preview, uploads: Upload[] } | null} */ (null));
/** Whether a drop is being looked at, before it joins the store's queue. */
export const isSniffing = signal(false);
/** Files that wait for the rest of their network, for as long as the same work is open. */
let held = { workId: "", uploads: /** @type {Upload[]} */ ([]) };

/** @param {File[]} files */
export async function loadFiles(files) {
  isSniffing.value = true;
  try {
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

/** Reads a drop again, now that the user has assigned some columns. @param {Upload[]} uploads */
export const loadAssigned = (uploads) => take(async () => uploads);

/** @param {Workspace} work */
const heldFor = (work) => (held.workId === work.id ? held.uploads : []);

/** @type {(file: File) => Promise<Upload>} */
async function uploadOf(file) {
  const bytes = new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer());
  return { name: file.name, bytes, held: false, layouts: {} };
}

/** @param {(work: Workspace) => Promise<Upload[]>} gather */
async function take(gather) {
  /** @type {Intake | undefined} */
  let read;
  try {
    const loaded = await load(async (work) => {
      const uploads = await gather(work);
      const { intake, routes } = await ask("take", work.inputs, uploads);
      read = intake;
      held = { workId: work.id, uploads: intake.hold.map((at) => ({ ...uploads[at], held: true })) };
      assigning.value = intake.unclear.length > 0 ? { sheet: intake.unclear[0], uploads } : null;
      const name = uploads.map((upload) => upload.name).join(", ");
      return intake.faults.listed.length > 0 ? null : { name, inputs: intake.inputs, tariffs: intake.tariffs, routes };
    });
    if (read) tellOf(read, loaded);
  } catch (error) {
    dismiss("files");
    complain(error);
  }
}

function forget() {
  held = { workId: "", uploads: [] };
  dismiss("files");
}

/** @type {(intake: Intake, loaded: Workspace | null) => void} */
function tellOf({ faults, waiting, notes }, loaded) {
  /** @type {[string, () => void][]} */
  const actions = waiting ? [["Forget this file", forget]] : [];
  if (faults.listed.length === 0) {
    const [title, ...lines] = waiting ? [waiting, ...notes] : notes;
    return tell("files", { tone: "info", title, lines, actions, undoes: loaded });
  }
  const lines = faults.listed.map(
    ({ file, row, value, cause }) => `${file}${row ? `, row ${row}` : ""}${value ? `, “${value}”` : ""}: ${cause}`,
  );
  if (faults.unlisted > 0) lines.push(`… and ${counted(faults.unlisted, "more", "more")}`);
  const count = counted(faults.listed.length + faults.unlisted, "fault");
  const title = waiting ?? `Found ${count}. Nothing was loaded, and your work is as it was.`;
  tell("files", { tone: waiting ? "warning" : "error", title, lines, actions });
}
