// Edits of the network. The designs carry over: the pool keeps the routes that still hold, and finds the rest anew.
import { withInputs } from "./edits.js";

/** @import { NetworkEdit } from "../../pkg/bindings.js" */
/** @import { Call, Workspace } from "./types.js" */

/** Quotes may call a city by its code or by its name. @type {(call: Call, work: Workspace, from: string, to: string) => Promise<Workspace>} */
async function withCodeInQuotes(call, work, from, to) {
  const tables = [];
  for (const table of work.tables)
    tables.push(
      table.parts ? table : { ...table, rates: await call("withSiteRenamed", work.inputs, table.rates, from, to) },
    );
  return { ...work, tables };
}

/** @type {(call: Call, work: Workspace, edit: NetworkEdit) => Promise<Workspace>} */
export async function withNetworkEdit(call, work, edit) {
  const inputs = await call("edited", work.inputs, edit);
  let next = work;
  let { cityKeys } = work.inputs;
  if (edit.kind === "city" && edit.city && inputs.cities !== work.inputs.cities) {
    const { codes, names } = await call("geography", work.inputs);
    const code = edit.code?.trim() ?? edit.city;
    const isRenamed = code !== edit.city || (edit.name != null && edit.name !== names[codes.indexOf(edit.city)]);
    if (isRenamed) next = await withCodeInQuotes(call, next, edit.city, code);
    if (code !== edit.city) {
      const keys = await call("cityKeys", work.inputs);
      cityKeys = codes.flatMap((own, at) => {
        const now = own === edit.city ? code : own;
        return now === keys[at] ? [] : [/** @type {[string, string]} */ ([now, keys[at]])];
      });
    }
  }
  // A table that the edit emptied is missing from the new inputs.
  return withInputs(next, { linkRules: undefined, leases: undefined, asOf: undefined, ...inputs, cityKeys });
}
