// Bringing work in: the first screen, samples, dropped files and project files.
import { signal } from "@preact/signals";
import { counted } from "../format.js";
import { FIRST_SAMPLE, PRESETS, SAMPLES, sampleFile } from "../samples.js";
import { ask } from "../worker/remote.js";
import { tableBasis } from "./basis.js";
import { job, reading } from "./job.js";
import { complain, dismiss, messageOf, tell } from "./notices.js";
import { optimize } from "./optimize.js";
import { opened, parseProject } from "./project.js";
import { restore, saveChanges, shelveOpenWork } from "./storage.js";
import { withNewTable } from "./tables.js";
import {
  change,
  DEFAULT_SETTINGS,
  loaded,
  past,
  plainResult,
  tableOf,
  undo,
  withTable,
  workspace,
} from "./workspace.js";

/** @import { Inputs, Intake, Unclear, Upload } from "../../pkg/telpak.js" */
/** @import { Project } from "./project.js" */
/** @import { Workspace } from "./types.js" */

/** One byte more than the wasm accepts is enough for it to refuse a file, so no more is read. */
const MOST_BYTES = 64 * 2 ** 20 + 1;
const SAMPLE_SECONDS = 2;

/** A sheet whose columns the user is asked to assign, and the drop that it came in. */
export const assigning = signal(/** @type {{ sheet: Unclear, uploads: Upload[] } | null} */ (null));
/** Files that wait for the rest of their network. @type {Upload[]} */
let held = [];

/** Readings take turns, and jobs wait for them. @param {() => Promise<void>} read */
function inTurn(read) {
  const turn = Promise.resolve(reading.value).then(read).catch(complain);
  reading.value = turn;
  return turn.then(() => {
    if (reading.value === turn) reading.value = null;
  });
}

/**
 * The same tables and settings, for another network.
 * @param {Pick<Workspace, "tables" | "activeId" | "referenceId" | "settings">} work
 * @param {Pick<Workspace, "name" | "credit" | "inputs">} network
 * @returns {Workspace}
 */
function forNetwork({ tables, activeId, referenceId, settings }, network) {
  const blank = { today: null, comparison: null, sweep: null, order: null, detourCost: null };
  return {
    ...network,
    tables: tables.map((table) => ({ ...table, result: null })),
    activeId,
    referenceId,
    settings,
    ...blank,
  };
}

/** @param {typeof FIRST_SAMPLE} sample */
async function sampleNetwork({ id, name, credit }) {
  const [cities = "", requests = ""] = await Promise.all([sampleFile(id, "cities"), sampleFile(id, "requests")]);
  return { name, credit, inputs: { cities, requests, wiresPerCircuit: 12 } };
}

async function firstWorkspace() {
  const tables = PRESETS.slice(0, 2).map((preset, id) => ({ ...preset, id, preset: true, result: null }));
  const work = forNetwork(
    { tables, activeId: 0, referenceId: 0, settings: DEFAULT_SETTINGS },
    await sampleNetwork(FIRST_SAMPLE),
  );
  const { routes } = await ask("take", work.inputs, [
    uploadOf("routes.csv", new TextEncoder().encode(await sampleFile(FIRST_SAMPLE.id, "routes"))),
  ]);
  const result =
    routes && plainResult(routes, tableBasis(work, tables[0]), "sample", "Optimized beforehand by the search");
  return { ...work, ...withTable(work, 0, { result }) };
}

export function start() {
  return inTurn(async () => {
    loaded.value = (await restore()) ?? (await firstWorkspace());
    saveChanges();
  });
}

/** It can be had again from the picker, and would only push real work off the shelf. @param {Workspace} work */
const isBareSample = ({ name, tables, today, comparison, sweep, order }) =>
  SAMPLES.some((sample) => sample.name === name) &&
  tables.every((table) => table.preset) &&
  !(today || comparison || sweep || order);

/**
 * Puts other work in place of the open work, with two ways back: undo, and the shelf.
 * @param {string} label
 * @param {Workspace} work
 */
async function replaceWork(label, work) {
  for (const table of work.tables) await ask("check", work.inputs, table.rates);
  if (!isBareSample(workspace.value)) await shelveOpenWork();
  held = [];
  change(label, work);
}

/** @param {typeof FIRST_SAMPLE} sample */
export async function loadSample(sample) {
  await inTurn(async () => {
    await replaceWork("loading the sample", forNetwork(workspace.value, await sampleNetwork(sample)));
    dismiss("files");
  });
  // A job on the network before ends by itself, now that its inputs are gone.
  while (job.value) await new Promise((resolve) => setTimeout(resolve, 20));
  if (workspace.value.name === sample.name) await optimize({ fromShown: false, settings: { seconds: SAMPLE_SECONDS } });
}

