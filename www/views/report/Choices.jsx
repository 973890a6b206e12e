// What the user sets of the report: its title and author, and which tables and sections go in.
import { useState } from "preact/hooks";
import { choicesOf, EXTRAS, isSectionIn, isTicked, USUAL_TITLE, withChoices } from "../../project/report.js";
import { complain } from "../../state/notices.js";
import { edit, workspace } from "../../state/workspace.js";
import { Button, Check } from "../../widgets/controls.jsx";
import { saveWorkbook } from "./workbook.js";

/** @import { Extra } from "../../project/report.js" */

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

/** @type {<T>(list: T[], item: T, isListed: boolean) => T[]} */
const listed = (list, item, isListed) => [...list.filter((other) => other !== item), ...(isListed ? [item] : [])];

/** @type {(section: Extra, isIn: boolean) => unknown} */
const tickSection = (section, isIn) =>
  edit("the choice of sections", (work) =>
    withChoices(work, { addedSections: listed(choicesOf(work).addedSections ?? [], section, isIn) }),
  );

/** @type {(id: number, isIn: boolean) => unknown} */
const tickTable = (id, isIn) =>
  edit("the choice of tables", (work) =>
    withChoices(work, { omittedTables: listed(choicesOf(work).omittedTables, id, !isIn) }),
  );

/** @param {{ offered: Extra[] }} props */
export function Choices({ offered }) {
  const work = workspace.value;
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
      <details>
        <summary>Choose tables, or add pages</summary>
        <fieldset class="ticks">
          <legend>The report recommends the cheapest of these that have been optimized</legend>
          {work.tables.map(({ id, name }) => (
            <Check key={id} label={name} value={isTicked(work, id)} onChange={(isIn) => tickTable(id, isIn)} />
          ))}
        </fieldset>
        <fieldset class="ticks">
          <legend>Sections to add</legend>
          {offered.map((section) => (
            <Check
              key={section}
              label={EXTRAS[section]}
              value={isSectionIn(work, section)}
              onChange={(isIn) => tickSection(section, isIn)}
            />
          ))}
        </fieldset>
      </details>
    </section>
  );
}
