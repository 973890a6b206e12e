// Runs the command line on a case.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { read } from "./cases.js";

/**
 * On one thread. The inputs and the design are left in the folder, for whoever wants to audit them.
 * @param {import("./cases.js").Case} one
 * @param {string[]} options
 * @param {string} folder
 * @returns {{ cost: number, stages: import("../pkg/telpak.js").Stage[] }}
 */
export function solveNatively({ inputs, rates }, options, folder) {
  mkdirSync(folder, { recursive: true });
  /** @type {(name: string, text: string) => string} */
  const written = (name, text) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  const command = ["solve", written("cities.csv", inputs.cities), written("requests.csv", inputs.requests)];
  command.push("--tariff", written("rates.csv", rates), "--threads", "1", "--out", folder, ...options);
  if (inputs.linkRules) command.push("--link-rules", written("link-rules.csv", inputs.linkRules));
  if (inputs.leases) command.push("--leases", written("inventory.csv", inputs.leases));
  if (inputs.maxFill) command.push("--max-fill", String(inputs.maxFill));
  if (inputs.protect) command.push("--protect", inputs.protect);
  if (inputs.backups) command.push("--backups", inputs.backups);
  execFileSync("target/release/telpak", command, { stdio: "ignore" });
  const summary = JSON.parse(read(folder, "summary.json"));
  return { cost: Math.round(summary.total_cost * 100), stages: summary.stages };
}
