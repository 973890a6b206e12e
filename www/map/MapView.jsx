// A scene on a canvas that pans, zooms and answers the pointer.
import { useSignal } from "@preact/signals";
import { select } from "d3-selection";
import { zoom as zoomBehaviour, zoomIdentity } from "d3-zoom";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { theme as currentTheme } from "../colours.js";
import { download } from "../download.js";
import { counted } from "../format.js";
import { Button, Swatch } from "../widgets/controls.jsx";
import { useSize } from "../widgets/hooks.js";
import { frameOf, isInSight, pick, placeAt, spotOf, zoomToAll } from "./frame.js";
import { paint } from "./paint.js";
import { pictureOf } from "./picture.js";
import { Tip } from "./Tip.jsx";
import { useGround } from "./useGround.js";

/** @import { Signal } from "@preact/signals" */
/** @import { ZoomBehavior, ZoomTransform } from "d3-zoom" */
/** @import { Placing } from "../state/network.js" */
/** @import { Selection } from "../state/shown.js" */
/** @import { Highlight, Scene } from "./scenes.js" */

const ZOOM_STEP = 1.6;
const PAN_STEP = 70;
/** While the view moves, the last drawing is moved with it. It is drawn afresh after this pause. */
const SETTLE_MS = 90;

/**
 * Maps that are given one `camera` pan and zoom together.
 * @param {{ scene: Scene, caption: string, highlight?: Highlight | null, onPick?: (selection: Selection) => void, camera?: Signal<ZoomTransform>, placing?: Placing | null }} props
 */
