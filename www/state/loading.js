// Bringing work in: the first screen, samples, project files, and what was read from dropped files.
import { FIRST_SAMPLE, PRESETS, sampleFile } from "../samples.js";
import { withLoad } from "../work/loads.js";
import { withFound } from "../work/pool.js";
import { opened } from "../work/project.js";
import { DEFAULT_SETTINGS, forNetwork, questionFor } from "../work/workspace.js";
import { ask } from "../worker/remote.js";
import { jobEnded } from "./job.js";
import { complain, dismiss, messageOf, tell } from "./notices.js";
import { optimize } from "./optimize.js";
import { restore, saveChanges, shelve } from "./storage.js";
import { store, workspace } from "./workspace.js";

/** @import { Load } from "../work/loads.js" */
/** @import { Project } from "../work/project.js" */
/** @import { Workspace } from "../work/types.js" */

const SAMPLE_SECONDS = 2;

/** @param {typeof FIRST_SAMPLE} sample */
async function sampleNetwork({ id, name, credit }) {
  const [cities = "", requests = ""] = await Promise.all([sampleFile(id, "cities"), sampleFile(id, "requests")]);
  return { name, credit, inputs: { cities, requests, wiresPerCircuit: 12 } };
}

async function firstWorkspace() {
  const tables = PRESETS.slice(0, 2).map((preset, id) => ({ ...preset, id, preset: true }));
  const network = await sampleNetwork(FIRST_SAMPLE);
  const work = forNetwork({ tables, activeId: 0, referenceId: 0, settings: DEFAULT_SETTINGS }, network);
  const bytes = new TextEncoder().encode(await sampleFile(FIRST_SAMPLE.id, "routes"));
  const { routes } = await ask("take", work.inputs, [{ name: "routes.csv", bytes, held: false, layouts: {} }]);
  if (!routes) return work;
  const found = await withFound(ask, work, {
    inputs: work.inputs,
    question: questionFor(work, 0),
    routes,
    story: { origin: "sample", how: "Optimized beforehand by the search" },
  });
  return found.work;
}

/** Opens the saved work, or else the first sample. */
export async function openFirstWork() {
  await store.begin(async () => {
    const work = (await restore()) ?? (await firstWorkspace());
    if (work.underWay) {
      tell("error", {
        tone: "warning",
        title: `${work.underWay} was under way when this page was closed, and didn't finish.`,
        lines: ["The designs that it had found are kept. Run it again for the rest."],
      });
    }
    return { ...work, underWay: null };
  });
  saveChanges();
}

/** @param {typeof FIRST_SAMPLE} sample */
export async function loadSample(sample) {
  const change = async (/** @type {Workspace} */ work) => forNetwork(work, await sampleNetwork(sample));
  const loaded = await store.apply(change, "loading the sample").catch(complain);
  dismiss("files");
  await jobEnded();
  if (loaded?.id === workspace.value.id)
    await optimize({ fromShown: false, origin: "sample", settings: { seconds: SAMPLE_SECONDS } });
}

/**
 * @param {string} name
 * @param {() => Project | Promise<Project>} read
 */
export async function openProject(name, read) {
  try {
    const change = async () => ({ ...(await opened(ask, await read())), underWay: null });
    tell("files", { tone: "info", title: `Opened ${name}.`, undoes: await store.apply(change, `opening ${name}`) });
  } catch (error) {
    tell("files", {
      tone: "error",
      title: `${name} can't be opened. ${messageOf(error)}.`,
      lines: ["Your work is as it was."],
    });
  }
}

/**
 * Loads what `read` makes of some files, in turn with every other change.
 * @param {(work: Workspace) => Promise<Load | null>} read
 * @returns {Promise<Workspace | null>} Null if nothing was loaded.
 */
export function load(read) {
  return store.apply(async (work) => {
    const found = await read(work);
    const loaded = found ? await withLoad(ask, work, found) : work;
    // The store does this itself for other work. A new edition of the same work also replaces something of the user's.
    if (loaded.id === work.id && loaded.inputs !== work.inputs) await shelve(work, loaded);
    return loaded;
  }, "loading the files");
}
