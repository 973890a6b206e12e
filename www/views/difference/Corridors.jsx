// Where a difference between two designs comes from: a ranked list, which chooses what the map shows.
import { useEffect, useMemo, useState } from "preact/hooks";
import { counted, signedMoney } from "../../format.js";
import { colourOfChange, corridorAt, differenceScene, fateOf, linksScene } from "../../map/difference.js";
import { labelsOf } from "../../map/labels.js";
import { Grid } from "../../widgets/Grid.jsx";

/** @import { Changes, Corridor, Geography, View } from "../../../pkg/telpak.js" */
/** @import { Selection } from "../../state/shown.js" */
/** `views` are of the design before and after. @typedef {{ geography: Geography, views: View[], changes: Changes, currency: string }} Difference */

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

/** @type {(changes: Changes, currency: string) => string[][]} */
function closingRows({ corridors: { otherLinks, otherCost }, change }, currency) {
  const others = [`${counted(otherLinks.length, "link")} elsewhere`, signedMoney(otherCost, currency)];
  return [...(otherLinks.length > 0 ? [others] : []), ["The whole difference", signedMoney(change.cents, currency)]];
}

/** The list for print. @param {Omit<Difference, "views">} props */
export function CorridorTable({ geography, changes, currency }) {
  const rows = changes.corridors.leading.map((corridor, at) => [
    `${at + 1}. ${corridorName(geography, corridor)}`,
    summaryOf(corridor),
    signedMoney(corridor.cost, currency),
  ]);
  const closing = closingRows(changes, currency).map(([name, cost]) => [name, "", cost]);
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
    return corridor
      ? linksScene(geography, views[1], changes, corridor.links)
      : differenceScene(geography, views[1], changes);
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
  const { geography, changes, currency } = difference;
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
              <span class="figure">{signedMoney(corridor.cost, currency)}</span>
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
      <Grid label="The rest and the whole" rows={closingRows(changes, currency)} />
    </section>
  );
}
