// A workspace as it is stored: in a project file, or in the browser. docs/formats.md describes the format.
//
// Whatever was stored under a released version must keep opening. To change the shape of a workspace, raise VERSION
// and bring older ones up to it in `opened`.
import { ask } from "../worker/remote.js";
import { fingerprint } from "./basis.js";
import { messageOf } from "./notices.js";

/** @import { Workspace } from "./types.js" */
/** @typedef {{ format: string, version: number, workspace: Workspace }} Project */

const FORMAT = "telpak-project";
const VERSION = 1;
/** The keys under which a workspace has packed routes. */
const ROUTE_KEYS = ["routes", "today", "before", "after"];

/** @type {(workspace: Workspace) => Project} */
export const stored = (workspace) => ({ format: FORMAT, version: VERSION, workspace });

/** @param {Workspace} workspace */
const jsonOf = (workspace) =>
  JSON.stringify(workspace, (_, value) => (value instanceof Uint32Array ? Array.from(value) : value));

/** @param {Workspace} workspace */
export function projectText(workspace) {
  const json = jsonOf(workspace);
  return `{"format":"${FORMAT}","version":${VERSION},"checksum":"${fingerprint(json)}","workspace":${json}}\n`;
}

/** @param {Project} project */
function checkVersion(project) {
  if (project?.format !== FORMAT || !Number.isInteger(project.version) || project.version < 1)
    throw new Error("it is not a Telpak project");
  if (project.version > VERSION) {
    throw new Error(
      `it has format version ${project.version}, from a newer Telpak; this one reads up to version ${VERSION}`,
    );
  }
}

/**
 * The workspace, once the wasm has accepted its network, rates and routes. Throws the reason otherwise.
 * @param {Project} project
 */
export async function opened(project) {
  checkVersion(project);
  try {
    const { inputs, tables, today, settings, activeId, referenceId } = project.workspace;
    if (!settings.nbs1973 || ![activeId, referenceId].every((id) => tables.some((table) => table.id === id)))
      throw new Error("a part is missing");
    for (const table of tables) await ask("design", inputs, table.rates, table.result?.routes ?? today);
  } catch (error) {
    throw new Error(`it is damaged (${messageOf(error)})`);
  }
  return project.workspace;
}

/** @param {string} text */
export async function parseProject(text) {
  /** @type {Project & { checksum: string }} */
  let project;
  try {
    project = JSON.parse(text, (key, value) =>
      ROUTE_KEYS.includes(key) && Array.isArray(value) ? Uint32Array.from(value) : value,
    );
  } catch {
    throw new Error("it is damaged (cut short, or not JSON)");
  }
  checkVersion(project);
  if (project.checksum !== fingerprint(jsonOf(project.workspace) ?? ""))
    throw new Error("it is damaged (its contents don't match its checksum)");
  return opened(project);
}
