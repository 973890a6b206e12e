// A worker's networks and problems. Reading a network takes a moment, so the last one is kept.
import { Network } from "../../pkg/telpak.js";

/** @import { Inputs, Problem } from "../../pkg/telpak.js" */

/** @type {{ inputs: Inputs, network: Network } | undefined} */
let kept;

/** @param {Inputs} inputs */
export function networkOf(inputs) {
  const { cities, requests, wiresPerCircuit } = inputs;
  if (
    kept?.inputs.cities !== cities ||
    kept.inputs.requests !== requests ||
    kept.inputs.wiresPerCircuit !== wiresPerCircuit
  ) {
    const network = new Network(cities, requests, wiresPerCircuit);
    kept?.network.free();
    kept = { inputs, network };
  }
  return kept.network;
}

/**
 * @template T
 * @param {Inputs} inputs
 * @param {string} rates
 * @param {(problem: Problem) => T} use
 */
export function withProblem(inputs, rates, use) {
  const problem = networkOf(inputs).under(rates);
  const answer = use(problem);
  problem.free();
  return answer;
}
