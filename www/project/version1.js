// Brings a workspace of format version 1, in which each table and study held designs of its own, up to the pool.
import { withPrints } from "./basis.js";
import { fingerprint } from "./fingerprint.js";
import { newMember, withFound, withHeld, withMember, withToday } from "./pool.js";
import { KINDS } from "./studies.js";
import { forNetwork, questionFor, referenceFirst } from "./workspace.js";

/** @import { ComparisonFigures, Sweep, SweepCurves, Units } from "../../pkg/bindings.js" */
/** @import { Specs, Studies } from "./studies.js" */
/** @import { Call, Member, RateTable, Workspace } from "./types.js" */

/** @typedef {Pick<Member, "routes" | "basis" | "origin" | "how" | "stages" | "history"> & { finished: boolean }} Result1 */
/**
 * @typedef {object} Results1
 * @property {(RateTable & { result: Result1 | null })[]} tables
 * @property {Uint32Array | null} today
 * @property {(ComparisonFigures & { basis: string, how: string, keptIsToday: boolean, designs: { routes: Uint32Array }[] }) | null} comparison
 * @property {{ basis: string, tableId: number, title: string, sweep: Sweep, curves: SweepCurves } | null} sweep
 * @property {{ basis: string, how: string, limit: number, before: Uint32Array, after: Uint32Array } | null} order
 * @property {{ basis: string, limit: number, free: number, limited: number, routes: Uint32Array } | null} detourCost
 */
/** @typedef {Pick<Workspace, "name" | "credit" | "inputs" | "activeId" | "referenceId" | "settings"> & Results1} Workspace1 */

/** The basis of a result that was out of date when it was saved. */
const STALE = "stale";
/** Version 1 knew no others. @type {Units} */
const UNITS = { measure: "circuits", length: "miles", currency: "$" };

/** Version 1's fingerprint of the network and these parts. @type {(old: Workspace1, parts: unknown[]) => string} */
function basis1({ inputs }, parts) {
  const network = fingerprint(`${inputs.wiresPerCircuit}\n${inputs.cities}\n${inputs.requests}`);
  return fingerprint(JSON.stringify([network, ...parts]));
}

/** Version 1 recorded a run's detour limit only in its description. @param {string} how */
const limitIn = (how) => Number(how.match(/detours up to (\d+(\.\d+)?)/)?.[1]) || null;

/** @type {(call: Call, old: Workspace1, codes: string[]) => Promise<Workspace>} */
async function withDesigns(call, old, codes) {
  const tables = old.tables.map(({ id, name, rates, preset }) => ({ id, name, rates, preset }));
  let work = await withPrints(call, forNetwork({ ...old, tables }, old));
  if (old.today) work = withToday(work, codes, old.today);
  for (const { id, rates, result } of old.tables) {
    if (!result) continue;
    const { routes, origin, how, stages, history } = result;
    /** @type {import("./pool.js").Story} */
    const story = { origin, how, stages, history, progress: result.finished ? "finished" : "stopped" };
    if (origin === "today" || result.basis !== basis1(old, [rates])) {
      work = withMember(work, newMember(codes, routes, story));
    } else {
      const question = { ...questionFor(work, id), maxDetour: limitIn(how) };
      work = (await withFound(call, work, { inputs: old.inputs, question, routes, story })).work;
    }
    if (id === old.activeId && origin !== "today") work = { ...work, lastRunId: newMember(codes, routes, story).id };
  }
  return work;
}

/** @type {(call: Call, old: Workspace1) => Promise<Workspace>} */
export async function fromVersion1(call, old) {
  const { codes } = await call("geography", old.inputs);
  let work = await withDesigns(call, old, codes);
  /** @type {(routes: Uint32Array, origin: Member["origin"], how: string) => string} */
  const add = (routes, origin, how) => {
    const member = newMember(codes, routes, { origin, how });
    work = withMember(work, member);
    return member.id;
  };
  /** @type {<Name extends keyof Specs>(name: Name, isCurrent: boolean, study: Specs[Name] & Omit<Studies[Name], "basis">) => void} */
  const record = (name, isCurrent, study) => {
    const basis = isCurrent ? KINDS[name].basis(work, study) : STALE;
    work = { ...work, studies: { ...work.studies, [name]: { ...study, basis } } };
  };
  const today = old.today && fingerprint(old.today);
  const { maxDetour } = old.settings;
  const inOrder = referenceFirst(work);

  if (old.comparison) {
    const { designs, basis, ...figures } = old.comparison;
    record("comparison", basis === basis1(old, [today, maxDetour, ...inOrder.map(({ rates }) => rates)]), {
      ...figures,
      results: figures.results.map((result) => ({ ...result, statistics: { ...result.statistics, units: UNITS } })),
      tableIds: inOrder.map(({ id }) => id),
      designIds: designs.map(({ routes }) => add(routes, "search", figures.how)),
    });
  }
  if (old.sweep) {
    const { basis, ...sweep } = old.sweep;
    const table = old.tables.find(({ id }) => id === sweep.tableId);
    record("sweep", table !== undefined && basis === basis1(old, [today, maxDetour, inOrder[0].rates, table.rates]), {
      ...sweep,
      recorded: sweep.curves.points.map((point) => point.optimized),
      units: UNITS,
      tableName: table?.name ?? "a table that was deleted",
      lacksRoutes: false,
      designIds: [],
    });
  }
  if (old.order) {
    const { basis, how, limit, before, after } = old.order;
    const table = old.tables.find(({ rates }) => basis === basis1(old, [today, rates]));
    const beforeId = add(before, "order", "The routes that a change order started from");
    const afterId = add(after, "order", `A change order. ${how}`);
    const order = { tableId: table?.id ?? old.activeId, how, limit, beforeId, afterId, designIds: [beforeId, afterId] };
    record("order", table !== undefined && limitIn(how) === maxDetour, order);
  }
  if (old.detourCost) {
    const { basis, limit, free, limited, routes } = old.detourCost;
    const table = old.tables.find(({ rates }) => basis === basis1(old, [rates]));
    const designIds = [add(routes, "search", `Search with detours up to ${limit}`)];
    const { cents: extra } = await call("costChange", free, limited);
    const figures = { free, limited, extra, units: UNITS, lacksRoutes: false, designIds };
    record("detour", table !== undefined, { tableId: table?.id ?? old.activeId, limit, recorded: free, ...figures });
  }
  // Every design stays in the pool, even if another beats it under every table as they stand now.
  return work.pool.toReversed().reduce(withHeld, work);
}
