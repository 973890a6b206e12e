// Page 1: the decision, the money, the risks and assumptions, and a map.
import { useMemo } from "preact/hooks";
import { counted } from "../../format.js";
import { designScene } from "../../map/scenes.js";
import { titleOf } from "../../project/report.js";
import { FIGURES } from "../../project/summary.js";
import { workspace } from "../../state/workspace.js";
import { WithMargins } from "../parts/margins.jsx";
import { Picture } from "../parts/Picture.jsx";
import { useSubject } from "../parts/subject.js";
import { cashFigures } from "../summary/figures.js";
import { assumptionsOf } from "../summary/words.js";
import { bylineOf, certaintyOf, decisionOf, headlineOf, risksOf } from "./lines.js";

const MAP_HEIGHT = 400;
const MOST_IN_LEGEND = 8;

/** A long legend would leave the map no room on the page. @param {import("../../map/scenes.js").Scene} scene */
function withShortLegend(scene) {
  const unnamed = scene.legend.length - MOST_IN_LEGEND;
  if (unnamed <= 0) return scene;
  const note = `And ${counted(unnamed, "more service")}. ${scene.note}`;
  return { ...scene, legend: scene.legend.slice(0, MOST_IN_LEGEND), note };
}

/** @param {{ title: string, lines: string[] }} props */
const Points = ({ title, lines }) => (
  <div>
    <h3>{title}</h3>
    <ul>
      {lines.map((line) => (
        <li>
          <WithMargins text={line} />
        </li>
      ))}
    </ul>
  </div>
);

/** @param {{ advice: import("../../project/report.js").Advice }} props */
export function Answer({ advice }) {
  const work = workspace.value;
  const { geography, view } = useSubject();
  const scene = useMemo(() => withShortLegend(designScene(geography, view)), [geography, view]);
  const [answer, ...further] = decisionOf(advice);
  const cash = advice.orders ? cashFigures(advice.orders, advice.currency) : [];
  const figures = [
    ...headlineOf(advice),
    ...cash.filter(({ name }) => [FIGURES.oneTime, FIGURES.payback].includes(name)),
  ];
  const assumptions = assumptionsOf(work, geography).map(({ text }) => text);
  return (
    <section class="answer stack" aria-label="Recommendation">
      <div>
        <h2 class="title">{titleOf(work)}</h2>
        <p class="muted">{bylineOf(work).filter(Boolean).join(" · ")}</p>
      </div>
      <p class="verdict">
        <WithMargins text={answer} />
      </p>
      {further.map((text) => (
        <p>
          <WithMargins text={text} />
        </p>
      ))}
      <dl class="headline">
        {figures.map(({ name, text }) => (
          <div>
            <dt>{name}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
      <div class="halves">
        <Points title="Risks" lines={risksOf(work, advice)} />
        <Points title="Assumptions" lines={[...assumptions, ...(work.credit ? [`Sample data. ${work.credit}`] : [])]} />
      </div>
      <p>
        <strong>How sure this is.</strong> {certaintyOf(advice).join(" ")}
      </p>
      <Picture scene={scene} caption={`the network under ${advice.name}`} height={MAP_HEIGHT} />
      <p class="signature">
        <span>Approved by</span> <span>Date</span>
      </p>
    </section>
  );
}
