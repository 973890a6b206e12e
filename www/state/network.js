// Edits of the network and its quotes, and the clicks on the map that place a city.
import { signal } from "@preact/signals";
import { call } from "../engine/remote.js";
import { withNetworkEdit } from "../project/cities.js";
import { withRates } from "../project/edits.js";
import { tableOf } from "../project/workspace.js";
import { store } from "./workspace.js";

/** @import { NetworkEdit } from "../../pkg/bindings.js" */

/** `pin` marks the place that was last clicked. @typedef {{ hint: string, onPlace: (place: [number, number]) => void, pin?: [number, number] }} Placing */

/** While this is set, a click on the map gives a place and chooses nothing. */
export const placing = signal(/** @type {Placing | null} */ (null));

/** Throws the reason if it is refused, for the form to show. @type {(label: string, edit: NetworkEdit) => Promise<unknown>} */
export const editNetwork = (label, edit) => store.apply((work) => withNetworkEdit(call, work, edit), label);

/** Throws likewise. @type {(tableId: number, edit: Parameters<typeof import("../engine/offers.js").withQuoteEdit>[1]) => Promise<unknown>} */
export const editQuote = (tableId, edit) =>
  store.apply(
    async (work) => withRates(work, tableId, await call("withQuoteEdit", tableOf(work, tableId).rates, edit)).work,
    "the quote edit",
  );
