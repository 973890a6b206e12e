// The search and the plain designs on one generated network. The caller has loaded the wasm.
import { Network, Run } from "../pkg/telpak.js";
import { baselines } from "./baselines.js";
import { generate } from "./generator.js";

/**
 * @param {import("./generator.js").Traits} traits
 * @param {import("../pkg/telpak.js").Budget} budget
 */
export function contest(traits, budget) {
  const generated = generate(traits);
  const { cities, requests, rates } = generated.files;
  const network = new Network(cities, requests, 12, undefined, traits.protect);
  const problem = network.under(rates);
  const run = new Run(problem, { budget }, undefined);
  const { cost } = run.advance();
  run.free();
  const rivals = baselines(generated, problem, network.geography().requestEnds);
  return { files: generated.files, network, problem, cost, rivals };
}
