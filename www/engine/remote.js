// The page's end of a worker.
import { wrap } from "comlink";
import { wasmBytes } from "./wasm.js";
import WasmWorker from "./worker.js?worker&inline";

/** @import { Api } from "./worker.js" */

/** Thrown at the callers of a worker that was shut down on purpose. */
export class Cancelled extends Error {}

function spawn() {
  const worker = new WasmWorker();
  const api = /** @type {import("comlink").Remote<Api>} */ (wrap(worker));
  /** @type {Set<(error: Error) => void>} */
  const callers = new Set();
  return { worker, api, callers, ready: wasmBytes().then((bytes) => api.load(bytes)) };
}

/** A worker that starts when it is first needed, and is replaced if it crashes. */
export class Remote {
  /** @type {ReturnType<typeof spawn> | undefined} */
  #live;

  /**
   * @template {keyof Api} Name
   * @param {Name} name
   * @param {Parameters<Api[Name]>} args
   * @returns {Promise<Awaited<ReturnType<Api[Name]>>>}
   */
  call(name, ...args) {
    this.#live ??= spawn();
    const { worker, api, callers, ready } = this.#live;
    worker.onerror = (event) => this.#crash(event.message ?? "the worker didn't start");
    return new Promise((resolve, reject) => {
      callers.add(reject);
      // A worker that never got its wasm is of no use, and the next call starts another.
      ready.catch((error) => this.#live?.worker === worker && this.close(error));
      ready
        .then(() => /** @type {Function} */ (api[name])(...args))
        .then(resolve, async (error) => {
          // After a trap the wasm's memory can't be trusted.
          if (["RuntimeError", "RangeError"].includes(error.name))
            this.#crash((await api.lastPanic()) || error.message);
          else reject(error);
        })
        .finally(() => callers.delete(reject));
    });
  }

  /** @param {string} cause */
  #crash(cause) {
    this.close(new Error(`The optimizer hit an internal error and was restarted. Your work is safe. (${cause})`));
  }

  /** @param {Error} [error] */
  close(error = new Cancelled()) {
    this.#live?.worker.terminate();
    for (const reject of this.#live?.callers ?? []) reject(error);
    this.#live = undefined;
  }
}

const questions = new Remote();

/** Asks the worker that runs no search, so the answer comes at once. */
export const call = /** @type {Remote["call"]} */ ((name, ...args) => questions.call(name, ...args));
