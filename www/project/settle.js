// After every change the workspace is settled: all its figures are read from the pool afresh, so no two tabs disagree.
import { withPrints } from "./basis.js";
import { withGoingOn } from "./edits.js";
import { answered, mendedFrom, newMember, pruned, withMember, withPoolOf } from "./pool.js";
import { isStudyCurrent, KINDS } from "./studies.js";
import { memberOf, questionFor, referenceFirst, routesOf, tableOf } from "./workspace.js";

/** @import { Kind, Specs } from "./studies.js" */
/** @import { Call, Best, Member, Workspace } from "./types.js" */

/** A combination's rates follow its parts'. @type {(call: Call, work: Workspace) => Promise<Workspace>} */
async function withCombinations(call, work) {
  const tables = [];
  for (const table of work.tables) {
    const parts = table.parts?.map((id) => tableOf(work, id));
    const rates = parts ? await call("combined", parts) : table.rates;
    tables.push(rates === table.rates ? table : { ...table, rates });
  }
  return tables.every((table, at) => table === work.tables[at]) ? work : { ...work, tables };
}

/**
 * Sets aside just what the active table can't serve, if the user chose to go on under it. All else comes back.
 * @type {(call: Call, work: Workspace) => Promise<Workspace>}
 */
async function withSetAside(call, work) {
  const { goesOn, id } = tableOf(work, work.activeId);
  const letters = goesOn ? await call("toSetAside", work.inputs, questionFor(work, id)) : undefined;
  const { setAside: before, ...whole } = work.inputs;
  const inputs = letters === before ? work.inputs : letters ? { ...whole, setAside: letters } : whole;
  // Once the table serves all, the user is asked again before it leaves any out.
  const next = goesOn && !letters ? withGoingOn(work, id, false) : work;
  return { ...next, inputs, setAside: letters ? await call("setAsideIn", inputs) : null };
}

/** What stands for today's routes where the user gave leases and no routes. @type {(call: Call, work: Workspace) => Promise<Member>} */
async function foundOverLeases(call, work) {
  const { codes, routes } = await call("overLeases", work.inputs);
  return newMember(codes, routes, { origin: "today", how: "Short routes over today's leases" });
}

/**
 * If today's routes lack some requests, those are added once, under the reference rates, so that "routes kept" are the
 * same routes under every table.
 * @type {(call: Call, work: Workspace) => Promise<Workspace>}
 */
async function withTodayKept(call, work) {
  const today = memberOf(work, work.todayId) ?? (work.inputs.leases ? await foundOverLeases(call, work) : null);
  const kept = today && (await call("kept", work.inputs, questionFor(work, work.referenceId), routesOf(today)));
  if (!kept || (work.todayId && (kept.added === 0 || kept.rerouted > 0))) return { ...work, keptId: work.todayId };
  const whole = newMember(kept.codes, kept.routes, { ...mendedFrom(today, kept.added), origin: "today" });
  return { ...withMember(work, whole), keptId: whole.id };
}

/** @type {(call: Call, work: Workspace, bests: Best[]) => Promise<Workspace>} */
async function withStandings(call, work, bests) {
  const tables = referenceFirst(work);
  const keptId = work.keptId ?? bests[0].id;
  const kept = memberOf(work, keptId);
  const rates = tables.map((table) => table.rates);
  const figures = await call("standings", work.inputs, rates, bests, kept && routesOf(kept));
  return { ...work, keptId, standings: tables.map(({ id }, at) => ({ tableId: id, best: bests[at], ...figures[at] })) };
}

/** Throws if the wasm refuses the inputs or some table. @type {(call: Call, work: Workspace) => Promise<Workspace>} */
export async function settle(call, unsettled) {
  let stocked = unsettled;
  for (const step of [withCombinations, withSetAside, withPrints, withTodayKept]) stocked = await step(call, stocked);
  const names = /** @type {(keyof Specs)[]} */ (Object.keys(KINDS)).filter((name) => isStudyCurrent(stocked, name));
  const studies = names.map((name) => {
    const kind = /** @type {Kind<unknown, object>} */ (KINDS[name]);
    const study = stocked.studies[name];
    return { name, kind, study, questions: kind.questions(stocked, study) };
  });
  const ofTables = referenceFirst(stocked).map(({ id }) => questionFor(stocked, id));
  const all = await answered(call, stocked, [...ofTables, ...studies.flatMap(({ questions }) => questions)]);

  let work = await withStandings(call, all.work, all.bests.splice(0, ofTables.length));
  for (const { name, kind, study, questions } of studies) {
    const bests = all.bests.splice(0, questions.length);
    const designIds = [...bests.map(({ id }) => id), ...(kind.holds?.(study) ?? [])];
    const read = {
      ...study,
      ...(await kind.read(call, work, study, bests)),
      designIds,
      setAside: work.setAside?.sentence,
    };
    work = { ...work, studies: { ...work.studies, [name]: read } };
  }
  return pruned(work);
}

/**
 * Records a study whose searches have ended. Its figures are for the work as it was when it began, so one that ends
 * after an edit is out of date from the start.
 * @template {keyof Specs} Name
 * @param {Call} call
 * @param {Workspace} now
 * @param {{ began: Workspace, name: Name, spec: Specs[Name] }} study
 * @returns {Promise<Workspace>}
 */
export async function withStudy(call, now, { began, name, spec }) {
  const { pool, serial } = withPoolOf(now, began);
  const unread = { ...spec, basis: KINDS[name].basis(began, spec), designIds: [] };
  const then = await settle(call, { ...began, pool, serial, answers: now.answers, studies: { [name]: unread } });
  return { ...withPoolOf(now, then), studies: { ...now.studies, [name]: then.studies[name] } };
}

const UNREAD = ["name", "credit", "activeId", "underWay", "settings", "bounds", "report"];

/** Whether a change touched anything that the figures are read from. @type {(before: Workspace, after: Workspace) => boolean} */
export const needsSettling = (before, after) =>
  before.settings.maxDetour !== after.settings.maxDetour ||
  (before.activeId !== after.activeId && after.tables.some((table) => table.goesOn)) ||
  Object.entries(after).some(([key, value]) => !UNREAD.includes(key) && value !== Reflect.get(before, key));
