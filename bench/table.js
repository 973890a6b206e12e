// The benchmarks print Markdown tables.

/** @type {(values: number[]) => number} */
export const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;

/** How far a cost is above another, in per cent. @type {(cost: number, base: number) => number} */
export const above = (cost, base) => (cost / base - 1) * 100;

/** @type {(gap: number) => string} */
export const percent = (gap) => (Number.isNaN(gap) ? "" : `${gap > 0 ? "+" : ""}${gap.toFixed(2)}%`);

/** @param {(string | number)[]} cells */
export const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);

/** @param {string[]} titles */
export function printHead(titles) {
  printRow(titles);
  printRow(titles.map(() => "---"));
}

/** The mean and the worst gap of each kind of network. @param {{ kind: string, gap: number }[]} gaps */
export function printGaps(gaps) {
  console.log();
  printHead(["kind", "cases", "mean gap", "worst gap"]);
  for (const kind of new Set(gaps.map((entry) => entry.kind))) {
    const own = gaps.filter((entry) => entry.kind === kind).map((entry) => entry.gap);
    printRow([kind, own.length, percent(mean(own)), percent(Math.max(...own))]);
  }
}
