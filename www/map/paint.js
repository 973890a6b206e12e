// Draws a scene on a canvas.
import { paintBadges, placeBadges } from "./difference.js";
import { paintMarks } from "./failures.js";
import { isInSight } from "./frame.js";
import { placeLabels } from "./labels.js";

/** @import { Frame } from "./frame.js" */
/** @import { Ground } from "./ground.js" */
/** @import { Highlight, Scene } from "./scenes.js" */
/** @typedef {CanvasRenderingContext2D} Pen */
/** @typedef {{ ground: Ground, frame: Frame, scene: Scene, highlight: Highlight | null, theme: typeof import("../colours.js").LIGHT }} Drawing */

export const FONT = 'Inter, system-ui, "Segoe UI", sans-serif';
/** A highlight of more lines or cities than this is drawn finer. */
const MOST_BOLD = 30;

/** @type {(pen: Pen, drawing: Drawing) => void} */
function paintGround(pen, { ground: { outlines }, frame, theme }) {
  pen.fillStyle = outlines ? theme.sea : theme.land;
  pen.fillRect(0, 0, frame.width, frame.height);
  if (!outlines) return;
  pen.save();
  pen.transform(frame.scale, 0, 0, frame.scale, ...frame.shift);
  // A line of one device pixel or less is drawn many times faster than a wider one.
  Object.assign(pen, { fillStyle: theme.land, strokeStyle: theme.border, lineWidth: 0.99 / pen.getTransform().a });
  pen.fill(outlines);
  pen.stroke(outlines);
  pen.restore();
}

/** @type {(pen: Pen, frame: Frame, ends: [number, number], colour: string, width: number, aside?: number) => void} */
function line(pen, frame, [a, b], colour, width, aside = 0) {
  const [[ax, ay], [bx, by]] = [frame.spots[a], frame.spots[b]];
  if (Math.max(ax, bx) < 0 || Math.max(ay, by) < 0 || Math.min(ax, bx) > frame.width || Math.min(ay, by) > frame.height)
    return;
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.lineCap = width > 2 ? "round" : "butt";
  pen.beginPath();
  const shift = aside && aside / (Math.hypot(bx - ax, by - ay) || 1);
  const [dx, dy] = [shift * (ay - by), shift * (bx - ax)];
  pen.moveTo(ax + dx, ay + dy);
  pen.lineTo(bx + dx, by + dy);
  pen.stroke();
}

/** @type {(pen: Pen, spot: [number, number], radius: number) => void} */
function dot(pen, [x, y], radius) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
}

/** @type {(pen: Pen, drawing: Drawing) => void} */
function paintNetwork(pen, { frame, scene, highlight, theme }) {
  const [strength, slimming] = [highlight ? 0.35 : 0.92, Math.min(1, 0.35 + frame.width / 1300)];
  // Many faint lines would add up to a dark blot.
  const faintness = Math.max(0.06, Math.min(0.4, 200 / scene.strokes.filter(({ faint }) => faint).length));
  for (const { ends, colour, width, faint, dashed, aside = 0 } of scene.strokes) {
    pen.globalAlpha = faint ? strength * faintness : strength;
    // Round caps would close the gaps of a wide line.
    pen.setLineDash(dashed ? [5, 4 + (width > 2 ? 1.3 * width : 0)] : []);
    line(pen, frame, ends, colour, width * slimming, aside * slimming);
  }
  pen.setLineDash([]);
  const spots = frame.spots.filter((spot) => isInSight(frame, spot));
  const radius = Math.max(0.7, Math.min(3, Math.sqrt((frame.width * frame.height) / spots.length) / 26));
  [pen.globalAlpha, pen.fillStyle] = [strength, theme.city];
  for (const spot of spots) {
    if (radius > 1.2) dot(pen, spot, radius);
    else pen.fillRect(spot[0] - radius, spot[1] - radius, 2 * radius, 2 * radius);
  }
  Object.assign(pen, { fillStyle: theme.land, strokeStyle: theme.ink, lineWidth: 1.5 });
  for (const city of scene.geography.noTransit) {
    const [x, y] = frame.spots[city];
    pen.fillRect(x - 3.5, y - 3.5, 7, 7);
    pen.strokeRect(x - 3.5, y - 3.5, 7, 7);
  }
  pen.globalAlpha = 1;
}

/** @type {(pen: Pen, drawing: Drawing) => void} */
function paintHighlight(pen, { frame, highlight, theme }) {
  if (!highlight) return;
  pen.setLineDash(highlight.dashed ? [4, 3] : []);
  pen.globalAlpha = highlight.dashed ? 0.55 : 1;
  const width = highlight.lines.length > MOST_BOLD ? 1.5 : 3;
  for (const ends of highlight.lines) line(pen, frame, ends, theme.ink, highlight.dashed ? 0.8 : width);
  pen.setLineDash([]);
  pen.globalAlpha = 1;
  for (const city of highlight.cities) {
    pen.fillStyle = theme.ink;
    dot(pen, frame.spots[city], highlight.cities.length > MOST_BOLD ? 3 : 5.5);
    pen.fillStyle = theme.land;
    dot(pen, frame.spots[city], highlight.cities.length > MOST_BOLD ? 1.4 : 2.8);
  }
}

/** @type {(pen: Pen, drawing: Drawing) => void} */
function paintLabels(pen, drawing) {
  const { ground, frame, scene, highlight, theme } = drawing;
  Object.assign(pen, {
    font: `500 11px ${FONT}`,
    textBaseline: "middle",
    lineJoin: "round",
    lineWidth: 3,
    strokeStyle: theme.land,
    fillStyle: theme.ink,
  });
  const first = highlight ? [...highlight.cities, ...(highlight.dashed ? [] : highlight.lines.flat())] : [];
  first.push(
    ...(scene.marks?.named ?? []),
    ...(scene.marks?.crosses ?? []).flat(),
    ...(highlight?.backup ?? []).flat(),
  );
  const labels = placeLabels(
    ground.geography,
    frame,
    first,
    (text) => pen.measureText(text).width,
    placeBadges(drawing),
  );
  for (const { text, x, y } of labels) {
    pen.strokeText(text, x, y);
    pen.fillText(text, x, y);
  }
}

/** @type {(pen: Pen, drawing: Drawing) => void} */
export function paint(pen, drawing) {
  for (const layer of [paintGround, paintNetwork, paintHighlight, paintMarks, paintLabels]) layer(pen, drawing);
  paintBadges(pen, drawing, FONT);
}
