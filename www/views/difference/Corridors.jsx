// Where a difference between two designs comes from: a ranked list, which chooses what the map shows.
import { useEffect, useMemo, useState } from "preact/hooks";
import { counted, roundedChange, signedMoney } from "../../format.js";
import { colourOfChange, corridorAt, fateOf, linksScene } from "../../map/difference.js";
import { labelsOf } from "../../map/labels.js";
import { Grid } from "../../widgets/Grid.jsx";
import { amountText, changeText } from "../parts/margins.jsx";

/** @import { Corridor, Geography } from "../../../pkg/bindings.js" */
/** @import { Selection } from "../../state/shown.js" */
/** `views` are of the design before and after. @typedef {Awaited<ReturnType<typeof import("./between.js").differenceBetween>>} Difference */

const MOST_LINKS_LISTED = 8;

/** @type {(geography: Geography, corridor: Pick<Corridor, "ends">) => string} */
export function corridorName(geography, { ends: [a, b] }) {
  const labels = labelsOf(geography);
  return a === b ? `Around ${labels[a]}` : `${labels[a]} – ${labels[b]}`;
}

/** As in "1 link resized", or "20 links: 2 added, 1 dropped". @param {Corridor} corridor */
function summaryOf({ links }) {
  const all = counted(links.length, "link");
  const fates = links.map(fateOf);
  if (new Set(fates).size === 1) return `${all} ${fates[0]}`;
  const counts = ["added", "dropped"].flatMap((fate) => {
    const count = fates.filter((other) => other === fate).length;
    return count > 0 ? [`${count} ${fate}`] : [];
  });
  return `${all}: ${counts.join(", ") || "resized or repriced"}`;
}

/** @type {(cents: number, currency: string) => string} */
const exactly = (cents, currency) => `${signedMoney(cents, currency)} between these two designs`;

/** @param {{ cents: number, of: Difference }} props */
const Part = ({ cents, of: { estimate, currency } }) => (
  <span class="figure" title={exactly(cents, currency)}>
    {roundedChange(cents, estimate?.margin, currency)}
  </span>
);

/** @param {Difference} difference */
export function wholeText({ changes, currency, estimate }) {
  if (!estimate) return signedMoney(changes.change.cents, currency);
  return estimate.isTooClose ? amountText(estimate) : changeText(estimate);
}

/** @param {Difference} difference */
export const roundingNote = ({ estimate }) =>
  estimate?.margin
    ? "Corridors are rounded like the whole. Another search may move more than its margin between them."
    : "Corridors are exact for these two designs. Other designs may share the difference out otherwise.";

/** @type {(difference: Difference, name?: string) => import("preact").ComponentChild[][]} */
function closingRows(difference, name = "The whole difference") {
  const { corridors, change } = difference.changes;
  const { otherLinks, otherCost } = corridors;
  const others = [`${counted(otherLinks.length, "link")} elsewhere`, <Part cents={otherCost} of={difference} />];
  const whole = <span title={exactly(change.cents, difference.currency)}>{wholeText(difference)}</span>;
  return [...(otherLinks.length > 0 ? [others] : []), [name, whole]];
}

/** The list for print. `name` is that of the whole difference. @param {{ difference: Difference, name?: string }} props */
export function CorridorTable({ difference, name }) {
  const rows = difference.changes.corridors.leading.map((corridor, at) => [
    `${at + 1}. ${corridorName(difference.geography, corridor)}`,
    summaryOf(corridor),
    <Part cents={corridor.cost} of={difference} />,
  ]);
  const closing = closingRows(difference, name).map(([title, cost]) => [title, "", cost]);
  return <Grid label="Corridors" head={["Corridor", "What changes", "A month"]} rows={[...rows, ...closing]} />;
}

/** The corridor that the user has chosen in the list or on the map, and the scene to go with it. @param {Difference | null} difference */
export function useCorridors(difference) {
  const [chosen, choose] = useState(-1);
  useEffect(() => choose(-1), [difference?.changes.before, difference?.changes.after]);
  const scene = useMemo(() => {
    if (!difference) return null;
    const { geography, views, changes } = difference;
    const corridor = changes.corridors.leading[chosen];
    return corridor ? linksScene(geography, views[1], changes, corridor.links) : difference.scene;
  }, [difference, chosen]);
  /** @param {Selection} picked */
  const onPick = (picked) => {
    if (!difference || !picked || "request" in picked) return choose(-1);
    choose(corridorAt(difference.changes, picked));
  };
  return { scene, onPick, chosen, choose };
}

/** @param {{ difference: Difference, corridor: Corridor }} props */
function Links({ difference: { geography, currency }, corridor: { links } }) {
  const rows = links
    .slice(0, MOST_LINKS_LISTED)
    .map((link) => [corridorName(geography, link), fateOf(link), signedMoney(link.cost, currency)]);
  return (
    <div class="corridor-links">
      <Grid label="The corridor's links" rows={rows} />
      {links.length > rows.length && <p class="muted">The map has {links.length - rows.length} more.</p>}
    </div>
  );
}

/** @param {{ difference: Difference, chosen: number, choose: (corridor: number) => void }} props */
export function CorridorList({ difference, chosen, choose }) {
  const { geography, changes } = difference;
  const { leading } = changes.corridors;
  if (leading.length === 0) return <p class="muted">The two designs lease the same, at the same prices.</p>;
  const most = Math.max(1, Math.abs(leading[0].cost));
  return (
    <section class="corridors" aria-label="Corridors">
      <ol>
        {leading.map((corridor, at) => (
          <li>
            <button type="button" aria-expanded={at === chosen} onClick={() => choose(at === chosen ? -1 : at)}>
              <span class="muted">{at + 1}</span>
              <span>{corridorName(geography, corridor)}</span>
              <Part cents={corridor.cost} of={difference} />
              <small class="muted">{summaryOf(corridor)}</small>
              <i
                style={{
                  width: `${(100 * Math.abs(corridor.cost)) / most}%`,
                  background: colourOfChange(corridor.cost),
                }}
              />
            </button>
            {at === chosen && corridor.links.length > 1 && <Links difference={difference} corridor={corridor} />}
          </li>
        ))}
      </ol>
      <Grid label="The rest and the whole" rows={closingRows(difference)} />
    </section>
  );
}
