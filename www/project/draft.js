// The rate editor's cells for one table. They may hold a mistake, and the table then keeps its last good rates.
import { signal } from "@preact/signals";
import { withRates } from "./edits.js";
import { findTable, tableOf } from "./workspace.js";

/** @import { CellFault, TableCells } from "../../pkg/bindings.js" */
/** @import { Store } from "./store.js" */
/** @import { Call, RateTable, Workspace } from "./types.js" */
/** @typedef {TableCells} Cells */
/** Changes a copy of the cells. There may be very many quotes, so their list is replaced and never changed. @typedef {(cells: Cells) => unknown} Edit */

/** @type {(cells: Cells, edits: Edit[]) => Cells} */
function edited(cells, edits) {
  const copy = { ...cells, services: structuredClone(cells.services) };
  for (const edit of edits) edit(copy);
  return copy;
}

export class RateDraft {
  cells;
  faults = signal(/** @type {CellFault[]} */ ([]));

  #store;
  #call;
  /** The table, and then the copies that were made of it because it is a preset. Edits go to the last that exists. */
  #tableIds;
  /** The rates that the table has if nothing but this draft has changed them. */
  #rates;
  #ratesBefore;
  /** The cells before the edits that wait. */
  #base;
  /** @type {Edit[]} */
  #waiting = [];

  /**
   * @param {Store} store
   * @param {Call} call
   * @param {RateTable} table
   * @param {Cells} cells
   */
  constructor(store, call, table, cells) {
    this.#store = store;
    this.#call = call;
    this.#tableIds = [table.id];
    this.#rates = table.rates;
    this.#ratesBefore = table.rates;
    this.#base = cells;
    this.cells = signal(cells);
  }

  /** @type {(store: Store, call: Call, table: RateTable) => Promise<RateDraft>} */
  static open = async (store, call, table) => new RateDraft(store, call, table, await call("rateTable", table.rates));

  /** Whether edits made here land in this table. @type {(work: Workspace, table: RateTable) => boolean} */
  isFor = (work, table) => this.target(work) === table.id;

  /** Whether the cells came from these rates, or made them. @param {RateTable} table */
  isOf = (table) => table.rates === this.#rates;

  /** The table that edits land in. @param {Workspace} work */
  target(work) {
    return this.#tableIds.findLast((id) => findTable(work, id)) ?? this.#tableIds[0];
  }

  /**
   * @param {Edit} edit
   * @param {string} [cell] Keystrokes in one cell are undone together.
   */
  async edit(edit, cell) {
    this.cells.value = edited(this.cells.peek(), [edit]);
    this.#waiting.push(edit);
    try {
      await this.#store.apply((work) => this.#write(work), "the rate edit", cell && `${this.#tableIds[0]} ${cell}`);
    } catch (error) {
      // The cells are sound but the rates were refused. They stay on show, to be put right.
      this.#rates = this.#ratesBefore;
      this.#tableIds = this.#tableIds.filter((id) => id <= (this.#store.work.peek()?.serial ?? 0));
      const cause = error instanceof Error ? error.message : String(error);
      this.faults.value = [{ service: -1, band: 0, column: "", cause }];
    }
  }

  /** Takes all the edits that wait, so that quick typing skips the states in between. @param {Workspace} work */
  async #write(work) {
    if (this.#waiting.length === 0) return work;
    const table = tableOf(work, this.target(work));
    // Something else has changed the rates since, and the edits go on top of that.
    if (!this.isOf(table)) this.#base = await this.#call("rateTable", table.rates);
    this.#base = edited(this.#base, this.#waiting.splice(0));
    this.cells.value = this.#base;

    const { rates, faults } = await this.#call("checkRateTable", this.#base);
    this.faults.value = faults;
    this.#ratesBefore = table.rates;
    this.#rates = rates ?? table.rates;
    const written = withRates(work, table.id, this.#rates);
    if (written.tableId !== table.id) this.#tableIds.push(written.tableId);
    return written.work;
  }
}
