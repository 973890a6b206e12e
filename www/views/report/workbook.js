// All the results as one workbook, with a sheet for each table. Studies that are out of date stay out.
import { download } from "../../download.js";
import { call } from "../../engine/remote.js";
import { wordsFor } from "../../format.js";
import { contextOf, ordersFor } from "../../project/leases.js";
import { repeatsOf } from "../../project/margins.js";
import { keptOf } from "../../project/plan.js";
import { adviceOf, differenceOf, isTableIn, tablesIn, titleOf } from "../../project/report.js";
import { isCurrentFor, isOrderCurrent, isStudyCurrent, KINDS } from "../../project/studies.js";
import { wasteOf } from "../../project/waste.js";
import { designOf, questionFor, standingOf, tableOf } from "../../project/workspace.js";
import { provenBound } from "../../state/bound.js";
import { codesOf, pairAt } from "../../state/routes.js";
import { differenceBetween } from "../difference/between.js";
import { corridorName } from "../difference/Corridors.jsx";
import { premisesOf } from "../plan/Plan.jsx";
import { cashFigures } from "../summary/figures.js";
import { assumptionsOf } from "../summary/words.js";
import { billsOf, bylineOf, certaintyOf, decisionOf, headlineOf, risksOf } from "./lines.js";
import { sheetOfCsv, workbookOf } from "./sheets.js";

/** @import { Geography } from "../../../pkg/bindings.js" */
/** @import { Advice } from "../../project/report.js" */
/** @import { Workspace } from "../../project/types.js" */
/** @import { Sheet } from "./sheets.js" */
/** @typedef {{ work: Workspace, advice: Advice, geography: Geography, rates: string, bestId: string | null }} Source The rates and the design are the recommended ones. */

/** @type {(cents: number | null | undefined) => number | null} */
const amount = (cents) => (typeof cents === "number" ? cents / 100 : null);

/** The titles of the table of bills are released, and so differ from the page's. @type {(source: Source) => Sheet} */
function summary({ work, advice, geography }) {
  const { baseline, currency, orders } = advice;
  const from = baseline.kind === "today" ? "today" : baseline.name;
  const titles = [`Costs in ${currency}`, "A month", "A year", `Change a month from ${from}`, "Margin (±)"];
  const bills = billsOf(advice).map(({ name, cost, yearly, change }) => [
    name,
    ...[cost, yearly, change?.cents, change?.margin].map(amount),
    change?.isTooClose ? "too close to call" : null,
  ]);
  const figures = [...headlineOf(advice), ...(orders ? cashFigures(orders, currency) : [])];
  const asRows = (/** @type {string[]} */ texts) => texts.filter(Boolean).map((text) => [text]);
  const rows = [
    ...asRows([titleOf(work), ...bylineOf(work), work.credit, ...decisionOf(advice)]),
    [],
    titles,
    ...bills,
    [],
    ...figures.map(({ name, text, cents }) => [name, amount(cents) ?? text]),
    [],
    ...asRows([...certaintyOf(advice), ...risksOf(work, advice)]),
    ...asRows(assumptionsOf(work, geography).map(({ text }) => text)),
  ];
  return { name: "Summary", rows };
}

