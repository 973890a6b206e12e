// Bringing work in: the first screen, samples, project files, and what was read from dropped files.

import { call } from "../engine/remote.js";
import { withNewTable } from "../project/edits.js";
import { withFittingTables } from "../project/fitting.js";
import { withLoad } from "../project/loads.js";
import { withFound } from "../project/pool.js";
import { withPremises } from "../project/premises.js";
import { opened } from "../project/stored.js";
import { DEFAULT_SETTINGS, forNetwork, questionFor } from "../project/workspace.js";
import { ETHERNET, FIRST_SAMPLE, PRESETS, sampleFile, sampleWorkbooks } from "../samples.js";
import { jobEnded } from "./job.js";
import { complain, dismiss, messageOf, tell } from "./notices.js";
import { optimize } from "./optimize.js";
import { leaveWelcome, openTab } from "./page.js";
import { readUploads } from "./review.js";
import { restore, saveChanges, shelve } from "./storage.js";
import { store, workspace } from "./workspace.js";

/** @import { Measure } from "../../pkg/bindings.js" */
/** @import { Sample } from "../samples.js" */
/** @import { Load } from "../project/loads.js" */
/** @import { Project } from "../project/stored.js" */
/** @import { Inputs, Workspace } from "../project/types.js" */

const SAMPLE_SECONDS = 2;
const FIRST_PRESETS = PRESETS.slice(0, 1);

/** @type {(file: { name: string, bytes: Uint8Array }) => import("../../pkg/bindings.js").Upload} */
const uploadOf = (file) => ({ ...file, held: false, layouts: new Map() });

/** @type {(sample: Sample) => Promise<{ inputs: Inputs, tariffs: [name: string, rates: string][] }>} */
async function readSample({ id, carriers = {}, asOf }) {
  if (asOf) {
    const uploads = (await sampleWorkbooks(id)).map(uploadOf);
    const setting = { answers: {}, remembered: {}, tables: [] };
    const { inputs, tariffs } = (await readUploads({ ...blankInputs("mbps"), asOf }, uploads, setting)).intake;
    return { inputs: /** @type {Inputs} */ (inputs), tariffs };
  }
  const files = ["cities", "requests", ...Object.keys(carriers)];
  const [cities, requests, ...lists] = await Promise.all(files.map((file) => sampleFile(id, file)));
  const tariffs = Object.values(carriers).map((name, at) => /** @type {[string, string]} */ ([name, lists[at]]));
  return { inputs: { cities, requests, wiresPerCircuit: 12 }, tariffs };
}

/** @type {(before: Workspace, sample: Sample) => Promise<Workspace>} */
async function withSample(before, sample) {
  const { inputs, tariffs } = await readSample(sample);
  let work = forNetwork(before, { name: sample.name, credit: sample.credit, inputs });
  for (const [name, rates] of tariffs) work = withNewTable(work, { name, rates, preset: false, isSample: true });
  return withPremises(call, before, await withFittingTables(call, before, work, FIRST_PRESETS));
}

/** @type {(measure: Measure) => Inputs} */
const blankInputs = (measure) => ({
  cities: "city,name,lat,lon\n",
  requests: `from,to,${measure}\n`,
  wiresPerCircuit: 12,
});

async function firstWorkspace() {
  const nothing = forNetwork(
    { tables: [], activeId: 0, referenceId: 0, settings: DEFAULT_SETTINGS },
    { name: "", credit: "", inputs: blankInputs("mbps") },
  );
  const [work, text] = await Promise.all([withSample(nothing, FIRST_SAMPLE), sampleFile(FIRST_SAMPLE.id, "routes")]);
  const upload = uploadOf({ name: "routes.csv", bytes: new TextEncoder().encode(text) });
  const { routes } = await call("take", work.inputs, [upload]);
  if (!routes) return work;
  const found = await withFound(call, work, {
    inputs: work.inputs,
    question: questionFor(work, work.activeId),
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
  const loaded = await store.apply((before) => withSample(before, sample), "loading the sample").catch(complain);
  if (loaded) leaveWelcome();
  dismiss("files");
  await jobEnded();
  if (loaded?.id === workspace.value.id)
    await optimize({ fromShown: false, origin: "sample", settings: { seconds: SAMPLE_SECONDS } });
}

/** A network with no cities yet. @param {Measure} measure */
export async function startNetwork(measure) {
  const inputs = blankInputs(measure);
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
    const fitted = taken === work ? work : await withFittingTables(call, work, taken, FIRST_PRESETS);
    const loaded = await withPremises(call, work, fitted);
    // The store does this itself for other work. A new edition of the same work also replaces something of the user's.
    if (loaded.id === work.id && loaded.inputs !== work.inputs) await shelve(work, loaded);
    return loaded;
  }, "loading the files");
}
