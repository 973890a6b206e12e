// The rate editor's cells. They may hold a mistake, and the table then keeps its last good rates.
import { computed, effect, signal } from "@preact/signals";
import { ask } from "../worker/remote.js";
import { complain, messageOf } from "./notices.js";
import { setRates } from "./tables.js";
import { activeTable, loaded } from "./workspace.js";

/** @import { CellFault, ServiceCells } from "../../pkg/telpak.js" */

export const cells = signal(/** @type {ServiceCells[]} */ ([]));
export const faults = signal(/** @type {CellFault[]} */ ([]));

const edited = computed(() => loaded.value && `${activeTable.value.id}\n${activeTable.value.rates}`);
/** The rates that the editor is handing to the workspace. Any others came from elsewhere, and replace the cells. */
let handing = "";
let turn = Promise.resolve();

effect(() => {
  if (!edited.value || activeTable.peek().rates === handing) return;
  ask("rateCells", activeTable.peek().rates).then((fresh) => {
    [cells.value, faults.value] = [fresh, []];
  }, complain);
});

/**
 * @param {(cells: ServiceCells[]) => unknown} edit Changes a copy of the cells.
 * @param {string} [cell] Keystrokes in one cell are undone together.
 */
export function editCells(edit, cell) {
  const draft = structuredClone(cells.value);
  edit(draft);
  cells.value = draft;
  turn = turn.then(async () => {
    if (cells.value !== draft) return;
    try {
      const checked = await ask("checkRates", draft);
      [handing, faults.value] = [checked.rates ?? "", checked.faults];
      if (checked.rates) await setRates(checked.rates, cell);
    } catch (error) {
      faults.value = [{ service: -1, band: 0, column: "", cause: messageOf(error) }];
    }
    handing = "";
  });
}
