// The whole window takes dropped files and folders, and cells pasted from a spreadsheet.
import { useEffect, useState } from "preact/hooks";
import { loadFiles } from "../state/files.js";
import { droppedFiles } from "../state/folders.js";

/** @param {ClipboardEvent} event */
function paste(event) {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const isTable = text.trim().includes("\n");
  if (event.target instanceof HTMLInputElement && !isTable) return;
  // Excel puts a picture of the cells beside their text.
  const files = isTable ? [new File([text], "Pasted cells")] : [...(event.clipboardData?.files ?? [])];
  if (files.length === 0) return;
  event.preventDefault();
  loadFiles(files);
}

export function DropZone() {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    /** @param {DragEvent} event */
    const drag = (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null));
      if (event.type === "drop") loadFiles(droppedFiles(event.dataTransfer));
    };
    for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"]))
      addEventListener(type, drag, listening);
    addEventListener("paste", paste, listening);
    return () => listening.abort();
  }, []);
  return isOver ? <div class="drop-zone">Drop your spreadsheets, their folder or a project</div> : null;
}
