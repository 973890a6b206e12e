// A table of any length that sorts, filters and selects. Only the rows in sight are in the document.
import { useEffect, useMemo, useState } from "preact/hooks";
import { counted, whole } from "../format.js";
import { upTo } from "../state/routes.js";
import { useSize } from "./hooks.js";

/** @import { ComponentChildren } from "preact" */
/**
 * @typedef {object} Column
 * @property {ComponentChildren} title
 * @property {(row: number) => string | number} value
 * @property {(value: number) => string} [format] Given for a column of numbers.
 * @property {(row: number) => ComponentChildren} [cell] Drawn in place of a text.
 * @property {number} [width] In em. A column without one takes what is left.
 */

const ROW_HEIGHT = 26;
const SPARE_ROWS = 6;
const LEAST_EM = 9;

/** The rows that have each of a filter's words in some column of text. @type {(count: number, columns: Column[], filter: string) => number[]} */
export function useMatches(count, columns, filter) {
  return useMemo(() => {
    const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
    if (words.length === 0) return upTo(count);
    const texts = columns.filter((column) => !column.format);
    return upTo(count).filter((row) => {
      const text = texts
        .map((column) => column.value(row))
        .join(" ")
        .toLowerCase();
      return words.every((word) => text.includes(word));
    });
  }, [count, columns, filter]);
}

/** As in "12 of 300 links". @type {(matches: number[], count: number, one: string, many?: string) => string} */
export const matchesText = (matches, count, one, many) =>
  `${matches.length < count ? `${whole(matches.length)} of ` : ""}${counted(count, one, many)}`;

/** @type {(count: number, columns: Column[], only: number[] | undefined, order: { column: number, sign: number } | null) => number[]} */
function arranged(count, columns, only, order) {
  const rows = only ?? upTo(count);
  if (!order || !columns[order.column]) return rows;
  const keys = upTo(count).map(columns[order.column].value);
  return rows.toSorted((a, b) => (keys[a] === keys[b] ? 0 : keys[a] < keys[b] ? -order.sign : order.sign));
}

/**
 * `only` has the rows that match a filter. `largestFirst` is the column that it opens sorted by. `columns` must keep its identity for as long as the data stays the same.
 * @param {{ label: string, count: number, columns: Column[], only?: number[], largestFirst?: number, selected?: number, onSelect?: (row: number) => void }} props
 */
export function DataTable({ label, count, columns, only, largestFirst, selected = -1, onSelect }) {
  const { ref, height } = useSize();
  const [order, setOrder] = useState(largestFirst === undefined ? null : { column: largestFirst, sign: -1 });
  const [scrolled, setScrolled] = useState(0);
  const rows = useMemo(() => arranged(count, columns, only, order), [count, columns, only, order]);
  const place = useMemo(() => rows.indexOf(selected), [rows, selected]);

  useEffect(() => {
    const box = ref.current;
    if (box && place >= 0)
      box.scrollTop = Math.min(
        place * ROW_HEIGHT,
        Math.max(box.scrollTop, (place + 2) * ROW_HEIGHT - box.clientHeight + 2),
      );
  }, [selected]);

  const inSight = Math.ceil(height / ROW_HEIGHT) + 2 * SPARE_ROWS;
  const first = Math.max(0, Math.min(Math.floor(scrolled / ROW_HEIGHT) - SPARE_ROWS, rows.length - inSight));
  const drawn = rows.slice(first, first + inSight);

  /** @param {KeyboardEvent} event */
  const move = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: Infinity, Home: -Infinity }[event.key];
    if (!step || !onSelect || rows.length === 0) return;
    event.preventDefault();
    onSelect(rows[Math.max(0, Math.min(rows.length - 1, place + step))]);
  };
  /** @param {number} column */
  const sortBy = (column) => {
    setOrder({ column, sign: order?.column === column ? -order.sign : columns[column].format ? -1 : 1 });
    ref.current?.scrollTo({ top: 0 });
  };

  return (
    <div class="data-table" ref={ref} onScroll={(event) => setScrolled(event.currentTarget.scrollTop)}>
      <table
        // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: ARIA's grid is a table with selectable rows
        role="grid"
        aria-label={label}
        aria-rowcount={rows.length + 1}
        tabIndex={0}
        onKeyDown={move}
        style={{ minWidth: `${columns.reduce((sum, { width }) => sum + (width ?? LEAST_EM), 0)}em` }}
      >
        <thead>
          <tr>
            {columns.map(({ title, format, width }, at) => (
              <th
                scope="col"
                class={format && "figure"}
                style={{ width: width && `${width}em` }}
                aria-sort={order?.column !== at ? undefined : order.sign > 0 ? "ascending" : "descending"}
              >
                <button type="button" onClick={() => sortBy(at)}>
                  {title}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody
          style={{
            "--above": `${first * ROW_HEIGHT}px`,
            "--below": `${(rows.length - first - drawn.length) * ROW_HEIGHT}px`,
            "--row": `${ROW_HEIGHT}px`,
          }}
        >
          {drawn.map((row, at) => (
            <tr
              key={row}
              aria-rowindex={first + at + 2}
              aria-selected={row === selected}
              onClick={() => onSelect?.(row)}
            >
              {columns.map(({ value, format, cell }) =>
                format ? (
                  <td class="figure">{format(Number(value(row)))}</td>
                ) : (
                  <td title={String(value(row))}>{(cell ?? value)(row)}</td>
                ),
              )}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length === 0 && (
        <p class="empty">{count === 0 ? "None." : `None of the ${whole(count)} matches the filter.`}</p>
      )}
    </div>
  );
}
