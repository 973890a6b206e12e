// Choosing protection, going on without some requests, and mending today's backups.
import { signal } from "@preact/signals";
import { call } from "../engine/remote.js";
import { withGoingOn, withInputs } from "../project/edits.js";
import { newMember, withMember } from "../project/pool.js";
import { withStudy } from "../project/settle.js";
import { isStudyCurrent } from "../project/studies.js";
import { designOf, questionFor } from "../project/workspace.js";
import { withStepAdopted } from "./adoption.js";
import { edit } from "./workspace.js";

/** @import { Backups, Geography, Protection } from "../../pkg/bindings.js" */

export const TOPICS = /** @type {const} */ (["What would fail", "Protect", "Price", "Backups"]);
/** What the Failures tab is open on. */
export const topic = signal(/** @type {(typeof TOPICS)[number]} */ ("What would fail"));

/** @type {(geography: Geography, request: number) => Protection} */
export const levelOf = (geography, request) => geography.requestProtection[request] ?? "none";

/** @type {(level: Protection, chosen: Parameters<typeof import("../engine/requests.js").withProtection>[2]) => Promise<unknown>} */
export const protect = (level, chosen) =>
  edit("the change of protection", async (work) =>
    withInputs(work, { requests: await call("withProtection", work.inputs, level, chosen) }),
  );

/** As the inputs have it. @param {Backups} backups */
const kindOf = (backups) => ({ backups: backups === "shared" ? backups : undefined });

/** @param {Backups} backups */
export const chooseBackups = (backups) => edit("the kind of backups", (work) => withInputs(work, kindOf(backups)));

/** Sets aside what the table can't serve or protect, or takes it back. @type {(tableId: number, goesOn: boolean) => Promise<unknown>} */
export const goOn = (tableId, goesOn) =>
  edit(goesOn ? "going on with the rest" : "taking the requests back", (work) => withGoingOn(work, tableId, goesOn));

/** Takes the protection of one step of the price, or of one of the others after those, with its kind of backups and its design. @param {number} step */
export const adoptStep = (step) =>
  edit("the change of protection", async (work) => {
    const study = work.studies.protection;
    if (!study || !isStudyCurrent(work, "protection")) return work;
    const question = questionFor(work, study.tableId);
    const requests = await call(
      "requestsOfStep",
      work.inputs,
      question,
      { level: study.level, backups: study.backups },
      step,
    );
    const isShared = (study.backups === "shared") === step < study.price.steps.length;
    const kind = step === 0 ? {} : kindOf(isShared ? "shared" : "dedicated");
    return withStepAdopted(work, study, step, { requests, ...kind });
  });

/** Makes a change order that gives today's weak backups diverse routes. @param {number} tableId */
export const mendBackups = (tableId) =>
  edit("the change order", async (work) => {
    const today = designOf(work, work.todayId);
    const { rates } = questionFor(work, tableId);
    const [codes, routes, weak] = await Promise.all([
      call("cityKeys", work.inputs),
      call("mendBackups", work.inputs, rates, today),
      call("weakBackups", work.inputs, rates, today),
    ]);
    const how = "Weak backups routed again at least cost";
    const after = newMember(codes, routes, { origin: "order", how });
    const spec = { tableId, how, limit: weak.length, beforeId: today.id, afterId: after.id, mendsBackups: true };
    const stocked = withMember(work, after);
    return withStudy(call, stocked, { began: stocked, name: "order", spec });
  });
