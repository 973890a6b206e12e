/** @import { ComponentChildren } from "preact" */

/**
 * A short table of figures. Each row's first cell is its heading.
 * @param {{ label: string, head?: ComponentChildren[], rows: ComponentChildren[][] }} props
 */
export function Grid({ label, head, rows }) {
  return (
    <section class="grid" aria-label={label} tabIndex={head && head.length > 2 ? 0 : undefined}>
      <table>
        {head && (
          <thead>
            <tr>{head.map((title) => (title ? <th scope="col">{title}</th> : <td />))}</tr>
          </thead>
        )}
        <tbody>
          {rows.map(([title, ...cells]) => (
            <tr>
              <th scope="row">{title}</th>
              {cells.map((cell) => (
                <td>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
