import { signal } from "@preact/signals";
import { useEffect, useErrorBoundary } from "preact/hooks";
import { messageOf } from "../state/notices.js";
import { furtherTabs, isWelcome, openTab, QUESTIONS, tab, tabs } from "../state/page.js";
import { latest, select } from "../state/shown.js";
import { Button, Menu } from "../widgets/controls.jsx";
import { DropZone } from "./DropZone.jsx";
import { SetAsideBanner } from "./failures/GoOn.jsx";
import { Header } from "./Header.jsx";
import { Notices } from "./Notices.jsx";
import { Network } from "./network/Network.jsx";
import { Review } from "./reading/Review.jsx";
import { Sidebar } from "./sidebar/Sidebar.jsx";
import { UndoRedo } from "./UndoRedo.jsx";
import { Welcome } from "./Welcome.jsx";

const further = signal(/** @type {typeof import("./further.js") | "failed" | null} */ (null));

export async function loadFurtherViews() {
  further.value = await import("./further.js").catch(() => /** @type {const} */ ("failed"));
}

/** What was chosen in one view would fade the next one's map. @param {typeof tab.value} name */
function goTo(name) {
  if (name !== tab.value && ["Orders", "Improve", "Failures"].includes(name)) select(null);
  openTab(name);
}

/** @param {KeyboardEvent} event */
function stepThroughTabs(event) {
  const step = { ArrowRight: 1, ArrowLeft: tabs.value.length - 1 }[event.key];
  if (!step) return;
  goTo(tabs.value[(tabs.value.indexOf(tab.value) + step) % tabs.value.length]);
  document.getElementById(`tab-${tab.value}`)?.focus();
}

/** A fault in one view leaves the rest of the page, and the way to save, in working order. */
function OpenView() {
  const [error, retry] = useErrorBoundary((error) => console.error(error));
  useEffect(() => void (tab.value === "Network" || loadFurtherViews()), []);
  if (!error) {
    if (tab.value === "Network") return <Network />;
    if (further.value === null) return <p class="empty">Loading…</p>;
    if (further.value !== "failed") {
      const View = further.value[tab.value];
      return <View />;
    }
    return (
      <p class="sheet" role="alert">
        This view couldn't be loaded. Check the connection and reload the page. Your work is safe.
      </p>
    );
  }
  return (
    <p class="sheet" role="alert">
      This view can't be shown ({messageOf(error)}). Your work is safe. <Button onClick={retry}>Try again</Button>
    </p>
  );
}

const TabBar = () => (
  <div class="tab-bar">
    <div role="tablist" aria-label="Views" onKeyDown={stepThroughTabs}>
      {tabs.value.map((name) => (
        <button
          key={name}
          type="button"
          role="tab"
          id={`tab-${name}`}
          title={QUESTIONS[name]}
          aria-selected={tab.value === name}
          tabIndex={tab.value === name ? 0 : -1}
          onClick={() => goTo(name)}
        >
          {name}
        </button>
      ))}
    </div>
    {furtherTabs.value.length > 0 && (
      <Menu label="More">
        {furtherTabs.value.map((name) => (
          <Button onClick={() => goTo(name)}>
            {name} <small class="muted">{QUESTIONS[name]}</small>
          </Button>
        ))}
      </Menu>
    )}
    <UndoRedo />
  </div>
);

export function App() {
  const isReady = latest.value !== null;
  const isAtWork = isReady && !isWelcome.value;
  return (
    <>
      <Header />
      {isAtWork && <Sidebar />}
      <main class={isAtWork ? undefined : "whole"}>
        {isAtWork && <TabBar />}
        <Notices />
        {isAtWork && <SetAsideBanner />}
        {isAtWork ? (
          <div class="view" role="tabpanel" aria-labelledby={`tab-${tab.value}`}>
            <OpenView key={`${tab.value} ${latest.value?.workId}`} />
          </div>
        ) : (
          <div class="view">{isReady ? <Welcome /> : <p class="empty">Loading…</p>}</div>
        )}
      </main>
      <DropZone />
      <Review />
    </>
  );
}
