// How numbers read on the page. Money arrives in whole cents.
import { computed, signal } from "@preact/signals";

/** @import { Change, Units } from "../pkg/bindings.js" */

/** Those of the design on show, which figures are in unless they name others. */
export const units = signal(/** @type {Units} */ ({ measure: "circuits", length: "miles", currency: "$" }));

/** Quotes name no unit of length, so under quotes alone the page shows no lengths, rather than miles. */
export const showsLengths = signal(true);

/** The columns or rows that hold lengths, if those are on show. @type {<T>(...items: T[]) => T[]} */
export const ifLengths = (...items) => (showsLengths.value ? items : []);

/** @type {(least: number, most: number) => Intl.NumberFormat} */
const places = (least, most) =>
  new Intl.NumberFormat("en-US", { minimumFractionDigits: least, maximumFractionDigits: most });
const [WHOLE, UP_TO_TWO, TWO, UP_TO_FOUR] = [places(0, 0), places(0, 2), places(2, 2), places(2, 4)];
const THREE_DIGITS = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });
const SHORT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 4 });

export const whole = WHOLE.format;
export const quantity = UP_TO_TWO.format;
export const ratio = TWO.format;
/** The cost of a Mb/s-mile is a small part of a cent, and four places would leave it one digit. @param {number} amount */
export const rate = (amount) => (amount > 0 && amount < 0.01 ? THREE_DIGITS : UP_TO_FOUR).format(amount);

/** A round trip. It is rounded up, so that one which breaks a limit never reads as within it. @param {number} ms */
export const milliseconds = (ms) => TWO.format(Math.ceil(ms * 100 - 1e-7) / 100);

/** @type {(number: number) => string} */
const sign = (number) => (number < 0 ? "−" : number > 0 ? "+" : "");

/** @type {(currency: string) => string} */
const prefix = (currency) => (/\p{L}$/u.test(currency) ? `${currency}\u00a0` : currency);

/** @type {(cents: number, currency?: string) => string} */
export const money = (cents, currency = units.value.currency) =>
  `${cents < 0 ? "−" : ""}${prefix(currency)}${TWO.format(Math.abs(cents) / 100)}`;

/** @type {(cents: number, currency?: string) => string} */
export const signedMoney = (cents, currency) => sign(cents) + money(Math.abs(cents), currency);

/**
 * A part of a difference that has this margin. It is rounded as the whole is, to the margin's second digit.
 * @type {(cents: number, margin: number | null | undefined, currency: string) => string}
 */
export function roundedChange(cents, margin, currency) {
  if (!margin) return signedMoney(cents, currency);
  const step = Math.max(100, 10 ** (String(margin).length - 2));
  const size = Math.round(Math.abs(cents) / step) * step;
  return size === 0 ? `about ${prefix(currency)}0` : sign(cents) + prefix(currency) + whole(size / 100);
}

/** For axes. @type {(cents: number, currency?: string) => string} */
export const shortMoney = (cents, currency = units.value.currency) => prefix(currency) + SHORT.format(cents / 100);

/** A rate or a unit's price, which may hold parts of a cent. @type {(amount: number, currency?: string) => string} */
export const price = (amount, currency = units.value.currency) => prefix(currency) + rate(amount);

/** @type {(change: Change) => string} */
export function percent({ percent }) {
  if (percent === null) return "";
  const size = Math.abs(percent);
  return size > 0 && size < 0.005 ? "under 0.01%" : `${sign(percent)}${TWO.format(size)}%`;
}

/** @type {(count: number, one: string, many?: string) => string} */
export const counted = (count, one, many = `${one}s`) => `${quantity(count)} ${count === 1 ? one : many}`;

/** @type {(text: string) => string} */
export const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** The words for quantities and lengths. @param {Pick<Units, "measure" | "length">} units */
export function wordsFor({ measure, length }) {
  const isMbps = measure === "mbps";
  const mile = length === "km" ? "km" : "mile";
  return {
    circuits: isMbps ? "Mb/s" : "circuits",
    Circuits: isMbps ? "Mb/s" : "Circuits",
    mile,
    miles: length,
    Miles: length === "km" ? "km" : "Miles",
    circuitMile: `${isMbps ? "Mb/s" : "circuit"}-${mile}`,
    circuitMiles: `${isMbps ? "Mb/s" : "circuit"}-${length}`,
    /** @param {number} count */
    amount: (count) => (isMbps ? `${quantity(count)} Mb/s` : counted(count, "circuit")),
    /** @param {number} count */
    distance: (count) => counted(count, mile, length),
  };
}

export const words = computed(() => wordsFor(units.value));

/** @param {string} currency */
export const currencyName = (currency) =>
  new Map([
    ["$", "dollars"],
    ["€", "euros"],
    ["£", "pounds"],
  ]).get(currency) ?? currency;
