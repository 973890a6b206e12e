// Choosing the requests that get a backup route.
import { useEffect, useMemo, useState } from "preact/hooks";
import { counted, quantity, whole, words } from "../../format.js";
import { chooseBackups, levelOf, protect } from "../../state/protection.js";
import { cityText, upTo } from "../../state/routes.js";
import { select, selection, shown } from "../../state/shown.js";
import { workspace } from "../../state/workspace.js";
import { Button, NumberField, Select } from "../../widgets/controls.jsx";
import { DataTable } from "../../widgets/DataTable.jsx";
import { BACKUPS, LEVELS, requestName } from "../parts/failureWords.js";

/** @import { Geography, Protection } from "../../../pkg/bindings.js" */
/** @import { Column } from "../../widgets/DataTable.jsx" */

/** @type {["all" | "large" | "ticked", string][]} */
const SCOPES = [
  ["all", "All"],
  ["large", "Those of at least…"],
  ["ticked", "Those ticked below"],
];

/** @param {Geography} geography */
function summaryOf({ requestProtection, requestMiles }) {
  const [links, cities] = ["link", "city"].map((level) => requestProtection.filter((own) => own === level).length);
  if (links + cities === 0) return "No request is protected.";
  const against =
    links > 0 && cities > 0 ? `, ${whole(cities)} of them against city` : ` against ${links > 0 ? "link" : "city"}`;
  return `${whole(links + cities)} of ${counted(requestMiles.length, "request")} ${links + cities === 1 ? "is" : "are"} protected${against} failures.`;
}

/** @param {{ geography: Geography, ticked: Set<number>, onTick: (ticked: Set<number>) => void }} props */
function Requests({ geography, ticked, onTick }) {
  const [filter, setFilter] = useState("");
  const rows = useMemo(() => {
    const wanted = filter.toLowerCase().split(/\s+/).filter(Boolean);
    /** @param {number} request */
    const textOf = (request) =>
      [0, 1].map((end) => cityText(geography, geography.requestEnds[2 * request + end]).toLowerCase()).join(" ");
    const all = upTo(geography.requestMiles.length);
    return wanted.length === 0 ? all : all.filter((request) => wanted.every((word) => textOf(request).includes(word)));
  }, [geography, filter]);
  const columns = useMemo(() => {
    /** @param {number} row */
    const tick = (row) => (
      <label class="check">
        <input
          type="checkbox"
          // The row would be selected and drawn again before the tick is heard of, which would undo it.
          onClick={(event) => event.stopPropagation()}
          checked={ticked.has(rows[row])}
          onChange={({ currentTarget: { checked } }) =>
            onTick(new Set(checked ? [...ticked, rows[row]] : [...ticked].filter((other) => other !== rows[row])))
          }
        />
        {requestName(geography, rows[row])}
      </label>
    );
    return /** @type {Column[]} */ ([
      { title: "Request", value: (row) => requestName(geography, rows[row]), cell: tick },
      { title: words.value.Circuits, value: (row) => geography.requestCircuits[rows[row]], format: quantity, width: 8 },
      { title: "Protection", value: (row) => levelOf(geography, rows[row]), width: 8 },
    ]);
  }, [rows, ticked]);
  const chosen = selection.value;
  return (
    <>
      <div class="row toolbar">
        <input
          class="grow"
          type="search"
          aria-label="Filter"
          placeholder="Filter by city"
          value={filter}
          onInput={(event) => setFilter(event.currentTarget.value)}
        />
        <Button kind="quiet" onClick={() => onTick(new Set([...ticked, ...rows]))}>
          Tick these {whole(rows.length)}
        </Button>
        <Button kind="quiet" disabled={ticked.size === 0} onClick={() => onTick(new Set())}>
          Untick all
        </Button>
      </div>
      <DataTable
        label="Requests and their protection"
        count={rows.length}
        columns={columns}
        largestFirst={1}
        selected={chosen && "request" in chosen ? rows.indexOf(chosen.request) : -1}
        onSelect={(row) => select({ request: rows[row] })}
      />
    </>
  );
}

export function Protect() {
  const { geography } = shown.value;
  const sizes = geography.requestCircuits;
  const [scope, setScope] = useState(/** @type {(typeof SCOPES)[number][0]} */ ("all"));
  const [level, setLevel] = useState(/** @type {Protection} */ ("link"));
  const [least, setLeast] = useState(() => Math.floor(sizes.toSorted()[Math.floor(sizes.length * 0.9)] ?? 0));
  const [ticked, setTicked] = useState(/** @type {Set<number>} */ (new Set()));
  // Ticks are positions in the list of requests, so they go when it shifts.
  useEffect(() => setTicked(new Set()), [useMemo(() => geography.requestEnds.join(), [geography])]);

  const atLeast = scope === "all" ? 0 : least;
  const chosen = scope === "ticked" ? { requests: [...ticked] } : { atLeast };
  const count = scope === "ticked" ? ticked.size : sizes.filter((size) => size >= atLeast).length;
  /** @param {Set<number>} next */
  const tick = (next) => {
    setTicked(next);
    setScope("ticked");
  };
  return (
    <>
      <p class="verdict">{summaryOf(geography)}</p>
      <p class="muted">
        A protected request gets a backup route that can carry all of it, and shares no link or risk with the first. On
        the map a backup is dashed. Requests that you add or load later need protecting again.
      </p>
      <div class="row">
        <Select label="Requests" value={scope} options={SCOPES} onChange={setScope} />
        {scope === "large" && (
          <NumberField label={words.value.Circuits} value={least} min={0} max={2e9} onChange={setLeast} />
        )}
      </div>
      <div class="row">
        <Select label="Protection" value={level} options={LEVELS} onChange={setLevel} />
        <Button kind="primary" disabled={count === 0} onClick={() => protect(level, chosen)}>
          {level === "none" ? "Unprotect" : "Protect"} {counted(count, "request")}
        </Button>
      </div>
      <div class="row">
        <Select
          label="Backups"
          value={workspace.value.inputs.backups ?? "dedicated"}
          options={BACKUPS}
          onChange={chooseBackups}
        />
      </div>
      <Requests geography={geography} ticked={ticked} onTick={tick} />
    </>
  );
}
