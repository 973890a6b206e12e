// What a user does on the page, for the tests to share.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { test as base, expect } from "@playwright/test";
import axe from "axe-core";
import { strFromU8, unzipSync } from "fflate";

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
export const folder = (path) => readdirSync(path).map((name) => join(path, name));
export const file = (name, text) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
export const cents = (text) => Math.round(Number(text.match(/[\d,]+\.\d\d/)[0].replaceAll(",", "")) * 100);
export const button = (page, name) => page.getByRole("button", { name, exact: typeof name === "string" });
export const field = (page, name) => page.getByLabel(name, { exact: true });
export const total = (page) => page.getByTestId("total-cost");

/** From the bar, or else from the menu of the tabs that the data doesn't call for. */
export async function openTab(page, name) {
  await page.getByRole("tablist").waitFor();
  const tab = page.getByRole("tab", { name });
  if (await tab.isVisible()) return tab.click();
  await button(page, "More").click();
  await page
    .locator(".tab-bar .menu-list")
    .getByRole("button", { name: new RegExp(`^${name}`) })
    .click();
}

export const openFigures = (page) => page.getByText("Yardsticks and figures").click();

/** A second table to compare with. The first stays on show. */
export async function addRateRise(page) {
  await openTab(page, "Rates");
  await button(page, "Add a table").click();
  await run(page, "Rate rise (illustration)");
  await field(page, "Rate table").selectOption({ label: "Telpak 1969" });
  await openTab(page, "Network");
}

export async function addToReport(page, ...sections) {
  await openTab(page, "Report");
  const choices = page.getByRole("region", { name: "What goes in the report" });
  if (!(await choices.getByRole("group", { name: "Sections to add" }).isVisible()))
    await choices.getByText("add pages").click();
  for (const name of sections)
    await choices.getByRole("checkbox", { name, exact: true }).evaluate((tick) => tick.checked || tick.click());
}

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
  if (await button(page, "Explore this network").isVisible()) await run(page, "Explore this network");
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

export const pagesIn = (pdf) => pdf.toString("latin1").match(/\/Type \/Page\b/g).length;

/** Each sheet's rows by its name. Text comes as strings, and numbers as numbers. */
export async function savedWorkbook(page) {
  const bytes = await downloaded(page, "Save as workbook (.xlsx)");
  const parts = Object.entries(unzipSync(bytes)).map(([name, part]) => [name, strFromU8(part)]);
  return page.evaluate((parts) => {
    const all = (name, tag) => [...new DOMParser().parseFromString(parts[name], "text/xml").getElementsByTagName(tag)];
    const texts = all("xl/sharedStrings.xml", "si").map((item) => item.textContent);
    const read = (cell) => {
      if (cell.querySelector("f")) throw new Error("a cell is a formula");
      return cell.getAttribute("t") === "s" ? texts[cell.textContent] : Number(cell.textContent);
    };
    const rowsOf = (at) => all(`xl/worksheets/sheet${at + 1}.xml`, "row").map((row) => [...row.children].map(read));
    return Object.fromEntries(all("xl/workbook.xml", "sheet").map((one, at) => [one.getAttribute("name"), rowsOf(at)]));
  }, Object.fromEntries(parts));
}
