// What backs the recommendation, in tables of a few rows each. The workbook has them whole.
import { counted, money, quantity, whole, wordsFor } from "../../format.js";
import { differenceOf } from "../../project/report.js";
import { isStudyCurrent } from "../../project/studies.js";
import { against, FIGURES } from "../../project/summary.js";
import { workspace } from "../../state/workspace.js";
import { Grid } from "../../widgets/Grid.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { differenceBetween } from "../difference/between.js";
import { CorridorTable, roundingNote, wholeText } from "../difference/Corridors.jsx";
import { backupsSentence, useWeakBackups } from "../failures/Backups.jsx";
import { useSurvey } from "../failures/survey.js";
import { culpritInFull, share } from "../parts/failureWords.js";
import { changeInFull } from "../parts/margins.jsx";
import { useSubject } from "../parts/subject.js";
import { premisesOf } from "../plan/Plan.jsx";
import { billsOf } from "./lines.js";

/** @typedef {{ advice: import("../../project/report.js").Advice }} Props */

const MOST_TABLES = 8;
const MOST_FAILURES = 5;

/** @param {Props} props */
function Bills({ advice }) {
  const { baseline, currency, bills } = advice;
  if (bills.length < 2) return null;
  const all = billsOf(advice);
  const rows = all
    .slice(0, 1 + MOST_TABLES)
    .map(({ name, isBest, cost, yearly, change }) => [
      isBest ? <strong>{name}</strong> : name,
      money(cost, currency),
      money(yearly, currency),
      change ? changeInFull(change) : "–",
    ]);
  return (
    <>
      <h3>The rate tables</h3>
      <p>
        Each has the cheapest routes found for it.
        {all.length > rows.length && ` The workbook has ${counted(all.length - rows.length, "dearer table")}.`}
      </p>
      <Grid label="The rate tables" head={["", FIGURES.cost, FIGURES.yearly, against(baseline)]} rows={rows} />
    </>
  );
}

/** @param {Props} props */
function Difference({ advice }) {
  const work = workspace.value;
  const { geography } = useSubject();
  const { sides, estimate } = differenceOf(work, advice) ?? {};
  const found = useAnswer(
    () => (sides ? differenceBetween(work, geography, sides, estimate) : null),
    [geography, work.tables, estimate?.margin, JSON.stringify(sides)],
  );
  if (!sides || found?.geography !== geography || found.changes.corridors.leading.length === 0) return null;
  return (
    <>
      <h3>Where the difference comes from</h3>
      <p>
        Each month, the change from {sides[0].name} to {sides[1].name} is {wholeText(found)}. {roundingNote(found)}
      </p>
      <CorridorTable difference={found} name={against(advice.baseline)} />
    </>
  );
}

function Failures() {
  const { id, view } = useSubject();
  const survey = useSurvey(id);
  const today = useWeakBackups();
  if (!survey) return null;
  const { Circuits } = wordsFor(view.statistics.units);
  const rows = survey.list
    .slice(0, MOST_FAILURES)
    .filter(({ requestsLost }) => requestsLost > 0)
    .map(({ culprit, requestsLost, lost, percent, reroutable }) => [
      culpritInFull(survey.geography, culprit),
      whole(requestsLost),
      quantity(lost),
      share(percent),
      quantity(reroutable),
    ]);
  const head = ["The worst failures", "Requests lost", `${Circuits} lost`, "Share", "Re-routable"];
  return (
    <>
      <h3>What would fail</h3>
      <p>
        Each of {counted(survey.list.length, "possible failure")} was tried in turn.{" "}
        {rows.length > 0
          ? "These losses come before any re-routing over spare capacity, which page 1 takes off."
          : "None drops any traffic, besides a failed city's own."}{" "}
        {today && today.backed.length + today.weak.length > 0 && backupsSentence(today)}
      </p>
      {rows.length > 0 && <Grid label="The worst failures" head={head} rows={rows} />}
    </>
  );
}

/** @param {Props} props */
function YearsAhead({ advice }) {
  const work = workspace.value;
  const { plan } = work.studies;
  if (plan?.tableId !== advice.tableId || !isStudyCurrent(work, "plan")) return null;
  const [paid, committed] = [plan.figures.totalCost, plan.figures.committedAfter].map((cents) =>
    money(cents, advice.currency),
  );
  return (
    <>
      <h3>The years ahead</h3>
      <p>
        The plan pays {paid} in all, and leaves {committed} committed. It covers {premisesOf(plan)} Its orders are for
        that forecast, and are in the workbook.
      </p>
    </>
  );
}

/** @param {Props} props */
export const Evidence = ({ advice }) => (
  <>
    <h2>The evidence</h2>
    <Bills advice={advice} />
    <Difference advice={advice} />
    <Failures />
    <YearsAhead advice={advice} />
  </>
);
