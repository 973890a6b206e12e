import { call } from "../../engine/remote.js";
import { memberOf, routesOf } from "../../project/workspace.js";
import { shown } from "../../state/shown.js";
import { workspace } from "../../state/workspace.js";
import { useAnswer } from "../../widgets/hooks.js";

/** @typedef {NonNullable<ReturnType<typeof useSurvey>>} Survey */

/** Every single failure of a design in the pool, under the rates on show. Null while it is being worked out. @param {string | null} id */
export function useSurvey(id) {
  const { inputs, rates, geography } = shown.value;
  const member = memberOf(workspace.value, id);
  const survey = useAnswer(async () => {
    if (!member) return null;
    const found = await call("failures", inputs, rates, routesOf(member));
    return { ...found.failures, csv: found.csv, routes: found.routes, id, inputs, rates, geography };
  }, [inputs, rates, geography, member?.id]);
  return survey?.geography === geography && survey.rates === rates && survey.id === id ? survey : null;
}
