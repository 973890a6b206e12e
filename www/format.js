// How numbers read on the page. Money arrives in whole cents.

/** @import { Change } from "../pkg/telpak.js" */

/** @type {(least: number, most: number) => Intl.NumberFormat} */
const places = (least, most) =>
  new Intl.NumberFormat("en-US", { minimumFractionDigits: least, maximumFractionDigits: most });
const [WHOLE, UP_TO_TWO, TWO, UP_TO_FOUR] = [places(0, 0), places(0, 2), places(2, 2), places(2, 4)];
const SHORT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 4 });

export const whole = WHOLE.format;
export const quantity = UP_TO_TWO.format;
export const ratio = TWO.format;
export const rate = UP_TO_FOUR.format;

/** @type {(number: number) => string} */
const sign = (number) => (number < 0 ? "−" : number > 0 ? "+" : "");

/** @type {(cents: number) => string} */
export const money = (cents) => `${cents < 0 ? "−" : ""}$${TWO.format(Math.abs(cents) / 100)}`;

/** @type {(cents: number) => string} */
export const signedMoney = (cents) => sign(cents) + money(Math.abs(cents));

/** For axes. @type {(cents: number) => string} */
export const shortMoney = (cents) => `$${SHORT.format(cents / 100)}`;

/** @type {(change: Change) => string} */
export const percent = ({ percent }) => (percent === null ? "" : `${sign(percent)}${TWO.format(Math.abs(percent))}%`);

/** @type {(count: number, one: string, many?: string) => string} */
export const counted = (count, one, many = `${one}s`) => `${quantity(count)} ${count === 1 ? one : many}`;

/** @type {(text: string) => string} */
export const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);
