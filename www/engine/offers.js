// Questions about quotes and carriers.
import { AskTrial, combineRates, rateTable, trialVerdict, verdictSentence, withQuote } from "../../pkg/bindings.js";
import { fitted, renumbered } from "./designs.js";
import { networkOf, problemOf, remembered } from "./problems.js";

/** @import { Ask, AskVerdict, Inputs, QuoteCells, Repeats } from "../../pkg/bindings.js" */
/** @import { Question } from "../project/types.js" */
/** @import { Design } from "./designs.js" */

/** @type {(inputs: Inputs, rates: string, city: string, code: string) => string} */
export const withSiteRenamed = (inputs, rates, city, code) => networkOf(inputs).withSiteRenamed(rates, city, code);

/** The latest combinations, since they are asked for after every change. @type {{ parts: string[], rates: string }[]} */
let combinations = [];

/** @param {{ name: string, rates: string }[]} tables */
export function combined(tables) {
  const names = tables.map(({ name }) => name);
  const texts = tables.map(({ rates }) => rates);
  const parts = [...names, ...texts];
  const known = combinations.find(
    (old) => old.parts.length === parts.length && old.parts.every((part, at) => part === parts[at]),
  );
  if (known) return known.rates;
  combinations = [{ parts, rates: combineRates(names, texts) }, ...combinations.slice(0, 3)];
  return combinations[0].rates;
}

/** What a table is good for on this network. @type {(inputs: Inputs, rates: string) => { isInUnits: boolean, hasQuotes: boolean, servesAll: boolean }} */
export function fit(inputs, rates) {
  const problem = problemOf(inputs, rates);
  return remembered(problem, "fit", () => {
    const { isInUnits, isPlain, quotes } = problem.traits(problem);
    const servesAll = isInUnits && (isPlain || problem.blocked().every((blocked) => blocked.protectionOnly));
    return { isInUnits, hasQuotes: quotes > 0, servesAll };
  });
}

/** A table's cells, with each quote's cities and its whole monthly price. @param {Inputs} inputs @param {string} rates */
export function quotes(inputs, rates) {
  const problem = problemOf(inputs, rates);
  return remembered(problem, "quotes", () => ({ cells: rateTable(rates), ...problem.quoteTerms() }));
}

/**
 * What one table offers on one link, and the quotes behind that.
 * @param {Inputs} inputs
 * @param {string} rates
 * @param {[number, number]} link
 */
export function linkOffers(inputs, rates, [a, b]) {
  const { cells, ends } = quotes(inputs, rates);
  const isHere = (/** @type {number} */ at) =>
    [a, b].every((city) => ends[2 * at] === city || ends[2 * at + 1] === city);
  return {
    ...problemOf(inputs, rates).linkTerms(a, b),
    cells: { ...cells, quotes: cells.quotes.filter((_, at) => isHere(at)) },
  };
}

/**
 * A table with one quote replaced, added (`was` is null) or deleted (`now` is null). Each names its service, since
 * positions may have shifted while the edit waited.
 * @param {string} rates
 * @param {{ was: NamedQuote | null, now: NamedQuote | null }} edit
 * @typedef {Omit<QuoteCells, "service"> & { service: string }} NamedQuote
 */
export function withQuoteEdit(rates, { was, now }) {
  const { services, quotes } = rateTable(rates);
  const names = services.map(({ name, carrier }) => (carrier ? `${carrier} ${name}` : name));
  const [before, after] = [was, now].map((quote) => quote && { ...quote, service: names.indexOf(quote.service) });
  const row = before
    ? quotes.findIndex((quote) => Object.entries(before).every(([key, value]) => Reflect.get(quote, key) === value))
    : undefined;
  if (row === -1 || after?.service === -1)
    throw new Error("that quote or its service has changed meanwhile; try again");
  return withQuote(rates, row, after);
}

/**
 * @param {Inputs} inputs
 * @param {Question} question
 * @param {Design} design
 * @param {Design[]} others
 */
export function carrierShares(inputs, question, design, others) {
  const routes = others.map((other) => renumbered(inputs, other));
  return problemOf(inputs, question.rates).carrierShares(fitted(inputs, question, design), routes, question.maxDetour);
}

/**
 * @param {Inputs} inputs
 * @param {Question} question
 * @param {Design} design
 */
export function asks(inputs, question, design) {
  const problem = problemOf(inputs, question.rates);
  const key = `asks ${design.id} ${question.maxDetour}`;
  return remembered(problem, key, () => problem.asks(fitted(inputs, question, design), question.maxDetour));
}

/**
 * @template T
 * @param {{ inputs: Inputs, question: Question, design: Design, quote: Ask, price: number }} trial
 * @param {(trial: AskTrial) => T} read
 */
function withTrial({ inputs, question, design, quote: { ends, service }, price }, read) {
  const routes = fitted(inputs, question, design);
  const trial = new AskTrial(problemOf(inputs, question.rates), routes, { ends, service }, price, question.maxDetour);
  try {
    return read(trial);
  } finally {
    trial.free();
  }
}

/** @param {Parameters<typeof withTrial>[0]} trial */
export const trialRates = (trial) => withTrial(trial, (begun) => begun.rates());

/**
 * @param {Parameters<typeof withTrial>[0]} trial
 * @param {Uint32Array} found
 * @param {Repeats[]} repeats
 */
export const verdictOf = (trial, found, repeats) => withTrial(trial, (begun) => trialVerdict(begun, found, repeats));

/** @type {(inputs: Inputs, rates: string, verdict: AskVerdict) => string} */
export const sentenceOf = (inputs, rates, verdict) => verdictSentence(problemOf(inputs, rates), verdict);
