import { useMemo } from "preact/hooks";
import { complain, dismiss, notices } from "../state/notices.js";
import { tab } from "../state/page.js";
import { store } from "../state/workspace.js";
import { Button } from "../widgets/controls.jsx";

/** @param {{ lines: string[] }} props */
const Lines = ({ lines }) =>
  lines.length === 0 ? null : (
    <ul>
      {lines.map((line) => (
        <li>{line}</li>
      ))}
    </ul>
  );

export function Notices() {
  const { files } = notices.value;
  const toldOn = useMemo(() => tab.peek(), [files]);
  // That files were read without trouble doesn't follow the user from tab to tab.
  const isLeftBehind = files?.tone === "info" && ![toldOn, "Network"].includes(tab.value);
  const listed = Object.entries(notices.value).filter(([topic]) => !(topic === "files" && isLeftBehind));
  return (
    <div class="notices" aria-live="polite">
      {listed.map(([topic, { tone, title, lines = [], folded = [], actions = [], undoes }]) => (
        <div key={topic} class={`notice ${tone}`} role={tone === "info" ? "status" : "alert"}>
          <div class="notice-text" tabIndex={lines.length > 3 ? 0 : undefined}>
            <strong>{title}</strong>
            <Lines lines={lines} />
            {folded.length > 0 && (
              <details>
                <summary>What was read from each file</summary>
                <Lines lines={folded} />
              </details>
            )}
          </div>
          <div class="row">
            {undoes && undoes === store.work.value && (
              <Button onClick={() => store.undo(undoes).then(() => dismiss(topic), complain)}>Undo</Button>
            )}
            {actions.map(([label, act]) => (
              <Button onClick={act}>{label}</Button>
            ))}
            <Button kind="quiet" label="Dismiss" onClick={() => dismiss(topic)}>
              ×
            </Button>
          </div>
        </div>
      ))}
    </div>
  );
}
