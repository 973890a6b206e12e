// How long the built page takes to load a carrier's synthetic sheet of quotes: node bench/reading.js
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { chromiumOptions } from "../scripts/browsers.js";
import { diceOf } from "./dice.js";

/** Every pair has two quotes, so these give about 62,500, 125,000 and 250,000. */
const SITES = [250, 354, 500];

/** @type {(name: string, lines: string[]) => { name: string, mimeType: string, buffer: Buffer }} */
const file = (name, lines) => ({ name, mimeType: "text/csv", buffer: Buffer.from(lines.join("\n")) });

/** @param {number} count */
function filesFor(count) {
  const dice = diceOf(count);
  const cities = ["city,lat,lon"];
  const quotes = ["Ref,A End,Z End,Speed,MRC (EUR),Cross-connect per end (monthly),NRC,Term,Status"];
  for (let a = 0; a < count; a++) {
    cities.push(`S${a},${dice.between(36, 60).toFixed(3)},${dice.between(-8, 28).toFixed(3)}`);
    for (let b = 0; b < a; b++)
      for (const speed of ["10G", "100G"])
        quotes.push(`Q-${quotes.length},S${a},S${b},${speed},${Math.round(dice.between(300, 4000))},150,1200,36,Valid`);
  }
  return [file("cities.csv", cities), file("requests.csv", ["from,to,mbps", "S0,S1,100"]), file("quotes.csv", quotes)];
}

const browser = await chromium.launch(chromiumOptions());
console.log("| quotes | seconds |\n| ---: | ---: |");
for (const count of SITES) {
  const page = await browser.newPage();
  page.setDefaultTimeout(300_000);
  const settled = () => page.waitForSelector("[data-testid=total-cost][aria-busy=false]");
  await page.goto(pathToFileURL("dist/telpak.html").href);
  await settled();
  await page.locator("input[type=file]").setInputFiles(filesFor(count));
  const began = performance.now();
  await page.getByText(`${count} cities · 1 request`).waitFor();
  await settled();
  console.log(`| ${count * (count - 1)} | ${((performance.now() - began) / 1000).toFixed(1)} |`);
  await page.close();
}
await browser.close();
