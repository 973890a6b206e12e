// What the user sets of the report: its title and author, and which tables and sections go in.
import { useState } from "preact/hooks";
import {
  choicesOf,
  isSectionIn,
  isTableIn,
  SECTIONS,
  sidesOf,
  USUAL_TITLE,
  withChoices,
} from "../../project/report.js";
import { isOrderCurrent } from "../../project/studies.js";
import { standingOf, tableOf } from "../../project/workspace.js";
import { complain } from "../../state/notices.js";
import { edit, store, workspace } from "../../state/workspace.js";
import { Button, Check } from "../../widgets/controls.jsx";
import { saveWorkbook } from "./workbook.js";

/** @import { Advice, Section } from "../../project/report.js" */
/** @import { Workspace } from "../../project/types.js" */

const LONGEST_TEXT = 120;

/** @param {{ label: string, name: "title" | "author", placeholder?: string }} props */
function TextField({ label, name, placeholder }) {
  // The work changes a moment after the keystroke.
  const [typed, setTyped] = useState(/** @type {string | null} */ (null));
  /** @param {string} text */
  const enter = (text) => {
    setTyped(text);
    edit(`the report's ${name}`, (work) => withChoices(work, { [name]: text }), `report ${name}`);
  };
  return (
    <label class="field grow">
      <span>{label}</span>
      <input
        value={typed ?? choicesOf(workspace.value)[name]}
        placeholder={placeholder}
        maxLength={LONGEST_TEXT}
        onInput={(event) => enter(event.currentTarget.value)}
        onBlur={() => setTyped(null)}
      />
    </label>
  );
}

/** @type {<T>(omitted: T[], item: T, isIn: boolean) => T[]} */
const ticked = (omitted, item, isIn) => [...omitted.filter((other) => other !== item), ...(isIn ? [] : [item])];

/** @type {(section: Section, isIn: boolean) => unknown} */
const tickSection = (section, isIn) =>
  edit("the choice of sections", (work) =>
    withChoices(work, { omittedSections: ticked(choicesOf(work).omittedSections, section, isIn) }),
  );

/** @type {(id: number, isIn: boolean) => unknown} */
const tickTable = (id, isIn) =>
  edit("the choice of tables", (work) => ({
    ...withChoices(work, { omittedTables: ticked(choicesOf(work).omittedTables, id, isIn) }),
    activeId: !isIn && id === work.activeId ? work.referenceId : work.activeId,
  }));

/** The sections that the work has something for. @type {(work: Workspace, advice: Advice) => Section[]} */
function sectionsOnOffer(work, advice) {
  const { comparison, carriers, sweep, detour, latency } = work.studies;
  /** @type {Partial<Record<Section, unknown>>} */
  const needs = {
    orders: work.inputs.leases,
    comparison,
    difference: sidesOf(work, advice),
    carriers,
    sweep,
    order: isOrderCurrent(work, work.activeId),
    asks: standingOf(work, work.activeId).traits.quotes,
    detour,
    latency,
  };
  return /** @type {Section[]} */ (Object.keys(SECTIONS)).filter((section) => !(section in needs) || needs[section]);
}

/** @param {{ advice: Advice }} props */
export function Choices({ advice }) {
  const work = workspace.value;
  const others = work.tables.filter(({ id }) => id !== work.referenceId);
  const bestId = advice.tableIds[advice.best];
  return (
    <section class="report-choices stack" aria-label="What goes in the report">
      <div class="row">
        <TextField label="Title" name="title" placeholder={USUAL_TITLE} />
        <TextField label="Author" name="author" />
        <Button kind="primary" onClick={() => print()}>
          Print or save as PDF
        </Button>
        <Button onClick={() => saveWorkbook(workspace.value).catch(complain)}>Save as workbook (.xlsx)</Button>
      </div>
      {others.length > 0 && (
        <fieldset class="ticks">
          <legend>Rate tables, beside {tableOf(work, work.referenceId).name}</legend>
          {others.map(({ id, name }) => (
            <Check label={name} value={isTableIn(work, id)} onChange={(isIn) => tickTable(id, isIn)} />
          ))}
        </fieldset>
      )}
      <fieldset class="ticks">
        <legend>Sections, after the first page</legend>
        {sectionsOnOffer(work, advice).map((section) => (
          <Check
            key={section}
            label={SECTIONS[section]}
            value={isSectionIn(work, section)}
            onChange={(isIn) => tickSection(section, isIn)}
          />
        ))}
      </fieldset>
      {bestId !== work.activeId && (
        <p>
          The map and the studies are of {tableOf(work, work.activeId).name}.{" "}
          <Button kind="quiet" onClick={() => store.activate(bestId)}>
            Show those of {advice.names[advice.best]}
          </Button>
        </p>
      )}
    </section>
  );
}
