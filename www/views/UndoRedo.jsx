import { useEffect } from "preact/hooks";
import { complain } from "../state/notices.js";
import { store } from "../state/workspace.js";
import { Button } from "../widgets/controls.jsx";

const undo = () => store.undo().catch(complain);
const redo = () => store.redo().catch(complain);

/** A text field keeps the keys for its own text. @param {KeyboardEvent} event */
function shortcut(event) {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || event.target instanceof HTMLInputElement)
    return;
  event.preventDefault();
  (key === "y" || event.shiftKey ? redo : undo)();
}

export function UndoRedo() {
  useEffect(() => {
    addEventListener("keydown", shortcut);
    return () => removeEventListener("keydown", shortcut);
  }, []);
  const back = store.past.value.at(-1);
  const forward = store.future.value.at(-1);
  return (
    <div class="row">
      <Button kind="quiet" onClick={undo} disabled={!back} label={`Undo ${back?.label ?? ""}`.trim()}>
        Undo
      </Button>
      <Button kind="quiet" onClick={redo} disabled={!forward} label={`Redo ${forward?.label ?? ""}`.trim()}>
        Redo
      </Button>
    </div>
  );
}
