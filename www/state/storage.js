// Keeps the workspace in the browser, with a shelf of the work that other work has replaced.
import { effect, signal } from "@preact/signals";
import { createStore, get, update } from "idb-keyval";
import { complain, dismiss, messageOf, tell } from "./notices.js";
import { opened, stored } from "./project.js";
import { change, loaded, workspace } from "./workspace.js";

/** @import { Project } from "./project.js" */
/** @import { Workspace } from "./types.js" */
/** @typedef {{ revision: string, project: Project }} Saved */
/** @typedef {{ name: string, shelvedAt: number, project: Project }} Shelved */

const SHELF_SIZE = 5;
const store = createStore("telpak", "work");

export const shelf = signal(/** @type {Shelved[]} */ ([]));
export const saveState = signal(/** @type {"saved" | "saving" | "unsaved"} */ ("saved"));

/** The revision that this tab last read or wrote. Another tab has written if the store holds another. @type {string | undefined} */
let revision;
/** @type {Workspace | null} */
let written = null;
let writing = Promise.resolve();

/** @param {unknown} error */
function warn(error) {
  saveState.value = "unsaved";
  const cause =
    error instanceof DOMException && error.name === "QuotaExceededError"
      ? "The browser's storage is full"
      : "The browser's storage is unavailable";
  tell("storage", {
    tone: "warning",
    title: `${cause}, so your work is not being saved here. Use Project › Save project file to keep it.`,
  });
}

/**
 * @param {string} name
 * @param {Project} project
 */
async function putOnShelf(name, project) {
  /** @type {(items?: Shelved[]) => Shelved[]} */
  const added = (items = []) => [{ name, shelvedAt: Date.now(), project }, ...items].slice(0, SHELF_SIZE);
  shelf.value = added(shelf.value);
  await update("shelf", added, store);
}

/** Keeps a way back to the open work that outlasts this tab. */
export const shelveOpenWork = () => putOnShelf(workspace.value.name, stored(workspace.value)).catch(warn);

/** The saved workspace, if there is one that this version can open. */
export async function restore() {
  /** @type {Saved | undefined} */
  let saved;
  try {
    saved = await get("current", store);
    shelf.value = (await get("shelf", store)) ?? [];
  } catch (error) {
    warn(error);
  }
  if (!saved) return null;
  try {
    written = await opened(saved.project);
    revision = saved.revision;
    return written;
  } catch (error) {
    // The revision stays unknown, so nothing overwrites it until the user says so.
    tell("error", { tone: "error", title: `The work saved in this browser can't be opened. ${messageOf(error)}.` });
    return null;
  }
}

/** @param {Saved} theirs */
function offerChoice(theirs) {
  const keepMine = async () => {
    await putOnShelf(theirs.project.workspace?.name ?? "Saved work", theirs.project);
    revision = theirs.revision;
    await save();
  };
  const takeTheirs = async () => {
    await shelveOpenWork();
    const work = await restore();
    if (!work) return;
    change("opening the other tab's work", work);
    dismiss("storage");
  };
  saveState.value = "unsaved";
  tell("storage", {
    tone: "warning",
    title: "This browser holds other work, saved by another tab, so this tab's work is not being saved.",
    lines: ["Whichever you don't choose stays under Project › Earlier work."],
    actions: [
      ["Save this tab's work", () => keepMine().catch(warn)],
      ["Open the other tab's work", () => takeTheirs().catch(complain)],
    ],
  });
}

async function write() {
  const work = workspace.peek();
  if (work === written) return;
  const mine = { revision: `${Date.now()}-${Math.random()}`, project: stored(work) };
  /** @type {Saved | undefined} */
  let theirs;
  // Reading and writing in one transaction leaves no gap for another tab.
  await update(
    "current",
    (/** @type {Saved | undefined} */ saved) => {
      theirs = saved && saved.revision !== revision ? saved : undefined;
      return theirs ?? mine;
    },
    store,
  );
  if (theirs) return offerChoice(theirs);
  [revision, written] = [mine.revision, work];
  if (workspace.peek() === work) saveState.value = "saved";
  dismiss("storage");
}

function save() {
  if (saveState.peek() === "saved" && workspace.peek() !== written) saveState.value = "saving";
  writing = writing.then(write).catch(warn);
  return writing;
}

/** Saves every change from now on. The workspace as it stands is the restored one, or a sample not worth saving. */
export function saveChanges() {
  written = loaded.value;
  effect(() => {
    if (loaded.value) save();
  });
}
