// Tables as sheets of a workbook. A cell is a number or text, and never a formula.
import { csvParseRows } from "d3-dsv";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

/** @typedef {string | number | null} Cell */
/** The first row has the titles. @typedef {{ name: string, rows: Cell[][] }} Sheet */

/** The columns of our CSV files that hold what users wrote, which may look like a number: a city `007`. */
const TEXT_COLUMNS =
  /^(from|to|city|name|service|carrier|table|design|what|cause|risks|currency|backup|lease|after_steps|(old_|new_)?route)$/;
const LONGEST_NAME = 31;

/** Takes off the apostrophe that keeps a CSV cell from running as a formula. A workbook's text needs none. @param {string} cell */
const restored = (cell) => cell.replace(/^'(?='*[=+\-@\t\r])/, "");

/** @type {(name: string, csv: string) => Sheet} */
export function sheetOfCsv(name, csv) {
  const [titles, ...rows] = csvParseRows(csv);
  /** @type {(cell: string, column: number) => Cell} */
  const typed = (cell, column) => {
    if (cell === "") return null;
    return /^-?\d+(\.\d+)?$/.test(cell) && !TEXT_COLUMNS.test(titles[column]) ? Number(cell) : restored(cell);
  };
  return { name, rows: [titles.map(restored), ...rows.map((row) => row.map(typed))] };
}

/** Names that a spreadsheet takes: short, distinct whatever their case, and with none of its reserved marks. @param {string[]} wanted */
export function sheetNames(wanted) {
  const taken = new Set();
  return wanted.map((name) => {
    const plain = name.replace(/[\p{Cc}[\]:*?/\\'"<>&]/gu, " ").trim();
    for (let copy = 1; ; copy++) {
      const ending = copy === 1 ? "" : ` (${copy})`;
      const start = plain.slice(0, LONGEST_NAME - ending.length).replace(/\p{Cs}$/u, "");
      const candidate = start.trimEnd() + ending;
      if (taken.has(candidate.toLowerCase())) continue;
      taken.add(candidate.toLowerCase());
      return candidate;
    }
  });
}

/** In characters. @param {Cell[][]} rows */
function widthsOf(rows) {
  /** @type {number[]} */
  const widths = [];
  for (const row of rows.filter((row) => row.length > 1)) {
    for (const [at, cell] of row.entries()) widths[at] = Math.max(widths[at] ?? 8, String(cell ?? "").length + 3);
  }
  return widths.map((width) => ({ width: Math.min(width, 60) }));
}

/**
 * The library keys a plain object by each cell's text, where `constructor` is taken already. So each text goes in behind
 * a space, which is taken off again in the finished file.
 * @param {Sheet[]} sheets
 */
export async function workbookOf(sheets) {
  const { default: writeXlsxFile } = await import("write-excel-file/universal");
  const names = sheetNames(sheets.map(({ name }) => name));
  /** @type {(value: Cell, isTitle: boolean) => import("write-excel-file/universal").Cell} */
  const cellOf = (value, isTitle) => {
    if (value === null) return null;
    if (typeof value === "number") return { value, type: Number };
    return { value: ` ${value}`, type: String, format: "@", ...(isTitle && { fontWeight: "bold" }) };
  };
  const written = await writeXlsxFile(
    sheets.map(({ rows }, at) => ({
      sheet: names[at],
      data: rows.map((row, line) => row.map((value) => cellOf(value, line === 0))),
      columns: widthsOf(rows),
      stickyRowsCount: 1,
    })),
  ).toBlob();
  const files = unzipSync(new Uint8Array(await written.arrayBuffer()));
  const texts = strFromU8(files["xl/sharedStrings.xml"]).replaceAll(
    '<t xml:space="preserve"> ',
    '<t xml:space="preserve">',
  );
  return new Uint8Array(zipSync({ ...files, "xl/sharedStrings.xml": strToU8(texts) }));
}
