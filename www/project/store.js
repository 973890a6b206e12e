// The open workspace, its undo history, and the one queue through which it changes.
import { batch, signal } from "@preact/signals";
import { withPoolOf } from "./pool.js";
import { needsSettling, settle } from "./settle.js";
import { findTable } from "./workspace.js";

/** @import { Call, Workspace } from "./types.js" */
/** @typedef {{ label: string, work: Workspace, mergeKey?: string }} Step */
/** @typedef {(work: Workspace) => Workspace | Promise<Workspace>} Change */

const STEPS_KEPT = 60;

/**
 * Undo takes back edits and loads. Designs, studies and settings stay as they are now.
 * @type {(earlier: Workspace, now: Workspace) => Workspace}
 */
function revisited(earlier, now) {
  if (earlier.id !== now.id) return { ...earlier, underWay: null };
  const { name, credit, inputs, tables, activeId, referenceId, todayId } = earlier;
  return { ...withPoolOf(now, earlier), name, credit, inputs, tables, activeId, referenceId, todayId };
}

export class Store {
  /** Null until `begin`. It is settled whenever no change is pending. */
  work = signal(/** @type {Workspace | null} */ (null));
  past = signal(/** @type {Step[]} */ ([]));
  future = signal(/** @type {Step[]} */ ([]));
  /** How many changes wait their turn, or are having it. */
  pending = signal(0);
  /** Called before other work takes the place of the open work. @type {(before: Workspace, after: Workspace) => unknown} */
  onReplace = () => {};

  #call;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();

  /** @param {Call} call */
  constructor(call) {
    this.#call = call;
  }

  get #now() {
    const work = this.work.peek();
    if (!work) throw new Error("no work is open");
    return work;
  }

  /**
   * @template T
   * @param {() => Promise<T>} task
   */
  #inTurn(task) {
    this.pending.value = this.pending.peek() + 1;
    const turn = this.#queue.then(task).finally(() => {
      this.pending.value = this.pending.peek() - 1;
    });
    this.#queue = turn.catch(() => {});
    return turn;
  }

  /** Waits until no change is left in the queue. */
  async idle() {
    while (this.pending.peek() > 0) await this.#queue;
  }

  /** @param {() => Promise<Workspace>} open */
  begin(open) {
    return this.#inTurn(async () => {
      this.work.value = await settle(this.#call, await open());
    });
  }

  /**
   * Applies a change to the work as it is when its turn comes. If it throws, the work stays as it was.
   * @param {Change} change
   * @param {string} [label] Makes it a step that can be undone, and completes "Undo …".
   * @param {string} [mergeKey] Steps in a row with one key, such as keystrokes in a cell, are undone as one.
   * @returns {Promise<Workspace | null>} Null if it changed nothing.
   */
  apply(change, label, mergeKey) {
    return this.#inTurn(async () => {
      const before = this.#now;
      const after = await change(before);
      if (after === before) return null;
      return this.#commit(before, after, () => {
        if (label === undefined) return;
        const past = this.past.peek();
        const merges = mergeKey !== undefined && past.at(-1)?.mergeKey === mergeKey && this.future.peek().length === 0;
        if (!merges) this.past.value = [...past.slice(-STEPS_KEPT), { label, work: before, mergeKey }];
        this.future.value = [];
      });
    });
  }

  /**
   * Applies a job's result, unless other work has been opened since the job began.
   * @param {string} workId
   * @param {Change} change
   */
  deliver(workId, change) {
    return this.apply((work) => (work.id === workId ? change(work) : work));
  }

  /** Skips the queue, so that what is typed next goes to the table that the user chose. @param {number} tableId */
  activate(tableId) {
    const before = this.#now;
    if (!findTable(before, tableId)) return;
    this.work.value = { ...before, activeId: tableId };
    // The requests that are set aside follow the active table.
    if (needsSettling(before, this.#now)) this.apply((work) => ({ ...work, prints: [] }));
  }

  /** @param {Workspace} [only] Undoes nothing unless the work is still just this. */
  undo(only) {
    return this.#inTurn(async () => {
      if (only === undefined || only === this.#now) await this.#travel(this.past, this.future);
    });
  }

  redo() {
    return this.#inTurn(() => this.#travel(this.future, this.past));
  }

  /**
   * @param {Store["past"]} from
   * @param {Store["past"]} to
   */
  async #travel(from, to) {
    const step = from.peek().at(-1);
    if (!step) return;
    const before = this.#now;
    await this.#commit(before, revisited(step.work, before), () => {
      from.value = from.peek().slice(0, -1);
      to.value = [...to.peek(), { label: step.label, work: before }];
    });
  }

  /**
   * @param {Workspace} before
   * @param {Workspace} changed
   * @param {() => void} record Brings the history up to date.
   */
  async #commit(before, changed, record) {
    const settled = needsSettling(before, changed) ? await settle(this.#call, changed) : changed;
    if (settled.id !== before.id) await this.onReplace(before, settled);
    const { activeId } = this.#now;
    const wasSwitched = activeId !== before.activeId && findTable(settled, activeId) !== undefined;
    const after = wasSwitched ? { ...settled, activeId } : settled;
    batch(() => {
      record();
      this.work.value = after;
    });
    return after;
  }
}
