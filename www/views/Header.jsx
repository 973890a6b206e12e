import { useRef } from "preact/hooks";
import { download } from "../download.js";
import { call } from "../engine/remote.js";
import { contextOf } from "../project/leases.js";
import { projectText } from "../project/stored.js";
import { MBPS_TEMPLATES, SAMPLES, TEMPLATES } from "../samples.js";
import { provenBound } from "../state/bound.js";
import { loadFiles } from "../state/files.js";
import { loadSample, openProject, startNetwork } from "../state/loading.js";
import { complain } from "../state/notices.js";
import { latest, priced, shown } from "../state/shown.js";
import { saveState, shelf } from "../state/storage.js";
import { workspace } from "../state/workspace.js";
import { Button, Menu } from "../widgets/controls.jsx";
import { memberWithStory } from "./sidebar/Cost.jsx";

const SAVE_STATES = { saved: "Saved in this browser", saving: "Saving…", unsaved: "Not saved" };
const WHEN = new Intl.DateTimeFormat("en-US", { dateStyle: "medium", timeStyle: "short" });

async function designOnShow() {
  await priced();
  if (!shown.value.isWhole) throw new Error("there is no design to download, since some requests can't be served");
  return shown.value;
}

/** @param {string} [name] One of the design's files, or all of them in an archive. */
async function downloadDesign(name) {
  const { inputs, rates, print, routes } = await designOnShow();
  // Stages found under other rates or requests would end on another cost than the design's.
  const stages = memberWithStory()?.stages.map(({ stage }) => stage) ?? [];
  const story = { ...contextOf(workspace.value, workspace.value.activeId), stages, bound: provenBound(print) };
  const files = await call("files", inputs, { rates, routes }, story);
  if (name) download(name, files[name]);
  else (await import("../zip.js")).downloadZip("design.zip", files);
}

async function downloadLinkRequests() {
  const { inputs, rates, routes } = await designOnShow();
  download("link-requests.csv", await call("linkRequests", inputs, { rates, routes }));
}

async function saveProject() {
  await priced();
  download("project.telpak", projectText(workspace.value));
}

function WorkMenus() {
  const { linkRules, leases } = workspace.value.inputs;
  return (
    <>
      <Menu label="Download">
        <Button onClick={() => downloadDesign().catch(complain)}>
          The design's {leases ? "five" : "three"} files (.zip)
        </Button>
        {["links.csv", "routes.csv", "summary.json", ...(leases ? ["leases.csv", "order-list.csv"] : [])].map(
          (name) => (
            <Button onClick={() => downloadDesign(name).catch(complain)}>{name}</Button>
          ),
        )}
        <Button onClick={() => downloadLinkRequests().catch(complain)}>The requests on each link (.csv)</Button>
        <h2>The inputs, as read</h2>
        <Button onClick={() => download("cities.csv", workspace.value.inputs.cities)}>cities.csv</Button>
        <Button onClick={() => download("requests.csv", workspace.value.inputs.requests)}>requests.csv</Button>
        {linkRules && <Button onClick={() => download("link-rules.csv", linkRules)}>link-rules.csv</Button>}
        {leases && <Button onClick={() => download("inventory.csv", leases)}>inventory.csv</Button>}
      </Menu>
      <Menu label="Project">
        <Button onClick={saveProject}>Save project file</Button>
        <Button onClick={() => document.getElementById("files")?.click()}>Open project file…</Button>
        <h2>Start from nothing</h2>
        <Button onClick={() => startNetwork("circuits")}>New network in circuits</Button>
        <Button onClick={() => startNetwork("mbps")}>New network in Mb/s</Button>
        {shelf.value.length > 0 && <h2>Earlier work</h2>}
        {shelf.value.map((item) => (
          <Button onClick={() => openProject(item.name, () => item.project)}>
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
          <h2>In Mb/s, with carriers' prices</h2>
          {Object.entries(MBPS_TEMPLATES).map(([table, text]) => (
            <Button onClick={() => download(`${table}.csv`, text)}>{table}.csv</Button>
          ))}
        </Menu>
        {latest.value && <WorkMenus />}
      </div>
    </header>
  );
}
