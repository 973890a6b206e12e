// A worker's entry. Every worker holds the same wasm; the page uses one for questions and the others for searches.
import { expose } from "comlink";
import init from "../../pkg/bindings.js";
import * as bound from "./bound.js";
import * as questions from "./questions.js";
import * as solver from "./solver.js";

let lastPanic = "";
/** @type {WebAssembly.Memory | undefined} */
let memory;

// A panic is logged and then traps, and the trap alone doesn't say why.
const logError = console.error;
console.error = (message) => {
  lastPanic = String(message).split("\n\nStack")[0];
  logError(message);
};

const api = {
  ...bound,
  ...questions,
  ...solver,
  /** @type {(bytes: ArrayBuffer) => Promise<void>} */
  load: async (bytes) => {
    ({ memory } = await init({ module_or_path: bytes }));
  },
  /** The wasm's memory never shrinks, so this is its peak. */
  memoryBytes: () => memory?.buffer.byteLength ?? 0,
  lastPanic: () => lastPanic,
};
expose(api);

/** @typedef {typeof api} Api */
