// Colours that carry meaning. The services' are Okabe and Ito's, which colour-blind readers can tell apart.
import { signal } from "@preact/signals";
import { units } from "./format.js";

/** @import { Measure } from "../pkg/bindings.js" */

export const GREY = "#8b949e";
const [PINK, GREEN, ORANGE, BLUE, RED, SKY, OLIVE] = [
  "#cc79a7",
  "#009e73",
  "#e69f00",
  "#1b7fc2",
  "#d55e00",
  "#56b4e9",
  "#a8a018",
];
/** For a service whose own colour is taken. */
const SPARE = [OLIVE, SKY, RED, PINK, GREEN, ORANGE, BLUE];
/** For what costs more and what costs less. No service has either. */
export const MORE = "#d6336c";
export const LESS = "#7a5af0";
/** For capacity that is there already: held, or leased and kept. */
export const HELD = "#9a6a3a";
/** For a lease that goes. A red would be taken for one of the new services beside it. */
export const CANCELLED = "#6b7580";

/** For carriers and rate tables. Not the services', whose list is beside them. */
const OFFERS = [LESS, MORE, "#12a4b0", "#6b8e23"];
/** @param {number} at */
export const offerColour = (at) => OFFERS[at] ?? `hsl(${at * 47} 45% 48%)`;

/** A colour goes with a range of sizes, so a service keeps it from table to table. @type {Record<Measure, [upTo: number, colour: string][]>} */
const BY_SIZE = {
  circuits: [
    [1, GREY],
    [16, PINK],
    [40, GREEN],
    [120, ORANGE],
    [400, BLUE],
    [Infinity, RED],
  ],
  mbps: [
    [200, PINK],
    [3000, GREEN],
    [15_000, ORANGE],
    [150_000, BLUE],
    [Infinity, RED],
  ],
};

/**
 * @param {{ circuits: number }[]} services
 * @param {Measure} measure
 */
export function serviceColours(services, measure = units.value.measure) {
  /** @type {string[]} */
  const colours = [];
  for (const [at, { circuits }] of services.entries()) {
    const wanted = BY_SIZE[measure].filter(([upTo]) => circuits <= upTo)[0][1];
    colours.push([wanted, ...SPARE].find((colour) => !colours.includes(colour)) ?? `hsl(${at * 47} 45% 48%)`);
  }
  return colours;
}

/** For the canvas, which can't read the style sheet's. */
export const LIGHT = { sea: "#eef2f5", land: "#fdfdfb", border: "#d3d8dd", ink: "#1c2329", city: "#4a545e" };
const DARK = { sea: "#11161b", land: "#1c232a", border: "#37424c", ink: "#e8ecef", city: "#aab4bd" };

export const theme = signal(LIGHT);

export function followColourScheme() {
  const darkMode = matchMedia("(prefers-color-scheme: dark)");
  const follow = () => {
    theme.value = darkMode.matches ? DARK : LIGHT;
  };
  darkMode.addEventListener("change", follow);
  follow();
}
