// Workers that share one search. They have no memory in common, and exchange designs through the page.
import { Remote } from "./remote.js";

/** @import { Progress } from "../../pkg/bindings.js" */
/** @import { Task } from "./solver.js" */

const ROUND_SECONDS = 0.25;
/** A round is made this many times as long as an exchange, which takes a while on a large network. */
const ROUNDS_TO_EXCHANGE = 15;

export class Team {
  /** @type {Remote[]} */
  #workers = [];
  #size = 0;
  #leader = 0;
  #exchangeSeconds = 0;

  get #members() {
    return this.#workers.slice(0, this.#size);
  }

  /** The worker that has the cheapest design. */
  get leader() {
    return this.#workers[this.#leader];
  }

  /**
   * @param {Task} task
   * @param {number} workers
   */
  async begin(task, workers) {
    const size = task.options.method === "1973" ? 1 : workers;
    while (this.#workers.length < size) this.#workers.push(new Remote());
    [this.#size, this.#leader, this.#exchangeSeconds] = [size, 0, 0];
    await Promise.all(this.#members.map((worker, member) => worker.call("begin", task, { member, size })));
  }

  /**
   * Works until the budget is spent or `stop` aborts. After a stop it may be called again.
   * @param {AbortSignal} stop
   * @param {(progress: Progress) => void} onRound
   */
  async work(stop, onRound) {
    const interrupt = () => this.#all("interrupt").catch(() => {});
    stop.addEventListener("abort", interrupt);
    try {
      for (;;) {
        const seconds = stop.aborted ? 0 : Math.max(ROUND_SECONDS, this.#exchangeSeconds * ROUNDS_TO_EXCHANGE);
        const progress = await this.#round(seconds);
        onRound(progress);
        if (stop.aborted && !progress.done) return this.#all("pause").then(() => progress);
        await this.#exchange();
        if (progress.done) return progress;
      }
    } finally {
      stop.removeEventListener("abort", interrupt);
    }
  }

  /** @param {"interrupt" | "pause"} name */
  #all(name) {
    return Promise.all(this.#members.map((worker) => worker.call(name)));
  }

  /** @param {number} seconds */
  async #round(seconds) {
    const reports = await Promise.all(this.#members.map((worker) => worker.call("work", seconds)));
    this.#leader = reports.findIndex((report) => reports.every((other) => report.cost <= other.cost));
    return { ...reports[this.#leader], done: reports.every((report) => report.done) };
  }

  async #exchange() {
    if (this.#size === 1) return;
    const began = performance.now();
    const offers = await Promise.all(this.#members.map((worker) => worker.call("offer")));
    await Promise.all(this.#members.map((worker) => worker.call("exchange", offers)));
    // The quickest, since one that the machine held up says nothing of the next.
    this.#exchangeSeconds = Math.min(this.#exchangeSeconds || Infinity, (performance.now() - began) / 1000);
  }

  /** Ends the workers at once, whatever they are doing. */
  close() {
    for (const worker of this.#workers) worker.close();
  }
}
