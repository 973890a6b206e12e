// The user's own cells, with each column's role above them.
import { capitalized } from "../../format.js";

/** @param {import("./Review.jsx").SheetProps} props */
export function SheetGrid({ sheet: { rows, columns, roles, table, questions }, onAnswer }) {
  const hasRoles = table !== "nothing" && !table.endsWith("_matrix");
  const asked = questions.filter(({ weight }) => weight !== "settled");
  /** @param {number} at */
  const classOf = (at) => {
    if (asked.some(({ key }) => key === columns[at].key)) return "asked";
    return columns[at].role === "ignore" || table === "nothing" ? "muted" : undefined;
  };
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
    <section class="grid preview" aria-label="The sheet" tabIndex={0}>
      <table>
        {hasRoles && (
          <thead>
            <tr>
              <td />
              {columns.map(({ key, role, why }, at) => (
                <th class={classOf(at)}>
                  <select
                    aria-label={`Column ${at + 1}`}
                    value={role}
                    onChange={(event) => onAnswer(key, event.currentTarget.value)}
                  >
                    {roles.map(([name, meaning]) => (
                      <option value={name}>{capitalized(meaning)}</option>
                    ))}
                  </select>
                  {why && <small>{why}</small>}
                </th>
              ))}
            </tr>
          </thead>
        )}
        <tbody>
          {rows.map(({ number, part, cells, struck }) => (
            <tr class={part}>
              <th scope="row">{number}</th>
              {part === "aside" && cells.filter(Boolean).length === 1 ? (
                <td colSpan={columns.length}>{cells.find(Boolean)}</td>
              ) : (
                columns.map((_, at) => (
                  <td class={classOf(at)}>{struck.includes(at) ? <s>{cells[at]}</s> : cells[at]}</td>
                ))
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
