import { useMemo, useState } from "preact/hooks";
import { counted } from "../../format.js";
import { linkIndex, pairAt } from "../../state/routes.js";
import { select, selection } from "../../state/shown.js";
import { Button, Switch } from "../../widgets/controls.jsx";
import { DataTable } from "../../widgets/DataTable.jsx";
import { linkColumns, requestColumns } from "./columns.jsx";
import { RequestForm } from "./RequestForm.jsx";

/** @param {{ design: import("./columns.jsx").Design }} props */
export function Tables({ design }) {
  const { geography, view } = design;
  const [list, setList] = useState(/** @type {"Links" | "Requests"} */ ("Links"));
  const [filter, setFilter] = useState("");
  const [isAdding, setAdding] = useState(false);
  const columns = useMemo(() => (list === "Links" ? linkColumns : requestColumns)(design), [design, list]);
  const chosen = selection.value;
  const rows =
    list === "Links"
      ? {
          count: view.linkMiles.length,
          selected: chosen && "link" in chosen ? linkIndex(view, chosen.link) : -1,
          onSelect: (/** @type {number} */ row) => select({ link: pairAt(view.linkEnds, row) }),
        }
      : {
          count: geography.requestMiles.length,
          selected: chosen && "request" in chosen ? chosen.request : -1,
          onSelect: (/** @type {number} */ request) => select({ request }),
        };
  return (
    <div class="tables">
      <div class="row toolbar">
        <Switch label="Table" value={list} options={["Links", "Requests"]} onChange={setList} />
        <input
          type="search"
          aria-label="Filter"
          placeholder="Filter by city"
          value={filter}
          onInput={(event) => setFilter(event.currentTarget.value)}
        />
        <span class="muted grow">{counted(rows.count, list === "Links" ? "link" : "request")}</span>
        <Button onClick={() => setAdding(!isAdding)}>{isAdding ? "Close the form" : "Add a request…"}</Button>
      </div>
      {isAdding && <RequestForm geography={geography} />}
      <DataTable
        key={`${list} ${columns.length}`}
        largestFirst={list === "Links" ? columns.length - 1 : 2}
        label={list}
        columns={columns}
        filter={filter}
        {...rows}
      />
    </div>
  );
}
