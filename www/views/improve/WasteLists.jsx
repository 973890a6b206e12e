import { useMemo, useState } from "preact/hooks";
import { counted, ifLengths, money, quantity, ratio, whole, words } from "../../format.js";
import { codesOf, pairAt } from "../../state/routes.js";
import { select, selection } from "../../state/shown.js";
import { Switch } from "../../widgets/controls.jsx";
import { DataTable } from "../../widgets/DataTable.jsx";

/** @import { Geography, View, Waste } from "../../../pkg/bindings.js" */
/** @import { Selection } from "../../state/shown.js" */
/** @import { Column } from "../../widgets/DataTable.jsx" */
/** @typedef {{ label: string, columns: Column[], picks: Selection[] }} List */

/** A table whose rows choose things on the map. @param {List} props */
export function PickList({ label, columns, picks }) {
  const chosen = JSON.stringify(selection.value);
  const selected = useMemo(() => picks.findIndex((pick) => JSON.stringify(pick) === chosen), [picks, chosen]);
  return (
    <DataTable
      key={label}
      label={label}
      count={picks.length}
      columns={columns}
      selected={selected}
      onSelect={(row) => select(picks[row])}
    />
  );
}

const KINDS = /** @type {const} */ (["Spare capacity", "Spill-over", "Longest detours"]);

/** @type {(kind: (typeof KINDS)[number], geography: Geography, view: View, waste: Waste) => Omit<List, "label"> & { summary: string }} */
function listOf(kind, geography, view, { spare, spareCost, spill, spillCost, detours }) {
  const { Circuits, miles } = words.value;
  const isMbps = geography.measure === "mbps";
  if (kind === "Longest detours") {
    /** @type {Column} */
    const extra = { title: `Extra ${miles}`, value: (row) => detours[row].extraMiles, format: whole, width: 7.5 };
    return {
      summary: `${counted(detours.length, "request")} take${detours.length === 1 ? "s" : ""} a detour.`,
      picks: detours.map(({ request }) => ({ request })),
      columns: [
        {
          title: "Request",
          value: (row) => codesOf(geography, pairAt(geography.requestEnds, detours[row].request), " – "),
        },
        ...ifLengths(extra),
        { title: "Ratio", value: (row) => view.routeDetours[detours[row].request], format: ratio, width: 5.5 },
      ],
    };
  }
  const links = kind === "Spill-over" ? spill : spare;
  return {
    summary:
      kind === "Spill-over"
        ? `Single circuits beside full trunks cost ${money(spillCost)} a month.`
        : `${isMbps ? "Unused capacity accounts" : "Empty circuits in trunks account"} for ${money(spareCost)} a month.`,
    picks: links.map(({ link }) => ({ link: pairAt(view.linkEnds, link) })),
    columns: [
      { title: "Link", value: (row) => codesOf(geography, pairAt(view.linkEnds, links[row].link), " – ") },
      { title: Circuits, value: (row) => links[row].circuits, format: quantity, width: 6 },
      { title: "Cost", value: (row) => links[row].cost, format: money, width: 8 },
    ],
  };
}

/** @param {{ geography: Geography, view: View, waste: Waste }} props */
export function WasteLists({ geography, view, waste }) {
  const [kind, setKind] = useState(/** @type {(typeof KINDS)[number]} */ ("Spare capacity"));
  const list = useMemo(() => listOf(kind, geography, view, waste), [kind, waste]);
  return (
    <>
      <Switch
        label="Kind of waste"
        value={kind}
        options={KINDS.filter((kind) => kind !== "Spill-over" || geography.measure === "circuits")}
        onChange={setKind}
      />
      <p class="verdict">{list.summary}</p>
      <PickList label={kind} {...list} />
    </>
  );
}
