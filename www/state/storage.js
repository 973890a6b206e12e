// Keeps the workspace in the browser, with a shelf of the work that other work has replaced.
import { computed, effect, signal } from "@preact/signals";
import { createStore, get, update } from "idb-keyval";
import { download } from "../download.js";
import { call } from "../engine/remote.js";
import { isWorthShelving, shelved, withShelved } from "../project/shelf.js";
import { opened, projectText, stored } from "../project/stored.js";
import { complain, dismiss, messageOf, tell } from "./notices.js";
import { store, workspace } from "./workspace.js";

/** @import { Project } from "../project/stored.js" */
/** @import { Shelved } from "../project/shelf.js" */
/** @import { Workspace } from "../project/types.js" */
/** @typedef {{ revision: string, project: Project }} Saved */

/** Changes within this time of the first are saved together. */
const SAVE_AFTER_MS = 500;

/** @type {import("idb-keyval").UseStore | undefined} */
let database;
const inDatabase = () => (database ??= createStore("telpak", "work"));

export const shelf = signal(/** @type {Shelved[]} */ ([]));
const written = signal(/** @type {Workspace | null} */ (null));
const hasFailed = signal(false);

export const saveState = computed(() => {
  if (hasFailed.value) return "unsaved";
  return store.work.value === written.value && store.pending.value === 0 ? "saved" : "saving";
});

/** The revision that this tab last read or wrote. Another tab has written if the store holds another. @type {string | undefined} */
let revision;
/** Replaced work that the shelf had no room for. Nothing is written over it until it is safe, or the user lets it go. @type {Shelved[]} */
let unshelved = [];
let writing = Promise.resolve();
/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;

/** @param {unknown} error */
const causeOf = (error) =>
  `The browser's storage is ${error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "unavailable"}`;

/** @param {unknown} error */
function warn(error) {
  hasFailed.value = true;
  tell("storage", {
    tone: "warning",
    title: `${causeOf(error)}, so your work is not being saved here. Use Project › Save project file to keep it.`,
  });
}

/** @param {Shelved} item */
async function putOnShelf(item) {
  shelf.value = withShelved(shelf.value, item);
  await update("shelf", (/** @type {Shelved[] | undefined} */ items) => withShelved(items ?? [], item), inDatabase());
}

/** Keeps a way back to work that is being replaced, which outlasts this tab. @type {(before: Workspace, after: Workspace) => Promise<void>} */
export async function shelve(before, after) {
  // Work that undo brings back is open again, and needs no rescue.
  unshelved = unshelved.filter((item) => item.print !== shelved(after, 0).print);
  if (isWorthShelving(before, after)) unshelved.push(shelved(before, Date.now()));
  await isReplacedWorkSafe();
}

/** Puts the replaced work on the shelf, or else offers it as a file. */
async function isReplacedWorkSafe() {
  for (const item of unshelved) {
    const release = () => {
      unshelved = unshelved.filter((other) => other !== item);
    };
    try {
      await putOnShelf(item);
      release();
    } catch (error) {
      const letGo = () => {
        release();
        dismiss("storage");
        save();
      };
      const saveFile = () => {
        download("project.telpak", projectText(/** @type {Workspace} */ (item.project.workspace)));
        letGo();
      };
      hasFailed.value = true;
      tell("storage", {
        tone: "warning",
        title: `${causeOf(error)}, so “${item.name}” can't be kept under Earlier work.`,
        lines: ["Until you choose, nothing is written over it, and the work that is open now is not being saved."],
        actions: [
          ["Save it as a project file", saveFile],
          ["Discard it", letGo],
        ],
      });
      return false;
    }
  }
  return true;
}

/** The saved workspace, if there is one that this version can open. */
export async function restore() {
  /** @type {Saved | undefined} */
  let saved;
  try {
    saved = await get("current", inDatabase());
    shelf.value = (await get("shelf", inDatabase())) ?? [];
  } catch (error) {
    warn(error);
  }
  if (!saved) return null;
  try {
    const work = await opened(call, saved.project);
    revision = saved.revision;
    return work;
  } catch (error) {
    // The revision stays unknown, so nothing overwrites it until the user says so.
    tell("error", { tone: "error", title: `The work saved in this browser can't be opened. ${messageOf(error)}.` });
    return null;
  }
}

/** @param {Saved} theirs */
function offerChoice({ project, revision: theirs }) {
  const keepMine = async () => {
    await putOnShelf({ name: project.workspace?.name ?? "Saved work", shelvedAt: Date.now(), project });
    revision = theirs;
    await save();
  };
  /** @param {Workspace} mine */
  const takeTheirs = async (mine) => {
    const work = await restore();
    return work ? { ...work, underWay: null } : mine;
  };
  hasFailed.value = true;
  tell("storage", {
    tone: "warning",
    title: "This browser holds other work, saved by another tab, so this tab's work is not being saved.",
    lines: ["Whichever you don't choose stays under Project › Earlier work."],
    actions: [
      ["Save this tab's work", () => keepMine().catch(warn)],
      ["Open the other tab's work", () => store.apply(takeTheirs, "opening the other tab's work").catch(complain)],
    ],
  });
}

async function write() {
  const work = workspace.peek();
  if (!(await isReplacedWorkSafe()) || work === written.peek()) return;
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
    inDatabase(),
  );
  if (theirs) return offerChoice(theirs);
  revision = mine.revision;
  written.value = work;
  hasFailed.value = false;
  dismiss("storage");
}

function save() {
  clearTimeout(timer);
  timer = undefined;
  writing = writing.then(write).catch(warn);
  return writing;
}

/** Saves every change from now on. The workspace as it stands is the restored one, or a sample not worth saving. */
export function saveChanges() {
  written.value = workspace.value;
  effect(() => {
    const work = workspace.value;
    // That a job has begun is saved at once, since it matters only if the page is closed soon after.
    if (work.underWay !== written.peek()?.underWay) save();
    else if (work !== written.peek()) timer ??= setTimeout(save, SAVE_AFTER_MS);
  });
  document.addEventListener("visibilitychange", () => document.hidden && save());
  addEventListener("beforeunload", (event) => {
    if (workspace.peek() === written.peek() && unshelved.length === 0 && store.pending.peek() === 0) return;
    save();
    event.preventDefault();
  });
}
