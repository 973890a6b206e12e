import {
  button,
  choose,
  expect,
  field,
  file,
  fixMoves,
  folder,
  openTab,
  run,
  savedWorkbook,
  settled,
  test,
} from "./page.js";

/** Each labelled amount in sight: a term and its value, or a table's cell under its row's and its column's titles. */
const amountsOn = (page) =>
  page.evaluate(() => {
    const own = (cell) => [...(cell?.childNodes ?? [])].filter((node) => node.nodeName !== "SMALL");
    const title = (cell) => own(cell).reduce((text, node) => text + node.textContent, "");
    const labelsOf = (cell) => {
      if (cell.matches("dd")) return [title(cell.previousElementSibling)];
      return [title(cell.parentElement.cells[0]), title(cell.closest("table").tHead?.rows[0].cells[cell.cellIndex])];
    };
    return [...document.querySelectorAll("dd, .grid td")].flatMap((cell) => {
      const value = cell.textContent.match(/^[−+]?€[\d,]+(\.\d\d)?( ± €[\d,]+)?/)?.[0];
      return value && cell.checkVisibility() ? [{ labels: labelsOf(cell).filter(Boolean), value }] : [];
    });
  });

test("each figure has one name and one value on every tab, in the report and in the workbook", async ({ page }) => {
  await page.clock.setFixedTime("2026-12-01T12:00:00Z");
  await choose(page, folder("data/backbone"));
  await fixMoves(page, 1500);
  await openTab(page, "Compare");
  await run(page, "Compare 3 tables");
  const amounts = [];
  for (const [tab, last] of Object.entries({
    Rates: "Costs side by side",
    Compare: "Comparison",
    Orders: "Cash and payback",
    Report: "Corridors",
  })) {
    await openTab(page, tab);
    await page.getByRole("region", { name: last, exact: true }).waitFor();
    amounts.push(...(await amountsOn(page)).map((amount) => ({ ...amount, tab })));
  }
  const { Summary } = await savedWorkbook(page);
  const [, , , , margin] = Summary.find(([name]) => name === "Combined");

  const others = ["Alpina offer", "EuroWave pricing", "Nordlicht quote"];
  const ofTheDesign = amounts.filter(({ labels }) => !labels.some((label) => others.includes(label)));
  for (const [name, tabs] of Object.entries({
    "Today's bill": 4,
    "Monthly cost": 4,
    "Against today's bill": 4,
    "New bill": 2,
    Installation: 2,
    "One-time cost": 2,
  })) {
    // A row's title says what a cell is about, and so outranks its column's.
    const named = ofTheDesign.filter(({ labels }) => labels.find((label) => label !== "Combined") === name);
    const monthly = named.filter(({ labels }) => !labels.includes("Yearly cost"));
    const [value, ...rivals] = new Set(monthly.map(({ value }) => value));
    expect([name, rivals, new Set(named.map(({ tab }) => tab)).size]).toEqual([name, [], tabs]);
    const [, saved] = Summary.findLast(([title]) => title === name);
    const shown = Number(value.split(" ")[0].replace("−", "-").replace(/[€,]/g, ""));
    // The page rounds a difference to its margin's second digit, and the workbook has the cents.
    expect(Math.abs(saved - shown), name).toBeLessThanOrEqual(value.includes("±") ? margin / 10 : 0);

    const aliases = ofTheDesign.filter((amount) => amount.value === value && !amount.labels.includes(name));
    // With no exit charges, these two are one amount.
    const isTwin = ({ labels }) => [name, labels[0]].sort().join() === "Installation,One-time cost";
    expect(aliases.filter((alias) => !isTwin(alias))).toEqual([]);
  }

  const report = () =>
    page
      .getByRole("article")
      .innerText()
      .then((text) => text.replace(/The lower bound.*/, ""));
  const before = await report();
  await field(page, "Rate table").selectOption({ label: "Alpina offer" });
  await settled(page);
  await expect.poll(report).toBe(before);
});

