// The npm package's entry. Every name here is released, and docs/programs.md describes it.
// The wasm has further exports, which are the page's own.
export {
  AskTrial,
  Bound,
  default,
  gapText,
  initSync,
  Network,
  Plan,
  Problem,
  ProtectionLadder,
  Run,
} from "./bindings.js";
export * from "./released.js";
