// Brings a workspace of format version 2 up to date. Its fingerprints were of the inputs' text, names and all.
import { questionPrint, withPrints } from "./basis.js";
import { fingerprint } from "./fingerprint.js";
import { KINDS } from "./studies.js";
import { findTable, printOf, questionFor, referenceFirst } from "./workspace.js";

/** @import { Kind, Specs } from "./studies.js" */
/** @import { Call, Workspace } from "./types.js" */

/** Version 2's fingerprint of the inputs and these parts. @type {(work: Workspace, parts: unknown[]) => string} */
function basis2({ inputs }, parts) {
  const fields = Object.entries(inputs).filter(([, value]) => value && value !== "none");
  const all = [...fields.sort(([a], [b]) => (a < b ? -1 : 1)).flat(), ...parts];
  return fingerprint(JSON.stringify(all.map((part) => (typeof part === "string" ? fingerprint(part) : part))));
}

/** The basis that a study had if it was current. @type {(work: Workspace, name: keyof Specs, tableId: number) => string} */
function studyBasis2(work, name, tableId) {
  const { todayId, referenceId, settings } = work;
  const table = findTable(work, tableId);
  /** @param {number[]} ids */
  const under = (...ids) => basis2(work, [todayId, settings.maxDetour, ...ids.map((id) => findTable(work, id)?.rates)]);
  const all = referenceFirst(work).map(({ id }) => id);
  if (name === "comparison") return `${under(...all)} ${all}`;
  if (name === "sweep") return under(referenceId, tableId);
  if (name === "detour") return basis2(work, [table?.rates ?? ""]);
  if (name === "protection") return basis2(work, [settings.maxDetour, table?.rates]);
  return name === "carriers" ? `${under(tableId)} ${table?.parts}` : under(tableId);
}

/** @type {(call: Call, old: Workspace) => Promise<Workspace>} */
export async function fromVersion2(call, old) {
  const work = await withPrints(call, old);
  const questions = work.tables.flatMap(({ id }) =>
    [work.settings.maxDetour, null].map((maxDetour) => ({ ...questionFor(work, id), maxDetour })),
  );
  const studies = { ...work.studies };
  for (const [name, study] of /** @type {[keyof Specs, Specs["sweep"] & { basis: string }][]} */ (
    Object.entries(studies)
  )) {
    if (study.basis !== studyBasis2(old, name, study.tableId)) continue;
    const kind = /** @type {Kind<unknown, object>} */ (KINDS[name]);
    const repeats = study.repeats?.map((repeats) => ({ ...repeats, keptIsGiven: work.todayId !== null }));
    Object.assign(studies, { [name]: { ...study, repeats, basis: kind.basis(work, study) } });
    questions.push(...kind.questions(work, study));
  }
  const asked = new Map(
    questions.map((one) => [basis2(old, [one.rates, one.maxDetour, one.variant]), questionPrint(one)]),
  );
  const priced = new Map(work.tables.map(({ id, rates }) => [basis2(old, [rates]), printOf(work, id)]));
  /** @type {<T extends { basis: string }>(item: T) => T} */
  const renewed = (item) => ({ ...item, basis: priced.get(item.basis) ?? item.basis });
  return {
    ...work,
    studies,
    answers: work.answers.map((answer) => ({ ...answer, question: asked.get(answer.question) ?? answer.question })),
    pool: work.pool.map(renewed),
    bounds: work.bounds.map(renewed),
  };
}
