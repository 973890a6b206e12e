// The benchmark's end in the browser: the page's own workers, without its views.
import { Team } from "../www/engine/team.js";

/**
 * The time includes starting the workers and reading the network.
 * @param {import("../www/engine/solver.js").Task} task
 * @param {number} workers
 */
async function solve(task, workers) {
  const [team, began] = [new Team(), performance.now()];
  await team.begin(task, workers);
  const { moves } = await team.work(new AbortController().signal, () => {});
  const seconds = (performance.now() - began) / 1000;
  const stages = (await team.leader.call("stages")).map(({ stage }) => stage);
  const routes = Array.from(await team.leader.call("routes"));
  const bytes = (await team.leader.call("memoryBytes")) * workers;
  team.close();
  return { routes, seconds, bytes, moves, stages };
}

Object.assign(globalThis, { solve });

/** @typedef {typeof solve} Solve */
