// Edits of the network. The designs carry over: the pool keeps the routes that still hold, and finds the rest anew.
import { withInputs } from "./edits.js";
import { newMember, withHeld } from "./pool.js";

/** @import { NetworkEdit } from "../../pkg/telpak.js" */
/** @import { Ask, Workspace } from "./types.js" */

/** Designs name their cities by code, so those in use are copied under the new one. @type {(work: Workspace, codes: string[], from: string, to: string) => Workspace} */
function withCodeInPool(work, codes, from, to) {
  const present = new Set(codes);
  const inUse = [work.todayId, work.lastRunId, ...work.standings.map(({ best }) => best.id)];
  let next = work;
  for (const member of work.pool.toReversed()) {
    if (!inUse.includes(member.id) && !member.codes.every((code) => present.has(code))) continue;
    // A city that had this code once, and was deleted, mustn't pass for this one.
    const renamed = member.codes.map((code) => (code === from ? to : code === to ? `${to}\n` : code));
    const copy = newMember(renamed, member.routes, member);
    next = withHeld(next, copy);
    if (member.id === work.todayId) next = { ...next, todayId: copy.id };
    if (member.id === work.lastRunId) next = { ...next, lastRunId: copy.id };
  }
  return next;
}

/** Quotes may call a city by its code or by its name. @type {(ask: Ask, work: Workspace, from: string, to: string) => Promise<Workspace>} */
async function withCodeInQuotes(ask, work, from, to) {
  const tables = [];
  for (const table of work.tables)
    tables.push(
      table.parts ? table : { ...table, rates: await ask("withSiteRenamed", work.inputs, table.rates, from, to) },
    );
  return { ...work, tables };
}

/** @type {(ask: Ask, work: Workspace, edit: NetworkEdit) => Promise<Workspace>} */
export async function withNetworkEdit(ask, work, edit) {
  const inputs = await ask("edited", work.inputs, edit);
  let next = work;
  if (edit.kind === "city" && edit.city && inputs.cities !== work.inputs.cities) {
    const { codes, names } = await ask("geography", work.inputs);
    const code = edit.code?.trim() ?? edit.city;
    const isRenamed = code !== edit.city || (edit.name != null && edit.name !== names[codes.indexOf(edit.city)]);
    if (isRenamed) next = await withCodeInQuotes(ask, next, edit.city, code);
    if (code !== edit.city) next = withCodeInPool(next, codes, edit.city, code);
  }
  // A table that the edit emptied is missing from the new inputs.
  return withInputs(next, { linkRules: undefined, ...inputs });
}