export function MapView({ scene, caption, highlight = null, onPick, camera: shared, placing = null }) {
  const { ref, width, height } = useSize();
  const canvas = useRef(/** @type {HTMLCanvasElement | null} */ (null));
  const own = useSignal(zoomIdentity);
  const camera = shared ?? own;
  const [zoom, theme] = [camera.value, currentTheme.value];
  const surveyed = useGround(scene.geography, placing !== null);
  const ground = width > 0 && height > 0 ? surveyed : null;
  const frame = useMemo(() => ground && frameOf(ground, { width, height }, zoom), [ground, width, height, zoom]);

  const behaviour = useMemo(
    () =>
      /** @type {ZoomBehavior<HTMLDivElement, unknown>} */ (zoomBehaviour()).scaleExtent([0.01, 2000]).clickDistance(4),
    [],
  );
  const surface = () => select(/** @type {HTMLDivElement} */ (ref.current));
  useEffect(() => {
    behaviour.on("zoom", ({ transform }) => {
      camera.value = transform;
    });
    surface().call(behaviour);
    return camera.subscribe((transform) => surface().property("__zoom", transform));
  }, [camera]);

  const cities = useMemo(() => scene.geography.codes.join(), [scene.geography]);
  const framed = useRef(cities);
  if (!placing) framed.current = cities;
  useEffect(() => {
    camera.value = zoomIdentity;
  }, [framed.current]);

  // What is chosen in a table may be out of sight. A card about it keeps to the other side of the map.
  const [isBusyLeft, setBusyLeft] = useState(false);
  useEffect(() => {
    if (!ground || !frame || !highlight) return;
    const spots = highlight.cities.map((city) => frame.spots[city]);
    if (spots.length > 0 && !spots.some((spot) => isInSight(frame, spot))) {
      const opening = frameOf(ground, { width, height }, zoomIdentity);
      const isNear = highlight.cities.some((city) => isInSight(opening, opening.spots[city]));
      camera.value = isNear ? zoomIdentity : zoomToAll(ground, { width, height });
    }
    setBusyLeft(spots.reduce((sum, [x]) => sum + x - width / 2, 0) < 0);
  }, [highlight]);

  // What was under the pointer holds only for the scene and the frame that it was found in.
  const [hover, setHover] = useState(
    /** @type {(import("./Tip.jsx").Hover & { scene: Scene, frame: unknown }) | null} */ (null),
  );

  const drawn = useRef({ zoom, density: 0 });
  useEffect(() => {
    const element = canvas.current;
    if (!ground || !frame || !element) return;
    const draw = () => {
      const pen = /** @type {CanvasRenderingContext2D} */ (element.getContext("2d"));
      drawn.current = { zoom, density: devicePixelRatio };
      [element.width, element.height, element.style.transform] = [
        Math.round(width * devicePixelRatio),
        Math.round(height * devicePixelRatio),
        "",
      ];
      pen.scale(element.width / width, element.height / height);
      paint(pen, { ground, frame, scene, highlight, theme });
    };
    const before = drawn.current.zoom;
    if (before === zoom || drawn.current.density === 0) return draw();
    const k = zoom.k / before.k;
    element.style.transform = `translate(${zoom.x - k * before.x}px, ${zoom.y - k * before.y}px) scale(${k})`;
    const timer = setTimeout(draw, SETTLE_MS);
    return () => clearTimeout(timer);
  }, [ground, scene, highlight, theme, width, height, zoom]);

  /** @type {(factor: number) => void} */
  const zoomBy = (factor) => behaviour.scaleBy(surface(), factor);
  /** @type {(x: number, y: number) => void} */
  const pan = (x, y) => behaviour.translateBy(surface(), (x * PAN_STEP) / zoom.k, (y * PAN_STEP) / zoom.k);
  const showAll = () => ground && behaviour.transform(surface(), zoomToAll(ground, { width, height }));
  /** @type {Record<string, () => void>} */
  const keys = {
    ArrowLeft: () => pan(1, 0),
    ArrowRight: () => pan(-1, 0),
    ArrowUp: () => pan(0, 1),
    ArrowDown: () => pan(0, -1),
    "+": () => zoomBy(ZOOM_STEP),
    "=": () => zoomBy(ZOOM_STEP),
    "-": () => zoomBy(1 / ZOOM_STEP),
    0: showAll,
    Escape: () => {
      setHover(null);
      onPick?.(null);
    },
  };
  /** @param {KeyboardEvent} event */
  const press = (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    keys[event.key]();
  };
  /** @type {(event: MouseEvent) => [number, number]} */
  const pointOf = ({ clientX, clientY }) => {
    const box = /** @type {HTMLDivElement} */ (ref.current).getBoundingClientRect();
    return [clientX - box.x, clientY - box.y];
  };
  /** @param {MouseEvent} event */
  const click = (event) => {
    if (!ground || !frame) return;
    setHover(null);
    const place = placing && placeAt(ground, frame, pointOf(event));
    if (place) placing.onPlace(place);
    else if (!placing) onPick?.(pick(frame, scene.strokes, pointOf(event)));
  };
  /** @param {PointerEvent} event */
  const move = (event) => {
    if (!frame || placing || event.buttons !== 0) return;
    const point = pointOf(event);
    const spot = pick(frame, scene.strokes, point);
    setHover(spot && { spot, point, scene, frame });
  };
  const pin = ground && frame && placing?.pin && spotOf(ground, frame, placing.pin);
  const unseen = useMemo(
    () => (frame && zoom === zoomIdentity ? frame.spots.filter((spot) => !isInSight(frame, spot)).length : 0),
    [frame],
  );
  const save = async () => {
    const picture = await pictureOf(scene, { caption, width, height, zoom, highlight });
    picture.canvas.toBlob((png) => png && download("map.png", png));
  };

  return (
    <div class={isBusyLeft ? "map busy-left" : "map"}>
      <div
        class="map-surface"
        ref={ref}
        role="application"
        aria-label={`Map. ${caption}. Arrow keys pan; plus and minus zoom.`}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the map takes the keys that its label names
        tabIndex={0}
        onKeyDown={press}
        onClick={click}
        onPointerMove={move}
        onPointerLeave={() => setHover(null)}
      >
        <canvas ref={canvas} />
        {pin && <i class="pin" style={{ left: `${pin[0]}px`, top: `${pin[1]}px` }} />}
        {hover?.scene === scene && hover.frame === frame && <Tip {...{ scene, hover, width, height }} />}
      </div>
      {placing && <p class="map-hint">{placing.hint}</p>}
      <div class="map-tools">
        <Button label="Zoom in" onClick={keys["+"]}>
          +
        </Button>
        <Button label="Zoom out" onClick={keys["-"]}>
          −
        </Button>
        <Button label="Fit the whole network" onClick={showAll}>
          Fit
        </Button>
        <Button label="Save the map as PNG" onClick={save}>
          PNG
        </Button>
      </div>
      <p class="map-legend key">
        {scene.legend.map(([colour, text]) => (
          <Swatch colour={colour}>{text}</Swatch>
        ))}
        <span class="muted">{highlight?.note ?? scene.note}</span>
        {unseen > 0 && (
          <Button kind="quiet" onClick={showAll}>
            Show {counted(unseen, "remote city", "remote cities")}
          </Button>
        )}
      </p>
    </div>
  );
}
