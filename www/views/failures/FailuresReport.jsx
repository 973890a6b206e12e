// Failures, weak backups and the price of protection, on paper.
import { capitalized, counted, quantity, whole, words } from "../../format.js";
import { shown } from "../../state/shown.js";
import { workspace } from "../../state/workspace.js";
import { Grid } from "../../widgets/Grid.jsx";
import { backupsSentence, useWeakBackups } from "./Backups.jsx";
import { PriceResult } from "./Price.jsx";
import { useSurvey } from "./survey.js";
import { culpritInFull, requestName, share } from "./words.js";

const MOST_ROWS = 10;

/** @param {{ found: NonNullable<ReturnType<typeof useWeakBackups>> }} props */
function WeakBackups({ found }) {
  const { geography, weak } = found;
  const rows = weak
    .slice(0, MOST_ROWS)
    .map(({ request, cause }) => [requestName(geography, request), <span class="route">{capitalized(cause)}</span>]);
  const title = weak.length > MOST_ROWS ? `The largest ${MOST_ROWS}` : "Request";
  return (
    <>
      <p>{backupsSentence(found)}</p>
      {rows.length > 0 && <Grid label="Weak backups" head={[title, "Why"]} rows={rows} />}
    </>
  );
}

export function FailuresReport() {
  const { id, view } = shown.value;
  const survey = useSurvey(id);
  const today = useWeakBackups();
  const study = workspace.value.studies.protection;
  if (!survey) return null;
  const { backups, requests } = view.statistics;
  const worst = survey.list.slice(0, MOST_ROWS).filter(({ requestsLost }) => requestsLost > 0);
  const rows = worst.map(({ culprit, requestsLost, lost, percent, reroutable }) => [
    culpritInFull(survey.geography, culprit),
    whole(requestsLost),
    quantity(lost),
    share(percent),
    quantity(reroutable),
  ]);
  const head = [
    "The worst failures",
    "Requests lost",
    `${words.value.Circuits} lost`,
    "Share",
    "Re-routable, at least",
  ];
  return (
    <>
      <h2>What would fail</h2>
      <p class="verdict">{survey.sentence}</p>
      <p>
        {survey.citySentence}
        {backups > 0 && ` Backup routes protect ${whole(backups)} of ${counted(requests, "request")}.`}
      </p>
      {rows.length > 0 && <Grid label="The worst failures" head={head} rows={rows} />}
      {today && today.backed.length + today.weak.length > 0 && <WeakBackups found={today} />}
      {study && (
        <>
          <h2>The price of protection</h2>
          <PriceResult study={study} />
        </>
      )}
    </>
  );
}
