// Two of a comparison's designs: where their costs differ, or each on a map of its own.
import { useSignal } from "@preact/signals";
import { zoomIdentity } from "d3-zoom";
import { useMemo, useState } from "preact/hooks";
import { money } from "../../format.js";
import { MapView } from "../../map/MapView.jsx";
import { designScene } from "../../map/scenes.js";
import { Select, Switch } from "../../widgets/controls.jsx";
import { CorridorList, roundingNote, useCorridors } from "../difference/Corridors.jsx";
import { useDifference } from "./difference.js";

/** @typedef {{ difference: import("../difference/Corridors.jsx").Difference, names: string[] }} Props */

/** @param {Props} props */
function SideBySide({ difference: { geography, views, currency }, names }) {
  const camera = useSignal(zoomIdentity);
  const scenes = useMemo(() => views.map((view) => designScene(geography, view, views)), [views]);
  return (
    <div class="map-pair">
      {scenes.map((scene, side) => {
        const caption = `${names[side]}: ${money(views[side].statistics.totalCost, currency)} a month`;
        return (
          <figure>
            <figcaption>{caption}</figcaption>
            <MapView scene={scene} caption={caption} camera={camera} />
          </figure>
        );
      })}
    </div>
  );
}

/** @param {Props} props */
function ByCorridor({ difference, names }) {
  const { scene, onPick, chosen, choose } = useCorridors(difference);
  return (
    <>
      <div class="explained">
        <CorridorList difference={difference} chosen={chosen} choose={choose} />
        {scene && (
          <MapView scene={scene} onPick={onPick} caption={`From the design for ${names[0]} to that for ${names[1]}`} />
        )}
      </div>
      <p class="muted">
        From the design for {names[0]} to that for {names[1]}. A corridor is all the links between two areas, which go
        by their busiest cities. {roundingNote(difference)}
      </p>
    </>
  );
}

const MODES = { Difference: ByCorridor, "Side by side": SideBySide };

/** @param {import("./results.jsx").Props} props */
export function DesignMaps({ comparison }) {
  const { results } = comparison;
  const [pair, setPair] = useState([0, 1]);
  const [mode, setMode] = useState(/** @type {keyof typeof MODES} */ ("Difference"));
  const difference = useDifference(comparison, pair);
  const Mode = MODES[mode];
  return (
    <section class="stack">
      <div class="row">
        <h2 class="explained-title">Where the difference comes from</h2>
        {results.length > 2 &&
          ["First design", "Second design"].map((label, side) => (
            <Select
              label={label}
              value={pair[side]}
              options={results.map(({ name }, at) => [at, name])}
              onChange={(at) => setPair(pair.with(side, at))}
            />
          ))}
        <Switch label="Map" value={mode} options={["Difference", "Side by side"]} onChange={setMode} />
      </div>
      {difference && <Mode difference={difference} names={pair.map((at) => results[at].name)} />}
    </section>
  );
}
