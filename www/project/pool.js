// The one pool of designs: adding to it, asking it for the best, and pruning it.
import { questionPrint } from "./basis.js";
import { fingerprint } from "./fingerprint.js";
import { memberOf, routesOf } from "./workspace.js";

/** @import { Inputs } from "../../pkg/bindings.js" */
/** @import { Made } from "../engine/designs.js" */
/** @import { Answer, Call, Best, Member, Question, Workspace } from "./types.js" */
/** @typedef {Pick<Member, "origin" | "how"> & Partial<Member>} Story */

/**
 * Past either of these, the pool forgets the questions that were asked least recently, and drops their designs. It
 * starts with the questions that had no run.
 */
const MOST_ANSWERS = 500;
const MOST_MEMBERS = 80;

/** @type {(codes: string[], routes: Uint32Array, story: Story) => Member} */
export const newMember = (codes, routes, story) => ({
  serial: 0,
  progress: "finished",
  rerouted: 0,
  basis: "",
  stages: [],
  history: [],
  ...story,
  id: fingerprint(codes.join("\n")) + fingerprint(routes),
  codes,
  routes,
});

/** The story of a design that was made to fit. @type {(source: Member, rerouted: number) => Story} */
export const mendedFrom = ({ origin, how, progress, rerouted: earlier }, rerouted) => ({
  origin,
  how,
  progress,
  rerouted: earlier + rerouted,
});

/** Routes that the pool has already keep their story, unless a run now has more to tell. @type {(work: Workspace, member: Member) => Workspace} */
export function withMember(work, member) {
  const known = memberOf(work, member.id);
  if (known && known.progress !== "running" && member.history.length === 0 && member.stages.length === 0) return work;
  const serial = work.serial + 1;
  return { ...work, serial, pool: [{ ...member, serial }, ...work.pool.filter((other) => other !== known)] };
}

/** Adds a design that is to stay for a while, though it may be best for no question now. @type {(work: Workspace, member: Member) => Workspace} */
export const withHeld = (work, member) =>
  withAnswer(withMember(work, member), {
    question: `held ${member.id}`,
    id: member.id,
    cost: null,
    searched: true,
    upTo: 0,
  });

/** Adds the designs of the same work at another time. @type {(work: Workspace, other: Workspace) => Workspace} */
export const withPoolOf = (work, other) => ({
  ...work,
  serial: Math.max(work.serial, other.serial),
  pool: [...work.pool, ...other.pool.filter(({ id }) => !memberOf(work, id))],
});

/** @type {(work: Workspace, question: string) => Answer | undefined} */
const answerTo = (work, question) => work.answers.find((answer) => answer.question === question);

/** @type {(work: Workspace, answer: Answer) => Workspace} */
const withAnswer = (work, answer) => ({
  ...work,
  answers: [answer, ...work.answers.filter(({ question }) => question !== answer.question)],
});

/**
 * Adds what a run found, whatever has been edited since it began.
 * @param {Call} call
 * @param {Workspace} work
 * @param {{ inputs: Inputs, question: Question, routes: Uint32Array, story: Story }} found
 */
export async function withFound(call, work, { inputs, question, routes, story }) {
  const { codes, cost, print: basis } = await call("priced", inputs, question, routes);
  const member = newMember(codes, routes, { basis, ...story });
  const print = questionPrint({ ...question, print: basis });
  const before = answerTo(work, print);
  const isBeaten = before !== undefined && (before.cost ?? Infinity) < cost && memberOf(work, before.id) !== null;
  const answer = {
    question: print,
    id: isBeaten ? before.id : member.id,
    cost: isBeaten ? before.cost : cost,
    // A change order may touch only a few requests, so it doesn't stand for a search.
    searched: story.origin !== "order" || before?.searched === true,
    upTo: before?.upTo ?? 0,
  };
  return { work: withAnswer(withMember(work, member), answer), id: member.id };
}

/**
 * A study tries its designs on all its own questions, so the pool needn't mend any for them.
 * @type {(work: Workspace, questions: Question[]) => Workspace}
 */
export function withoutMending(work, questions) {
  const prints = new Set(questions.map(questionPrint));
  const answers = work.answers.map((answer) =>
    prints.has(answer.question) ? { ...answer, upTo: work.serial } : answer,
  );
  return { ...work, answers };
}

/** @type {(work: Workspace, codes: string[], routes: Uint32Array) => Workspace} */
export function withToday(work, codes, routes) {
  const member = newMember(codes, routes, { origin: "today", how: "Routes from a routes file" });
  return { ...withMember(work, member), todayId: member.id };
}

/**
 * Each design has one chance to be mended for a question, and a run's passing designs don't take theirs.
 * @type {(work: Workspace, question: Question) => string[]}
 */
function mendableFor(work, question) {
  const upTo = answerTo(work, questionPrint(question))?.upTo ?? 0;
  const isDue = (/** @type {Member} */ { serial, progress }) => upTo === 0 || (serial > upTo && progress !== "running");
  return work.pool.filter((member) => member.origin !== "direct" && isDue(member)).map(({ id }) => id);
}

/** @type {(work: Workspace, made: Made) => Member} */
function memberFrom(work, { codes, routes, sourceId, rerouted }) {
  const source = memberOf(work, sourceId);
  return newMember(codes, routes, source ? mendedFrom(source, rerouted) : { origin: "direct", how: "Direct leases" });
}

/**
 * The best design known for each question. A design that had to be made for one joins the pool, and then competes for
 * them all, so that the answers never disagree. On a tie today's routes win, and then the newest.
 * @param {Call} call
 * @param {Workspace} work
 * @param {Question[]} questions
 * @returns {Promise<{ work: Workspace, bests: Best[] }>}
 */
export async function answered(call, work, questions) {
  let next = work;
  let mendable = questions.map((question) => mendableFor(work, question));
  /** @type {Best[]} */
  let bests;
  let poolSize;
  do {
    poolSize = next.pool.length;
    const inOrder = next.pool.toSorted((a, b) => Number(b.id === work.todayId) - Number(a.id === work.todayId));
    bests = [];
    for (const winner of await call("bests", work.inputs, questions, inOrder.map(routesOf), mendable)) {
      if ("routes" in winner) {
        const member = memberFrom(next, winner);
        next = withMember(next, member);
        bests.push({ id: member.id, cost: winner.cost });
      } else {
        bests.push(winner);
      }
    }
    mendable = questions.map(() => []);
  } while (next.pool.length > poolSize);

  for (const [at, { id, cost }] of bests.entries()) {
    const question = questionPrint(questions[at]);
    const searched = answerTo(next, question)?.searched === true;
    next = withAnswer(next, { question, id, cost, searched, upTo: next.serial });
  }
  return { work: next, bests };
}

/** Drops the designs that are best for no question on record, and that nothing refers to. @type {(work: Workspace) => Workspace} */
export function pruned(work) {
  const needed = new Set([
    ...[work.todayId, work.keptId, work.lastRunId],
    ...work.standings.map((standing) => standing.best.id),
    ...Object.values(work.studies).flatMap((study) => study.designIds),
  ]);
  const byWorth = work.answers.toSorted((a, b) => Number(b.searched) - Number(a.searched));
  for (const { id } of byWorth) if (needed.size < MOST_MEMBERS) needed.add(id);
  const answers = work.answers.filter(({ id, searched }, at) => needed.has(id) && (searched || at < MOST_ANSWERS));
  return {
    ...work,
    answers: answers.slice(0, 2 * MOST_ANSWERS),
    pool: work.pool.filter((member) => needed.has(member.id)),
  };
}
