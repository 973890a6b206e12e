// The page's end of a worker.
import { wrap } from "comlink";
import { isWholeOnHand, wasmOnHand, wholeWasm } from "./wasm.js";
import WasmWorker from "./worker.js?worker&inline";

/** @import { Source } from "./wasm.js" */
/** @import { Api } from "./worker.js" */

/** Thrown at the callers of a worker that was shut down on purpose. */
export class Cancelled extends Error {}

/** @param {Source} source */
function spawn(source) {
  const worker = new WasmWorker();
  const api = /** @type {import("comlink").Remote<Api>} */ (wrap(worker));
  /** @type {Set<(error: Error) => void>} */
  const callers = new Set();
  return { worker, api, callers, ready: source().then((bytes) => api.load(bytes)) };
}

/** A worker that starts when it is first needed, and is replaced if it crashes. */
export class Remote {
  /** @type {ReturnType<typeof spawn> | undefined} */
  #live;
  #source;

  /** @param {Source} [source] */
  constructor(source = wholeWasm) {
    this.#source = source;
  }

  /**
   * @template {keyof Api} Name
   * @param {Name} name
   * @param {Parameters<Api[Name]>} args
   * @returns {Promise<Awaited<ReturnType<Api[Name]>>>}
   */
  call(name, ...args) {
    this.#live ??= spawn(this.#source);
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

let questions = new Remote(wasmOnHand);
let isLight = !isWholeOnHand();

/** Asks the worker that runs no search, so the answer comes at once. */
export const ask = /** @type {Remote["call"]} */ ((name, ...args) => questions.call(name, ...args));

/** From when this resolves, the whole wasm answers the questions. */
export async function takeUpWholeWasm() {
  await wholeWasm();
  if (!isLight) return;
  isLight = false;
  const retired = questions;
  questions = new Remote();
  // A worker answers in turn, so once this is back it owes nothing.
  const close = () => retired.close();
  retired.call("memoryBytes").then(close, close);
}

/** Has the whole wasm on its way before the first search or file needs it. */
export function fetchWholeWasmOnFirstUse() {
  for (const type of ["pointerdown", "keydown", "dragenter"]) {
    // Whatever needs it tries again, and says so if that fails too.
    addEventListener(type, () => takeUpWholeWasm().catch(() => {}), { once: true, capture: true });
  }
}
