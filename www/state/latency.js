// The default limits in milliseconds.
import { withInputs } from "../project/edits.js";
import { isStudyCurrent } from "../project/studies.js";
import { withStepAdopted } from "./adoption.js";
import { edit } from "./workspace.js";

const LABEL = "the limit on round trips";

/** Sets the default for the requests that state no limit, or lifts it. @type {(name: "maxMs" | "backupMaxMs", ms: number | undefined) => Promise<unknown>} */
export const limitLatency = (name, ms) => edit(LABEL, (work) => withInputs(work, { [name]: ms }), name);

/** Takes the limit of one step of the price of latency, with its design. @param {number} step */
export const adoptLimit = (step) =>
  edit(LABEL, (work) => {
    const study = work.studies.latency;
    if (!study || !isStudyCurrent(work, "latency")) return work;
    return withStepAdopted(work, study, step, { maxMs: study.price.steps[step].maxMs ?? undefined });
  });
