// The summary in sentences, for the sidebar, the report and the workbook.
import { counted, money, quantity, whole } from "../../format.js";
import { isMoreLoss } from "../../project/summary.js";
import { share } from "../parts/failureWords.js";

/** @import { Exposure, Geography } from "../../../pkg/bindings.js" */
/** @import { Money, Particulars } from "../../project/summary.js" */
/** @import { Workspace } from "../../project/types.js" */
/** `topic` names the choice that the user can change. @typedef {{ text: string, topic?: "terms" | "protection" }} Assumption */

const SPARE = "In a failure, spare capacity takes what it can.";
const FAILURES = { cuts: "a single cut", cities: "the loss of a city" };

/** Completes "It …". @param {Exposure} exposure */
export function survivalOf({ cuts, cities }) {
  if (cuts.harmful > 0) return `loses up to ${share(cuts.worstPercent)} of its traffic in a single cut`;
  return cities.harmful > 0 ? "survives any single cut" : "survives any single cut, or the loss of any one city";
}

/** @type {(summary: Money & Particulars) => string} */
function savingOf({ change, orders }) {
  if (change.cents === 0) return "saves nothing";
  if (change.isTooClose) return `is within ${change.marginText} of that`;
  if (change.cents > 0) return `adds ${change.monthly}`;
  const charges = !orders ? "" : orders.exitCharges > 0 ? " after exit charges" : " with no exit charges";
  return `saves ${change.monthly}${charges}`;
}

/** For a user who has a network today. @type {(summary: Money & Particulars) => string} */
export function standingSentence(summary) {
  const { cost, currency, baseline, orders, exposure } = summary;
  const subject = orders?.doneOn ? `Once the terms have ended, by ${orders.doneOn}, this network` : "This network";
  return `You pay ${money(baseline.cost, currency)} a month. ${subject} costs ${money(cost, currency)}, ${savingOf(summary)}, and ${survivalOf(exposure)}.`;
}

/** Without it, a network that has outgrown its leases would seem to get dearer for nothing. @param {Particulars} particulars */
export const shortfallSentence = ({ shortfall }) => shortfall && `${shortfall} This network carries it all.`;

/** Empty unless the design stands some failures less well than today's network. @param {Particulars} particulars */
export function weaknessSentence({ weakness, exposure, todaysExposure }) {
  if (!weakness || !todaysExposure) return "";
  const [now, today] = [exposure[weakness], todaysExposure[weakness]];
  const how = isMoreLoss(now.worstPercent, today.worstPercent)
    ? `${FAILURES[weakness]} can drop ${share(now.worstPercent)} of the traffic, against ${share(today.worstPercent)}`
    : `${share(now.safePercent)} of the traffic is safe from ${FAILURES[weakness]}, against ${share(today.safePercent)}`;
  return `It survives fewer failures than today's network: ${how} today.`;
}

/** @type {(work: Workspace, geography: Geography) => string} */
function protectionText({ inputs }, { requestProtection, requestMiles }) {
  const count = requestProtection.filter((level) => level !== "none").length;
  const backup = `a ${inputs.backups ?? "dedicated"} backup route`;
  if (count === 0) return `No request has a backup route. ${SPARE}`;
  if (count === requestMiles.length) return `Every request has ${backup}.`;
  return `${whole(count)} of ${counted(requestMiles.length, "request")} ${count === 1 ? "has" : "have"} ${backup}. ${SPARE}`;
}

/** What the figures rest on, less what means nothing for this network. @type {(work: Workspace, geography: Geography) => Assumption[]} */
export function assumptionsOf(work, geography) {
  const { leases, seesOutTerms, asOf, maxFill, maxMs, backupMaxMs, wiresPerCircuit } = work.inputs;
  const { maxDetour } = work.settings;
  const isPlain = work.todayId === null && work.standings.every(({ traits }) => traits.isPlain);
  const terms = seesOutTerms
    ? "A lease is left only as its term ends."
    : `Leases are left on ${asOf}. That costs the rest of a term, unless the inventory gives less.`;
  const limits = [
    maxFill ? `No link is over ${maxFill}% full.` : geography.measure === "mbps" && "A link may be 100% full.",
    geography.measure === "circuits" && `A circuit is ${counted(wiresPerCircuit, "wire")}.`,
    maxDetour && `No route is over ${quantity(maxDetour)} times the direct distance.`,
    maxMs && `No round trip is over ${maxMs} ms, unless its request allows more.`,
    backupMaxMs && `No backup takes over ${backupMaxMs} ms, unless its request allows more.`,
  ];
  return [
    ...(leases ? [{ text: terms, topic: /** @type {const} */ ("terms") }] : []),
    ...(isPlain ? [] : [{ text: protectionText(work, geography), topic: /** @type {const} */ ("protection") }]),
    { text: ["Traffic and prices stay as given.", ...limits].filter(Boolean).join(" ") },
  ];
}
