// The lists under the map, and the forms that add to them.
import { useEffect, useMemo, useState } from "preact/hooks";
import { linkIndex, pairAt } from "../../state/routes.js";
import { select, selection } from "../../state/shown.js";
import { Button, Switch } from "../../widgets/controls.jsx";
import { DataTable, matchesText, useMatches } from "../../widgets/DataTable.jsx";
import { CityField, Form, useAttempt, useFields } from "../../widgets/forms.jsx";
import { NewCity } from "./CityForms.jsx";
import { cityColumns, linkColumns, requestColumns, ruleColumns } from "./columns.jsx";
import { MOST_MARKED, matchesOnMap } from "./matches.js";
import { RequestForm } from "./RequestForm.jsx";

/** @import { Geography } from "../../../pkg/bindings.js" */
/** @import { Selection } from "../../state/shown.js" */
/** @import { Column } from "../../widgets/DataTable.jsx" */
/** @import { Design } from "./columns.jsx" */

/**
 * @typedef {object} List
 * @property {[one: string, many?: string]} noun
 * @property {(design: Design) => Column[]} columns
 * @property {number} [largestFirst] A column, counted from the end if it is below zero.
 * @property {(design: Design) => number} count
 * @property {(design: Design, row: number) => Selection} pick
 * @property {(design: Design, chosen: NonNullable<Selection>) => number} rowOf
 */

/** @satisfies {Record<string, List>} */
const LISTS = {
  Links: {
    noun: ["link"],
    columns: linkColumns,
    largestFirst: -1,
    count: ({ view }) => view.linkMiles.length,
    pick: ({ view }, row) => ({ link: pairAt(view.linkEnds, row) }),
    rowOf: ({ view }, chosen) => ("link" in chosen ? linkIndex(view, chosen.link) : -1),
  },
  Requests: {
    noun: ["request"],
    columns: requestColumns,
    largestFirst: 2,
    count: ({ geography }) => geography.requestMiles.length,
    pick: (_, request) => ({ request }),
    rowOf: (_, chosen) => ("request" in chosen ? chosen.request : -1),
  },
  Cities: {
    noun: ["city", "cities"],
    columns: cityColumns,
    count: ({ geography }) => geography.codes.length,
    pick: (_, city) => ({ city }),
    rowOf: (_, chosen) => ("city" in chosen ? chosen.city : -1),
  },
  Rules: {
    noun: ["link rule"],
    columns: ruleColumns,
    count: ({ geography }) => geography.rules.length,
    pick: ({ geography }, row) => ({ link: geography.rules[row].ends }),
    rowOf: ({ geography }, chosen) =>
      "link" in chosen ? geography.rules.findIndex(({ ends }) => ends.join() === chosen.link.join()) : -1,
  },
};

/** Opens the card of any pair of cities, though the map may draw nothing between them. @param {{ geography: Geography }} props */
function FindLink({ geography }) {
  const { fields, bind } = useFields({ from: "", to: "" });
  const { attempt, outcome } = useAttempt();
  /** @param {string} text */
  const cityOf = (text) => {
    const typed = text.trim().toLowerCase();
    const found = [geography.codes, geography.names].map((texts) =>
      texts.findIndex((other) => other.toLowerCase() === typed),
    );
    if (Math.max(...found) < 0) throw new Error(`no city has the code or name “${text}”`);
    return found[0] >= 0 ? found[0] : found[1];
  };
  const open = async () => {
    const [a, b] = [fields.from, fields.to].map(cityOf);
    if (a === b) throw new Error("a link joins two different cities");
    select({ link: [Math.min(a, b), Math.max(a, b)] });
  };
  return (
    <Form label="Find a link" onSubmit={() => attempt(open)}>
      <CityField label="From" geography={geography} {...bind("from")} />
      <CityField label="To" geography={geography} {...bind("to")} />
      <button type="submit">Show the link</button>
      {outcome}
    </Form>
  );
}

const FORMS = { "Find a link…": FindLink, "Add a city…": NewCity, "Add a request…": RequestForm };

/**
 * `onMatches` gets what the filter finds, for the map to mark.
 * @param {{ design: Design, onMatches: (design: Design, marks: import("../../map/scenes.js").Highlight | null) => void }} props
 */
export function Tables({ design, onMatches }) {
  const { geography } = design;
  const [wanted, setName] = useState(/** @type {keyof typeof LISTS} */ ("Links"));
  const [filter, setFilter] = useState("");
  const [form, setForm] = useState(/** @type {keyof typeof FORMS | null} */ (null));
  const isBlank = geography.codes.length === 0;
  useEffect(() => {
    if (!isBlank) return;
    setName("Cities");
    setForm("Add a city…");
  }, [isBlank]);

  const names = /** @type {(keyof typeof LISTS)[]} */ (Object.keys(LISTS)).filter(
    (name) => name !== "Rules" || geography.rules.length > 0,
  );
  const name = names.includes(wanted) ? wanted : "Links";
  /** @type {List} */
  const list = LISTS[name];
  const columns = useMemo(() => list.columns(design), [design, list]);
  const count = list.count(design);
  const matches = useMatches(count, columns, filter);
  useEffect(() => {
    const picks = matches.slice(0, MOST_MARKED).map((row) => list.pick(design, row));
    onMatches(design, filter.trim() ? matchesOnMap(geography, filter, picks, matches.length) : null);
  }, [matches]);
  /** @param {string} text */
  const search = (text) => {
    select(null);
    setFilter(text);
  };
  const chosen = selection.value;
  const OpenForm = form && FORMS[form];
  return (
    <div class={form ? "tables with-form" : "tables"}>
      <div class="row toolbar">
        <Switch label="Table" value={name} options={names} onChange={setName} />
        <input
          type="search"
          aria-label="Filter"
          placeholder="Filter by city"
          value={filter}
          onInput={(event) => search(event.currentTarget.value)}
        />
        <span class="muted grow">{matchesText(matches, count, ...list.noun)}</span>
        {
          /** @type {(keyof typeof FORMS)[]} */ (Object.keys(FORMS)).map((label) => (
            <Button kind="quiet" onClick={() => setForm(form === label ? null : label)}>
              {form === label ? "Close the form" : label}
            </Button>
          ))
        }
      </div>
      {OpenForm && <OpenForm geography={geography} />}
      <DataTable
        key={`${name} ${columns.length}`}
        largestFirst={list.largestFirst && (list.largestFirst + columns.length) % columns.length}
        label={name}
        columns={columns}
        only={matches}
        count={count}
        selected={chosen ? list.rowOf(design, chosen) : -1}
        onSelect={(row) => select(list.pick(design, row))}
      />
    </div>
  );
}
