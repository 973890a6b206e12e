import { useRef } from "preact/hooks";
import { download, downloadZip } from "../download.js";
import { SAMPLES, TEMPLATES } from "../samples.js";
import { isOutOfDate } from "../state/basis.js";
import { loadFiles, loadSample, openShelved } from "../state/loading.js";
import { complain } from "../state/notices.js";
import { projectText } from "../state/project.js";
import { latest, priced, shown } from "../state/shown.js";
import { saveState, shelf } from "../state/storage.js";
import { activeTable, workspace } from "../state/workspace.js";
import { Button, Menu } from "../widgets/controls.jsx";
import { ask } from "../worker/remote.js";

const SAVE_STATES = { saved: "Saved in this browser", saving: "Saving…", unsaved: "Not saved" };
const WHEN = new Intl.DateTimeFormat("en-US", { dateStyle: "medium", timeStyle: "short" });

/** @param {string} [name] One of the design's files, or all three in an archive. */
async function downloadDesign(name) {
  await priced();
  const [{ inputs, rates, routes }, table] = [shown.value, activeTable.value];
  // Stages found under other rates or requests would end on another cost than the design's.
  const stages = isOutOfDate(workspace.value, table) ? [] : (table.result?.stages ?? []).map(({ stage }) => stage);
  const files = await ask("files", inputs, { rates, routes }, stages);
  if (name) download(name, files[name]);
  else downloadZip("design.zip", files);
}

function WorkMenus() {
  return (
    <>
      <Menu label="Download">
        <Button onClick={() => downloadDesign().catch(complain)}>The design's three files (.zip)</Button>
        {["links.csv", "routes.csv", "summary.json"].map((name) => (
          <Button onClick={() => downloadDesign(name).catch(complain)}>{name}</Button>
        ))}
        <h2>The inputs, as read</h2>
        <Button onClick={() => download("cities.csv", workspace.value.inputs.cities)}>cities.csv</Button>
        <Button onClick={() => download("requests.csv", workspace.value.inputs.requests)}>requests.csv</Button>
      </Menu>
      <Menu label="Project">
        <Button onClick={() => download("project.telpak", projectText(workspace.value))}>Save project file</Button>
        <Button onClick={() => document.getElementById("files")?.click()}>Open project file…</Button>
        {shelf.value.length > 0 && <h2>Earlier work</h2>}
        {shelf.value.map((item) => (
          <Button onClick={() => openShelved(item)}>
            {item.name} <small class="muted">{WHEN.format(item.shelvedAt)}</small>
          </Button>
        ))}
      </Menu>
    </>
  );
}

export function Header() {
  const chooser = useRef(/** @type {HTMLInputElement | null} */ (null));
  const choose = () => {
    if (!chooser.current?.files?.length) return;
    loadFiles([...chooser.current.files]);
    chooser.current.value = "";
  };
  return (
    <header>
      <h1>Telpak</h1>
      <p>Finds cheap leased-line networks. Drop in cities and requests (CSV or Excel); they stay on your machine.</p>
      <div class="row">
        <span class="muted save-state" data-testid="save-state">
          {SAVE_STATES[saveState.value]}
        </span>
        <input id="files" ref={chooser} type="file" multiple hidden onChange={choose} />
        <Button onClick={() => chooser.current?.click()}>Add files…</Button>
        <Menu label="Samples">
          {SAMPLES.map((sample) => (
            <Button onClick={() => loadSample(sample)}>{sample.name}</Button>
          ))}
        </Menu>
        <Menu label="Templates">
          {Object.entries(TEMPLATES).map(([table, text]) => (
            <Button onClick={() => download(`${table}.csv`, text)}>{table}.csv</Button>
          ))}
        </Menu>
        {latest.value && <WorkMenus />}
      </div>
    </header>
  );
}