/** Synthetic: four cities on a ring of leases that are free to leave. A line of three is cheaper, and breaks. */
const ring = (size, protect = "") => [
  file("cities.csv", "city,x,y\nA,0,0\nB,100,0\nC,100,100\nD,0,100"),
  file("requests.csv", `from,to,mbps,protect\nA,B,300,\nB,C,300,\nC,D,300,\nA,D,100,${protect}`),
  file(
    "offer.csv",
    "service,mbps,from,to,per_month\n1G,1000,A,B,100\n1G,1000,B,C,100\n1G,1000,C,D,100\n1G,1000,A,D,150",
  ),
  file(
    "leases.csv",
    `lease,from,to,mbps,per_month,months_left\n${["A,B", "B,C", "C,D", "A,D"].map((ends, at) => `L${at},${ends},${size},500,0`).join("\n")}`,
  ),
];

test("leases that survive cuts are compared with a design that does, and a weaker one says so", async ({ page }) => {
  await choose(page, ring(1000));
  await fixMoves(page, 1000);
  expect(await run(page)).toBe(45_000);
  await expect(page.getByTestId("standing")).toContainText(
    "saves $1,550.00 with no exit charges, and survives any single cut",
  );

  await button(page, "Change the protection").click();
  await field(page, "Protection").selectOption({ label: "None" });
  await run(page, "Unprotect 4 requests");
  expect(await run(page)).toBe(30_000);
  const warning =
    "It survives fewer failures than today's network: a single cut can drop 40.0% of the traffic, against 0.0% today.";
  await expect(page.getByTestId("weakness")).toContainText(warning);
  await openTab(page, "Report");
  await expect(page.getByRole("region", { name: "Recommendation" })).toContainText(warning);
  expect((await savedWorkbook(page)).Summary).toContainEqual([warning]);

  expect(await run(page, "Protect every request")).toBe(45_000);
  await expect(page.getByTestId("standing")).toContainText("survives any single cut");
  await expect(page.getByTestId("weakness")).toHaveCount(0);
});

test("the Failures tab says what spare capacity saves, as the summary counts it", async ({ page }) => {
  const [cities, requests, offer] = ring(1000);
  await choose(page, [cities, requests, offer, file("routes.csv", "route\nA > B\nB > C\nC > D\nA > D")]);
  await expect(page.getByTestId("standing")).toContainText("survives any single cut");
  await openTab(page, "Failures");
  await expect(page.getByRole("tabpanel")).toContainText(
    /drops 30% .*With spare capacity, the network survives any single cut/,
  );
});

test("spare capacity that saves less than the rounding doesn't seem to add to the loss", async ({ page }) => {
  const [cities] = ring(310);
  await choose(page, [
    cities,
    file("requests.csv", "from,to,mbps\nA,B,302\nB,C,232\nC,D,232\nA,D,232\nA,C,2"),
    file("offer.csv", "service,mbps,from,to,per_month\nS,310,A,B,1\nS,310,B,C,1\nS,310,C,D,1\nS,310,A,D,1"),
    file("routes.csv", "route\nA > B\nB > C\nC > D\nA > D\nA > B > C"),
  ]);
  await expect(page.getByTestId("standing")).toContainText("loses up to 30.2%");
  await openTab(page, "Failures");
  // The worker answers in turn, so once a failure is worked out, the headline is complete.
  await page.getByRole("grid", { name: "Failures" }).getByRole("row").nth(1).click();
  await page.getByText("Fill of links").waitFor();
  expect(await page.locator(".topics .verdict").innerText()).toBe("The worst single cut, A–B, drops 30% of traffic.");
});

test("nothing is protected unasked where today's leases have no room, or the file says what to protect", async ({
  page,
}) => {
  await choose(page, ring(300));
  await expect(page.getByTestId("assumed")).toContainText("No request has a backup route.");
  await button(page, "Project").click();
  await run(page, "New network in Mb/s");
  await choose(page, ring(1000, "link"));
  await expect(page.getByTestId("assumed")).toContainText("1 of 4 requests has a dedicated backup route.");
});
