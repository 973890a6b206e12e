// The user's answers about sheets, kept in this browser for the next sheet with the same headers.

/** @import { SheetView } from "../../pkg/bindings.js" */
/** Each key starts with a sheet's label and a colon. @typedef {Record<string, string>} Answers */

const STORAGE_KEY = "telpak-answers";
const MOST_KEPT = 200;
/** Answers about one site, row or speed don't follow from the headers, so they hold for their own sheet alone. */
const FOR_ONE_SHEET = /^(site |place |keep |row \d|speed$)/;

/** By the signatures of the headers. A browser that keeps nothing has none. @returns {Record<string, Answers>} */
export function rememberedAnswers() {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "{}");
  } catch {
    return {};
  }
}

/** @param {Record<string, Answers>} all */
function keep(all) {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(Object.fromEntries(Object.entries(all).slice(-MOST_KEPT))));
  } catch {
    // The next sheet is then asked about again.
  }
}

/**
 * Keeps what the user said of these sheets, and the proposals that they went on with.
 * @param {SheetView[]} sheets
 * @param {Answers} answers
 */
export function remember(sheets, answers) {
  const all = rememberedAnswers();
  for (const { label, signature, questions, table, faults } of sheets) {
    const accepted = questions.filter(({ weight }) => weight !== "settled").map(({ key, answer }) => [key, answer]);
    const given = Object.entries(answers)
      .filter(([key]) => key.startsWith(`${label}:`))
      .map(([key, answer]) => [key.slice(label.length + 1), answer]);
    const lasting = [...accepted, ...given].filter(([key]) => !FOR_ONE_SHEET.test(key));
    if (lasting.length > 0 && table !== "nothing" && faults.length === 0)
      all[signature] = { ...all[signature], ...Object.fromEntries(lasting) };
  }
  keep(all);
}

/** @param {string} signature */
export function forgetAnswers(signature) {
  const { [signature]: _, ...rest } = rememberedAnswers();
  keep(rest);
}