/**
 * @param {string} name
 * @param {() => Promise<Workspace>} open
 */
async function openWork(name, open) {
  try {
    await replaceWork(`opening ${name}`, await open());
    tell("files", { tone: "info", title: `Opened ${name}.`, actions: [["Undo", undoLoad]] });
  } catch (error) {
    tell("files", {
      tone: "error",
      title: `${name} can't be opened. ${messageOf(error)}.`,
      lines: ["Your work is as it was."],
    });
  }
}

/** @param {{ name: string, project: Project }} shelved */
export const openShelved = ({ name, project }) => inTurn(() => openWork(name, () => opened(project)));

/** Goes back to before the last load, however much was done since. */
function undoLoad() {
  const at = past.value.findLastIndex((step) => /^(loading|opening) /.test(step.label));
  while (at >= 0 && past.value.length > at) undo();
  dismiss("files");
}

/** @type {(name: string, bytes: Uint8Array) => Upload} */
const uploadOf = (name, bytes) => ({ name, bytes, held: false, layouts: {} });

/** @param {File[]} files */
export function loadFiles(files) {
  return inTurn(async () => {
    const uploads = [];
    for (const file of files) {
      const head = await file.slice(0, 200).text();
      if (file.name.endsWith(".telpak") || head.includes("telpak-project")) {
        return openWork(file.name, async () => parseProject(await file.text()));
      }
      // It comes along when a design's three files are dropped, and holds nothing that routes.csv doesn't.
      if (files.length > 1 && head.includes('"total_cost"')) continue;
      uploads.push(uploadOf(file.name, new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer())));
    }
    await take([...held, ...uploads]);
  });
}

/** Reads a drop again, now that the user has assigned some columns. @param {Upload[]} uploads */
export const loadAssigned = (uploads) => inTurn(() => take(uploads));

/** @param {Upload[]} uploads */
async function take(uploads) {
  const { intake, routes } = await ask("take", workspace.value.inputs, uploads);
  const { faults, waiting, unclear, notes } = intake;
  const stillHeld = intake.hold.map((at) => ({ ...uploads[at], held: true }));
  assigning.value = unclear.length > 0 ? { sheet: unclear[0], uploads } : null;
  const forget = () => {
    held = [];
    dismiss("files");
  };

  if (faults.listed.length > 0) {
    const lines = faults.listed.map(
      ({ file, row, value, cause }) => `${file}${row ? `, row ${row}` : ""}${value ? `, “${value}”` : ""}: ${cause}`,
    );
    if (faults.unlisted > 0) lines.push(`… and ${counted(faults.unlisted, "more", "more")}`);
    const title =
      waiting ??
      `Found ${counted(faults.listed.length + faults.unlisted, "fault")}. Nothing was loaded, and your work is as it was.`;
    tell("files", {
      tone: waiting ? "warning" : "error",
      title,
      lines,
      actions: waiting ? [["Forget this file", forget]] : [],
    });
  } else {
    await apply(intake, routes, uploads);
    const [title, ...lines] = waiting ? [waiting, ...notes] : notes;
    tell("files", {
      tone: "info",
      title,
      lines,
      actions: [waiting ? ["Forget this file", forget] : ["Undo", undoLoad]],
    });
  }
  held = stillHeld;
}

/**
 * @param {Intake} intake
 * @param {Uint32Array | null} routes
 * @param {Upload[]} uploads
 */
async function apply({ inputs, tariffs }, routes, uploads) {
  let work = workspace.value;
  const names = uploads.map((upload) => upload.name).join(", ");
  if (inputs) work = withInputs(work, inputs, names);
  for (const [name, rates] of tariffs) {
    await ask("check", work.inputs, rates);
    work = { ...work, ...withNewTable(work, { name, rates, preset: false, result: null }) };
  }
  if (routes) {
    const table = tableOf(work, work.activeId);
    const today = (await ask("design", work.inputs, table.rates, routes)).routes;
    work = {
      ...work,
      today,
      ...withTable(work, table.id, {
        result: plainResult(today, tableBasis(work, table), "today", "Today's routes, priced as they stand"),
      }),
    };
  }
  if (inputs || routes) await replaceWork("loading the files", work);
  else if (tariffs.length > 0) change("loading the files", work);
}

/** New requests among the user's own cities keep the designs, which are then out of date. @type {(work: Workspace, inputs: Inputs, name: string) => Workspace} */
const withInputs = (work, inputs, name) =>
  inputs.cities === work.inputs.cities && !work.credit
    ? { ...work, inputs }
    : forNetwork(work, { name, credit: "", inputs });