/** In the order of the workbook. @type {Record<string, (source: Source) => Promise<Sheet[]>>} */
const SHEETS = {
  async orders({ work, advice }) {
    const orders = await ordersFor(call, work, advice.tableId);
    return orders ? [sheetOfCsv("Order list", orders.csv)] : [];
  },
  async plan({ work }) {
    const { plan } = work.studies;
    if (!plan || !isStudyCurrent(work, "plan")) return [];
    const { figures, scenarios } = plan;
    const files = await call("planFiles", keptOf(work, plan));
    const rows = [
      [`The plan, in ${plan.units.currency}`, "Plan", "Yardstick"],
      ["Paid within the plan", ...[figures.totalCost, figures.yardstickCost].map(amount)],
      ["Still committed at its end", ...[figures.committedAfter, figures.yardstickCommittedAfter].map(amount)],
      [],
      [figures.sentence],
      [premisesOf(plan)],
      [`Month 0 begins on ${plan.begins}.`],
    ];
    const whatIf = [
      ["growth_shift", "first_year_held", "having_known", "difference"],
      ...scenarios.map(({ shift, held, known }) => [shift, ...[held, known, held - known].map(amount)]),
    ];
    return [
      { name: "Plan", rows },
      ...["years", "calendar", "orders"].map((name) => sheetOfCsv(`Plan ${name}`, files[`${name}.csv`])),
      ...(scenarios.length > 0 ? [{ name: "Plan what-if", rows: whatIf }] : []),
      ...Object.entries(files).flatMap(([name, text]) => {
        const month = name.match(/^month-(\d+)/)?.[1];
        return month ? [sheetOfCsv(`Plan routes from month ${month}`, text)] : [];
      }),
    ];
  },
  async comparison({ work }) {
    const study = work.studies.comparison;
    if (!study || !isStudyCurrent(work, "comparison")) return [];
    const tableIds = study.tableIds.filter((id) => isTableIn(work, id));
    const spec = { ...study, tableIds, repeats: repeatsOf(study, tableIds) };
    const bests = tableIds.map((id) => standingOf(work, id).best);
    const read = /** @type {typeof study} */ (await KINDS.comparison.read(call, work, spec, bests));
    return [sheetOfCsv("Comparison", read.summaryCsv), sheetOfCsv("Designs by tables", read.matrixCsv)];
  },
  async difference({ work, advice, geography }) {
    const sides = differenceOf(work, advice)?.sides;
    if (!sides) return [];
    const { leading, otherLinks, otherCost } = (await differenceBetween(work, geography, sides)).changes.corridors;
    const rows = [
      [`From ${sides[0].name} to ${sides[1].name}`, "monthly_change"],
      ...leading.map((corridor) => [corridorName(geography, corridor), amount(corridor.cost)]),
      ...(otherLinks.length > 0 ? [["All other links", amount(otherCost)]] : []),
    ];
    return [{ name: "Difference", rows }];
  },
  carriers: async ({ work }) =>
    work.studies.carriers && isStudyCurrent(work, "carriers")
      ? [sheetOfCsv("Carriers", work.studies.carriers.csv)]
      : [],
  async network({ work }) {
    const sheets = [];
    for (const { id, name, rates } of tablesIn(work)) {
      const { best } = standingOf(work, id);
      if (best.id === null) continue;
      const { routes } = await call("design", work.inputs, { rates }, designOf(work, best.id));
      const files = await call("files", work.inputs, { rates, routes }, contextOf(work, id));
      sheets.push(sheetOfCsv(`Links ${name}`, files["links.csv"]), sheetOfCsv(`Routes ${name}`, files["routes.csv"]));
    }
    return sheets;
  },
  async sweep({ work }) {
    const study = work.studies.sweep;
    if (!study || !isStudyCurrent(work, "sweep")) return [];
    const rows = study.curves.points.map(({ value, kept, optimized, margin }) => [
      value,
      ...[kept, optimized, margin].map(amount),
    ]);
    return [{ name: "Sweep", rows: [[study.title, "routes_kept", "optimized", "optimized_change_margin"], ...rows] }];
  },
  async order({ work, advice, rates }) {
    const { inputs, studies } = work;
    if (!studies.order || !isOrderCurrent(work, advice.tableId)) return [];
    const before = await call("renumbered", inputs, designOf(work, studies.order.beforeId));
    const after = await call("design", inputs, { rates }, designOf(work, studies.order.afterId));
    return [sheetOfCsv("Change order", await call("orderCsv", inputs, { rates, routes: before }, after.routes))];
  },
  async waste({ work, advice, geography }) {
    const found = await wasteOf(call, work, advice.tableId);
    if (!found) return [];
    const { view, waste } = found;
    const { circuits, miles } = wordsFor(view.statistics.units);
    /** @type {(ends: Uint32Array, at: number) => string} */
    const pair = (ends, at) => codesOf(geography, pairAt(ends, at), " – ");
    /** @type {(kind: string, links: typeof waste.spare) => Sheet["rows"]} */
    const rowsOf = (kind, links) =>
      links.map(({ link, circuits, cost }) => [kind, pair(view.linkEnds, link), circuits, amount(cost)]);
    const links = [...rowsOf("spare", waste.spare), ...rowsOf("spill-over", waste.spill)];
    const detours = waste.detours.map(({ request, extraMiles }) => [pair(geography.requestEnds, request), extraMiles]);
    return [
      { name: "Waste", rows: [["kind", "link", circuits, "cost"], ...links] },
      { name: "Detours", rows: [["request", `extra_${miles}`], ...detours] },
    ];
  },
  async asks({ work, advice, bestId }) {
    if (bestId === null || standingOf(work, advice.tableId).traits.quotes === 0) return [];
    const { csv } = await call("asks", work.inputs, questionFor(work, advice.tableId), designOf(work, bestId));
    return [sheetOfCsv("Prices to ask for", csv)];
  },
  async failures({ work, rates, bestId }) {
    if (bestId === null) return [];
    const { csv } = await call("failures", work.inputs, rates, designOf(work, bestId));
    const price = isStudyCurrent(work, "protection") ? work.studies.protection : undefined;
    return [sheetOfCsv("Failures", csv), ...(price ? [sheetOfCsv("Protection", price.csv)] : [])];
  },
  async detour({ work, advice }) {
    const study = work.studies.detour;
    if (!study || !isCurrentFor(work, "detour", advice.tableId)) return [];
    const costs = [study.limit, ...[study.limited, study.free, study.extra, study.estimate?.margin].map(amount)];
    return [{ name: "Detour limit", rows: [["limit", "cost_with", "cost_without", "change", "margin"], costs] }];
  },
  async latency({ work }) {
    const study = work.studies.latency;
    if (!study || !isStudyCurrent(work, "latency")) return [];
    const rows = study.price.steps.map(({ maxMs, slowestMs, cost, adds, perMs }) => [
      maxMs,
      slowestMs,
      ...[cost, adds.cents, adds.margin, perMs?.cents].map(amount),
    ]);
    return [{ name: "Latency", rows: [["max_ms", "slowest_ms", "cost", "change", "margin", "per_ms"], ...rows] }];
  },
  async inputs({ work }) {
    const { cities, requests, linkRules, leases } = work.inputs;
    const tables = tablesIn(work).filter(({ parts }) => !parts);
    return [
      sheetOfCsv("Cities", cities),
      sheetOfCsv("Requests", requests),
      ...(linkRules ? [sheetOfCsv("Link rules", linkRules)] : []),
      ...(leases ? [sheetOfCsv("Leases", leases)] : []),
      ...tables.map(({ name, rates }) => sheetOfCsv(`Rates ${name}`, rates)),
    ];
  },
};

/** @param {Workspace} work */
export async function saveWorkbook(work) {
  const advice = await adviceOf(call, work, provenBound);
  if (!advice) throw new Error("there is no design to report on");
  const source = {
    work,
    advice,
    geography: await call("geography", work.inputs),
    rates: tableOf(work, advice.tableId).rates,
    bestId: standingOf(work, advice.tableId).best.id,
  };
  const sheets = [summary(source), ...(work.setAside ? [sheetOfCsv("Set aside", work.setAside.csv)] : [])];
  for (const sheetsOf of Object.values(SHEETS)) sheets.push(...(await sheetsOf(source)));
  download("report.xlsx", await workbookOf(sheets));
}
