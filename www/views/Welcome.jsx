// The first screen: what Telpak does, a place to drop files, a way in for each kind of user, and a result to look at.
import { useMemo } from "preact/hooks";
import { call } from "../engine/remote.js";
import { MapView } from "../map/MapView.jsx";
import { designScene } from "../map/scenes.js";
import { moneyOf } from "../project/summary.js";
import { sampleCalled } from "../samples.js";
import { loadSample } from "../state/loading.js";
import { leaveWelcome } from "../state/page.js";
import { shown } from "../state/shown.js";
import { workspace } from "../state/workspace.js";
import { Button } from "../widgets/controls.jsx";
import { useAnswer } from "../widgets/hooks.js";
import { Total } from "./sidebar/Cost.jsx";
import { baselineFigures } from "./summary/figures.js";

const WAYS = [
  {
    title: "I buy capacity from carriers",
    text: "Bring your sites, your traffic, the circuits that you pay for and the carriers' prices. See what to order and cancel, and what it saves.",
    sample: sampleCalled("backbone"),
  },
  {
    title: "I compare rate tables",
    text: "Bring your cities and the circuits wanted between them. Change a rate, and see what it costs once the network has adapted.",
    sample: sampleCalled("federal-250"),
  },
];

function LiveResult() {
  const work = workspace.value;
  const { geography, view } = shown.value;
  const cost = view.statistics.totalCost;
  const scene = useMemo(() => designScene(geography, view), [view]);
  const amounts = useAnswer(() => moneyOf(call, work, work.activeId, cost), [view]);
  return (
    <section class="live" aria-label="A sample result">
      <div class="summary">
        <dl>
          <Total cost={cost} />
          {amounts &&
            baselineFigures(amounts).map(({ name, text }) => (
              <div>
                <dt>{name}</dt>
                <dd>{text}</dd>
              </div>
            ))}
        </dl>
        <p class="note">
          {work.name}. {work.credit}{" "}
          <Button kind="quiet" onClick={leaveWelcome}>
            Explore this network
          </Button>
        </p>
      </div>
      <MapView scene={scene} caption={work.name} />
    </section>
  );
}

export const Welcome = () => (
  <div class="welcome">
    <div class="stack pitch">
      <h2>Telpak finds the cheapest network that carries your traffic at your carriers' prices.</h2>
      <button type="button" class="drop-here" onClick={() => document.getElementById("files")?.click()}>
        <strong>Drop your spreadsheets, or choose them</strong>
        <span class="muted">Excel or CSV, as they come. They never leave this machine.</span>
      </button>
      {WAYS.map(({ title, text, sample }) => (
        <section class="way" aria-label={title}>
          <h3>{title}</h3>
          <p>{text}</p>
          <Button onClick={() => loadSample(sample)}>Try {sample.name}</Button>
        </section>
      ))}
    </div>
    <LiveResult />
  </div>
);
