import { titleOf } from "./tips.js";

/** @import { Scene } from "./scenes.js" */
/** @typedef {{ spot: import("./tips.js").Spot, point: [number, number] }} Hover */

const GAP = 12;

/** It opens towards the middle of the map, so it always has room. @param {{ scene: Scene, hover: Hover, width: number, height: number }} props */
export function Tip({ scene, hover: { spot, point }, width, height }) {
  const [x, y] = point;
  const style = {
    ...(x < width / 2 ? { left: `${x + GAP}px` } : { right: `${width - x + GAP}px` }),
    ...(y < height / 2 ? { top: `${y + GAP}px` } : { bottom: `${height - y + GAP}px` }),
  };
  return (
    <div class="map-tip" role="tooltip" style={style}>
      <strong>{titleOf(scene.geography, spot)}</strong>
      {scene.tips?.(spot).map((line) => (
        <p>{line}</p>
      ))}
    </div>
  );
}
