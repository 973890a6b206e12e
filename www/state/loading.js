// Bringing work in: the first screen, samples, project files, and what was read from dropped files.

import { call } from "../engine/remote.js";
import { withNewTable } from "../project/edits.js";
import { withFittingTables } from "../project/fitting.js";
import { withLoad } from "../project/loads.js";
import { withFound } from "../project/pool.js";
import { opened } from "../project/stored.js";
import { DEFAULT_SETTINGS, forNetwork, questionFor } from "../project/workspace.js";
import { ETHERNET, FIRST_SAMPLE, PRESETS, sampleFile } from "../samples.js";
import { jobEnded } from "./job.js";
import { complain, dismiss, messageOf, tell } from "./notices.js";
import { optimize } from "./optimize.js";
import { openTab } from "./page.js";
import { restore, saveChanges, shelve } from "./storage.js";
import { store, workspace } from "./workspace.js";

/** @import { Sample } from "../samples.js" */
/** @import { Load } from "../project/loads.js" */
/** @import { Project } from "../project/stored.js" */
/** @import { Workspace } from "../project/types.js" */

const SAMPLE_SECONDS = 2;
const FIRST_PRESETS = PRESETS.slice(0, 2);

/** @param {Sample} sample */
async function sampleNetwork({ id, name, credit }) {
  const [cities = "", requests = ""] = await Promise.all([sampleFile(id, "cities"), sampleFile(id, "requests")]);
  return { name, credit, inputs: { cities, requests, wiresPerCircuit: 12 } };
}

async function firstWorkspace() {
  const tables = FIRST_PRESETS.map((preset, id) => ({ ...preset, id, preset: true }));
  const network = await sampleNetwork(FIRST_SAMPLE);
  const work = forNetwork({ tables, activeId: 0, referenceId: 0, settings: DEFAULT_SETTINGS }, network);
  const bytes = new TextEncoder().encode(await sampleFile(FIRST_SAMPLE.id, "routes"));
  const { routes } = await call("take", work.inputs, [{ name: "routes.csv", bytes, held: false, layouts: new Map() }]);
  if (!routes) return work;
  const found = await withFound(call, work, {
    inputs: work.inputs,
    question: questionFor(work, 0),
    routes,
    story: { origin: "sample", how: "Optimized beforehand by the search" },
  });
  return found.work;
}

/** Opens the saved work, or else the first sample. */
export async function openFirstWork() {
  const open = async () => {
    const work = (await restore()) ?? (await firstWorkspace());
    if (work.underWay) {
      tell("error", {
        tone: "warning",
        title: `${work.underWay} was under way when this page was closed, and didn't finish.`,
        lines: ["The designs that it had found are kept. Run it again for the rest."],
      });
    }
    return { ...work, underWay: null };
  };
  try {
    dismiss("error");
    // Without the wasm, saved work would seem to be damaged.
    await call("memoryBytes");
    await store.begin(open);
    saveChanges();
  } catch (error) {
    tell("error", { tone: "error", title: messageOf(error), actions: [["Try again", openFirstWork]] });
  }
}

/** @param {Sample} sample */
export async function loadSample(sample) {
  /** @param {Workspace} before */
  const change = async (before) => {
    let work = forNetwork(before, await sampleNetwork(sample));
    for (const [file, name] of Object.entries(sample.carriers ?? {})) {
      const rates = (await sampleFile(sample.id, file)) ?? "";
      work = withNewTable(work, { name, rates, preset: false, isSample: true });
    }
    return withFittingTables(call, before, work, FIRST_PRESETS);
  };
  const loaded = await store.apply(change, "loading the sample").catch(complain);
  dismiss("files");
  await jobEnded();
  if (loaded?.id === workspace.value.id)
    await optimize({ fromShown: false, origin: "sample", settings: { seconds: SAMPLE_SECONDS } });
}

/** A network with no cities yet. @param {import("../../pkg/bindings.js").Measure} measure */
export async function startNetwork(measure) {
  const inputs = { cities: "city,name,lat,lon\n", requests: `from,to,${measure}\n`, wiresPerCircuit: 12 };
  const presets = measure === "mbps" ? [ETHERNET] : FIRST_PRESETS;
  /** @param {Workspace} work */
  const change = (work) =>
    withFittingTables(call, work, forNetwork(work, { name: "New network", credit: "", inputs }), presets);
  openTab("Network");
  dismiss("files");
  await store.apply(change, "starting a network").catch(complain);
}

/**
 * @param {string} name
 * @param {() => Project | Promise<Project>} read
 */
export async function openProject(name, read) {
  try {
    const change = async () => ({ ...(await opened(call, await read())), underWay: null });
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
    const taken = found ? await withLoad(call, work, found) : work;
    const loaded = taken === work ? work : await withFittingTables(call, work, taken, FIRST_PRESETS);
    // The store does this itself for other work. A new edition of the same work also replaces something of the user's.
    if (loaded.id === work.id && loaded.inputs !== work.inputs) await shelve(work, loaded);
    return loaded;
  }, "loading the files");
}
