// Runs a checkout's own workers in Chromium.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { build, preview } from "vite";
import { chromiumOptions } from "../scripts/browsers.js";

/** @import { Options, Stage } from "../pkg/telpak.js" */
/** @import { Case } from "./cases.js" */

/** @param {string} checkout A folder whose wasm is built. */
export async function openChromium(checkout) {
  const outDir = mkdtempSync(join(tmpdir(), "telpak-bench-"));
  const site = {
    root: join(checkout, "bench"),
    configFile: /** @type {const} */ (false),
    logLevel: /** @type {const} */ ("error"),
    build: { outDir, emptyOutDir: true },
  };
  await build(site);
  const server = await preview({ ...site, preview: { host: "127.0.0.1", port: 0 } });
  const browser = await chromium.launch(chromiumOptions());
  const page = await browser.newPage();
  await page.goto(server.resolvedUrls?.local[0] ?? "");
  return {
    version: browser.version(),

    /** @type {(one: Case, options: Options, workers: number) => ReturnType<import("./page.js").Solve>} */
    solve: ({ inputs, rates }, options, workers) =>
      page.evaluate(
        ({ task, workers }) =>
          /** @type {import("./page.js").Solve} */ (Reflect.get(globalThis, "solve"))(task, workers),
        { task: { inputs, rates, options, start: null }, workers },
      ),

    async close() {
      await browser.close();
      await server.close();
      rmSync(outDir, { recursive: true });
    },
  };
}

/** @type {(stages: Stage[]) => number} */
export const annealingSeconds = (stages) =>
  stages.reduce((sum, stage) => sum + (stage.name === "construct" ? 0 : stage.seconds), 0);
