// The lower bound for the inputs and rates on show or in the report, raised on a worker of its own whenever a core is free.
import { computed, effect, signal } from "@preact/signals";
import { Cancelled, Remote } from "../engine/remote.js";
import { isSearched } from "../project/basis.js";
import { boundOf, withBound } from "../project/bounds.js";
import { findTable } from "../project/workspace.js";
import { job, workersOf } from "./job.js";
import { complain } from "./notices.js";
import { isWelcome } from "./page.js";
import { isCurrent, latest, shown } from "./shown.js";
import { activeTable, store, workspace } from "./workspace.js";

/** @typedef {{ cost?: number, isFinal: boolean, whyPlain?: string | null }} Proof */

/** The most work for one problem. It ends sooner once the bound has settled. */
const MOST_SECONDS = 60;
/** A search that begins has its core back within one slice. */
const SLICE_SECONDS = 0.25;
/** The figure changes no oftener than this many slices, so that it can be read. */
const SLICES_PER_NEWS = 4;
/** So that it doesn't begin between keystrokes. */
const DELAY_MS = 700;

const prover = new Remote();
/** What the prover holds, and can go on with after a pause. @type {{ basis: string, slices: number } | null} */
let held = null;
/** By basis. Only a final bound goes into the workspace, since each change of that is saved. */
const proofs = signal(/** @type {Record<string, Proof>} */ ({}));
const askedFor = signal("");
const basis = computed(() => latest.value?.print ?? "");

/** @type {(print: string) => Proof | undefined} */
function proofFor(print) {
  const cost = boundOf(workspace.value, print);
  return cost === undefined ? proofs.value[print] : { cost, isFinal: true };
}

/** The highest bound proven for the problem that has this fingerprint. @param {string} print */
export const provenBound = (print) => proofFor(print)?.cost;

/** For what is on show. */
export const proof = computed(() => proofFor(basis.value));

/** The design of the open report, which need not be on show. */
export const reported = signal(/** @type {import("./shown.js").Shown | null} */ (null));

/** What the prover is to work on. The report goes first. */
const target = computed(() => {
  const other = reported.value;
  const isOpen = other && findTable(workspace.value, other.tableId) && !proofFor(other.print)?.isFinal;
  return isOpen && isSearched(workspace.value, other.tableId) ? other : latest.value;
});
const targetBasis = computed(() => target.value?.print ?? "");

/** It is worked out unasked once there is a search to judge. */
export const isBoundWanted = computed(() => {
  if (!latest.value || !store.work.value || !isCurrent.value || !shown.value.isWhole || isWelcome.value) return false;
  const isBeingSearched = job.value?.run?.question.print === basis.value;
  return askedFor.value === basis.value || isBeingSearched || isSearched(workspace.value, activeTable.value.id);
});

const hasFreeCore = () => !job.value || workersOf(workspace.value.settings) < (navigator.hardwareConcurrency || 1);
const isForShown = computed(() => targetBasis.value === basis.value);
export const isBoundRising = computed(
  () => isForShown.value && isBoundWanted.value && !proof.value?.isFinal && hasFreeCore(),
);
const isProving = computed(() => (isForShown.value ? isBoundRising.value : hasFreeCore()));

export function askForBound() {
  askedFor.value = basis.value;
}

function release() {
  held = null;
  prover.close();
}

/** @type {(key: string, news: Proof) => void} */
function note(key, news) {
  const cost = Math.max(proofs.value[key]?.cost ?? -1, news.cost ?? -1);
  proofs.value = { ...proofs.value, [key]: { ...news, cost: cost < 0 ? undefined : cost } };
}

/** @param {AbortSignal} pause */
async function raise(pause) {
  if (!target.value) return;
  const { inputs, rates, print: key } = target.value;
  const workId = workspace.value.id;
  if (held?.basis !== key) {
    held = { basis: key, slices: 0 };
    await prover.call("beginBound", inputs, rates);
  }
  const own = held;
  while (own && !pause.aborted) {
    const { cost, isSettled, whyPlain } = await prover.call("raiseBound", SLICE_SECONDS);
    own.slices++;
    if (isSettled || own.slices * SLICE_SECONDS >= MOST_SECONDS) {
      release();
      note(key, { cost, isFinal: true, whyPlain });
      if (!whyPlain) await store.deliver(workId, (work) => withBound(work, key, cost));
      return;
    }
    if (own.slices % SLICES_PER_NEWS === 0) note(key, { cost, isFinal: false });
  }
}

export function raiseBoundWhenFree() {
  targetBasis.subscribe(release);
  effect(() => {
    const key = targetBasis.value;
    if (!isProving.value) return;
    const pauser = new AbortController();
    const fail = (/** @type {unknown} */ error) => {
      if (error instanceof Cancelled) return;
      release();
      note(key, { isFinal: true });
      complain(error);
    };
    const timer = setTimeout(() => raise(pauser.signal).catch(fail), DELAY_MS);
    return () => {
      clearTimeout(timer);
      pauser.abort();
    };
  });
}
