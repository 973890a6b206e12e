// Two of a comparison's designs, side by side or as their difference.
import { useSignal } from "@preact/signals";
import { zoomIdentity } from "d3-zoom";
import { useState } from "preact/hooks";
import { money } from "../../format.js";
import { MapView } from "../../map/MapView.jsx";
import { designScene, differenceScene } from "../../map/scenes.js";
import { shown } from "../../state/shown.js";
import { workspace } from "../../state/workspace.js";
import { Select, Switch } from "../../widgets/controls.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { designOf, tableOf } from "../../work/workspace.js";
import { ask } from "../../worker/remote.js";

/** @param {import("./results.jsx").Props} props */
export function DesignMaps({ comparison: { results, tableIds, designIds } }) {
  const work = workspace.value;
  const { inputs, geography } = shown.value;
  const [pair, setPair] = useState([0, results.length - 1]);
  const [mode, setMode] = useState(/** @type {"Side by side" | "Difference"} */ ("Side by side"));
  const camera = useSignal(zoomIdentity);
  const maps = useAnswer(async () => {
    if (inputs !== work.inputs) return null;
    const designs = await Promise.all(
      pair.map(async (at) => {
        const { rates } = tableOf(work, tableIds[at]);
        return { rates, ...(await ask("design", inputs, { rates }, designOf(work, designIds[at]))) };
      }),
    );
    const views = designs.map(({ view }) => view);
    if (mode === "Side by side") {
      return pair.map((at, side) => ({
        scene: designScene(geography, views[side], views),
        caption: `${results[at].name}: ${money(results[at].optimized, views[side].statistics.units.currency)} a month`,
      }));
    }
    const changes = await ask("changes", inputs, designs[0], designs[1]);
    return [
      {
        scene: differenceScene(geography, views[1], changes),
        caption: `From the design for ${results[pair[0]].name} to that for ${results[pair[1]].name}`,
      },
    ];
  }, [geography, designIds.join(), results.map(({ name }) => name).join(), pair, mode]);
  return (
    <section class="stack">
      <h2>The designs on the map</h2>
      <div class="row">
        {["First design", "Second design"].map((label, side) => (
          <Select
            label={label}
            value={pair[side]}
            options={results.map(({ name }, at) => [at, name])}
            onChange={(at) => setPair(pair.with(side, at))}
          />
        ))}
        <Switch label="Map" value={mode} options={["Side by side", "Difference"]} onChange={setMode} />
      </div>
      <div class="map-pair">
        {maps?.map((map) => (
          <figure>
            <figcaption>{map.caption}</figcaption>
            <MapView {...map} camera={camera} />
          </figure>
        ))}
      </div>
    </section>
  );
}
