import { call } from "../../engine/remote.js";
import { memberOf, routesOf } from "../../project/workspace.js";
import { workspace } from "../../state/workspace.js";
import { useAnswer } from "../../widgets/hooks.js";
import { useSubject } from "../parts/subject.js";

/** @typedef {NonNullable<ReturnType<typeof useSurvey>>} Survey */

/** Every single failure of a design in the pool, under the rates on show. Null while it is being worked out. @param {string | null} id */
export function useSurvey(id) {
  const { inputs, rates, geography } = useSubject();
  const member = memberOf(workspace.value, id);
  const survey = useAnswer(async () => {
    if (!member) return null;
    const found = await call("failures", inputs, rates, routesOf(member));
    return { ...found.failures, csv: found.csv, routes: found.routes, id, inputs, rates, geography };
  }, [inputs, rates, geography, member?.id]);
  return survey?.geography === geography && survey.rates === rates && survey.id === id ? survey : null;
}

/** It takes as long again as the survey, which needn't wait for it. @param {Survey} survey */
export function useExposure(survey) {
  const work = workspace.value;
  const member = memberOf(work, survey.id);
  const question = survey.id === work.todayId && !work.inputs.leases ? "todaysExposure" : "exposure";
  const found = useAnswer(
    async () => member && { survey, ...(await call(question, survey.inputs, survey.rates, routesOf(member))) },
    [survey],
  );
  return found?.survey === survey ? found : null;
}
