// What a user does on the page, for the tests to share.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { test as base, expect } from "@playwright/test";
import axe from "axe-core";

export { expect };

/** Opens the page, and fails the test if the page throws or asks another host for anything. */
export const test = base.extend({
  page: async ({ page, baseURL }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
    page.on(
      "request",
      (request) => /^http/.test(request.url()) && !request.url().startsWith(baseURL) && faults.push(request.url()),
    );
    await page.goto("./");
    await settled(page);
    await use(page);
    expect(faults).toEqual([]);
  },
});

export const network = (name) => ["cities.csv", "requests.csv"].map((file) => `data/networks/${name}/${file}`);
export const regime = (name) => ["cities", "requests", "quotes"].map((file) => `data/regimes/${name}/${file}.csv`);
export const file = (name, text) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
export const cents = (text) => Math.round(Number(text.match(/[\d,]+\.\d\d/)[0].replaceAll(",", "")) * 100);
export const button = (page, name) => page.getByRole("button", { name, exact: typeof name === "string" });
export const field = (page, name) => page.getByLabel(name, { exact: true });
export const openTab = (page, name) => page.getByRole("tab", { name }).click();
export const total = (page) => page.getByTestId("total-cost");

/** The cost on show, once nothing is under way. Null if there is no design. */
export async function settled(page) {
  await expect(total(page)).toHaveAttribute("aria-busy", "false");
  const text = await total(page).innerText();
  return text === "No design" ? null : cents(text);
}

export async function choose(page, files) {
  await page.locator("input[type=file]").setInputFiles(files);
  return settled(page);
}

export async function drop(page, paths) {
  const files = paths.map((path) => [basename(path), readFileSync(path, "utf8")]);
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, text] of files) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.getByRole("application").dispatchEvent("drop", { dataTransfer });
  return settled(page);
}

/** A count of moves on one worker, which gives the same design on any machine. */
export async function fixMoves(page, moves) {
  if (!(await field(page, "Workers").isVisible())) await page.getByText("Settings", { exact: true }).click();
  await field(page, "Workers").fill("1");
  await field(page, "Moves, in place of time").fill(String(moves));
}

export async function run(page, name = "Optimize") {
  await button(page, name).click();
  return settled(page);
}

/** Presses each button in turn, and gives the file that the last one downloads. */
export async function downloaded(page, ...names) {
  const download = page.waitForEvent("download");
  for (const name of names) await button(page, name).click();
  return readFileSync(await (await download).path());
}

/** The text of each cell of a table of figures, by row, once the table is there: a worker works most of them out. */
export async function cellsOf(page, name) {
  const rows = page.getByRole("region", { name, exact: true }).locator("tbody tr");
  let cells = [];
  await expect(async () => {
    cells = await rows.evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
    expect(cells, `the rows of ${name}`).not.toEqual([]);
  }).toPass({ timeout: 45_000 });
  return cells;
}

/** Runs the command line that build-native.js built, and gives a reader of the files that it wrote. */
export function native(...args) {
  const out = mkdtempSync(join(tmpdir(), "telpak-"));
  execFileSync(process.env.TELPAK_NATIVE, [...args, "--out", out], { stdio: "pipe" });
  return (name) => readFileSync(join(out, name), "utf8");
}

/** Three cities where B–C and A–C can share A–B's trunk. */
export const TRIANGLE = [
  file("cities.csv", "city,x,y\nA,0,0\nB,100,0\nC,100,10\n"),
  file("requests.csv", "from,to,circuits\nA,B,200\nA,C,30\n"),
];

export const saved = (page) => expect(page.getByTestId("save-state")).toHaveText("Saved in this browser");

/** The small fields of the work that the browser's storage holds. */
export const storedWork = (page) =>
  page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const database = await done(indexedDB.open("telpak"));
    const current = await done(database.transaction("work").objectStore("work").get("current"));
    database.close();
    return current && { lastRunId: current.project.workspace.lastRunId, underWay: current.project.workspace.underWay };
  });

/** The page fits its window, and axe finds nothing serious. */
export async function expectAccessible(page, where) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  expect(
    serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    where,
  ).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth), where).toBe(page.viewportSize().width);
}

export const card = (page) => page.getByRole("region", { name: "Selection" });

/** Fills in a form's fields by their labels, and presses one of its buttons. */
export async function submit(page, name, fields, press) {
  const form = page.getByRole("form", { name });
  for (const [label, value] of Object.entries(fields)) await field(form, label).fill(value);
  await button(form, press).click();
  return settled(page);
}

/** Opens the card of the link between two cities. */
export async function openLink(page, From, To) {
  if (await button(page, "Find a link…").isVisible()) await button(page, "Find a link…").click();
  await submit(page, "Find a link", { From, To }, "Show the link");
  return card(page);
}
