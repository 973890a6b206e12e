// A workspace as it is stored: in a project file, or in the browser. docs/formats.md describes the format.
//
// Whatever was stored under a released version must keep opening. To change the shape of a workspace, raise VERSION
// and bring older ones up to it in `opened`.
import { fingerprint } from "./fingerprint.js";
import { withSectionsAdded } from "./report.js";
import { settle } from "./settle.js";
import { fromVersion1 } from "./version1.js";
import { fromVersion2 } from "./version2.js";
import { findTable, newId } from "./workspace.js";

/** @import { Call, Workspace } from "./types.js" */
/** @import { Workspace1 } from "./version1.js" */
/** @typedef {{ format: string, version: number, workspace: Workspace | Workspace1 }} Project */

const FORMAT = "telpak-project";
const VERSION = 3;
/** The keys under which a workspace of any version has packed routes. */
const ROUTE_KEYS = ["routes", "today", "before", "after"];

/** @type {(workspace: Workspace) => Project} */
export const stored = (workspace) => ({ format: FORMAT, version: VERSION, workspace });

/** @param {Project["workspace"]} workspace */
const jsonOf = (workspace) =>
  JSON.stringify(workspace, (_, value) => (value instanceof Uint32Array ? Array.from(value) : value));

/** @param {Workspace} workspace */
export function projectText(workspace) {
  const json = jsonOf({ ...workspace, underWay: null });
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
 * The workspace in today's shape, once the wasm has accepted its network, rates and routes. Throws the reason otherwise.
 * @param {Call} call
 * @param {Project} project
 * @returns {Promise<Workspace>}
 */
export async function opened(call, project) {
  checkVersion(project);
  try {
    const saved = /** @type {Workspace & Workspace1} */ (project.workspace);
    const work = await ([fromVersion1, fromVersion2][project.version - 1]?.(call, saved) ?? saved);
    if (!work.settings.nbs1973 || ![work.activeId, work.referenceId].every((id) => findTable(work, id)))
      throw new Error("a part is missing");
    return await settle(call, { ...withSectionsAdded(work), id: newId() });
  } catch (error) {
    throw new Error(`it is damaged (${error instanceof Error ? error.message : error})`);
  }
}

/** @param {string} text */
export function parseProject(text) {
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
  return project;
}
