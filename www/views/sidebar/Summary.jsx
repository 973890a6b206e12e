// Where the user stands: the cost against its baseline, how sure it is, and what was assumed.
import { call } from "../../engine/remote.js";
import { money } from "../../format.js";
import { FIGURES, moneyOf, particularsOf } from "../../project/summary.js";
import { hasToday } from "../../project/workspace.js";
import { job } from "../../state/job.js";
import { openTab } from "../../state/page.js";
import { protectAll, seeOutTerms } from "../../state/premises.js";
import { topic } from "../../state/protection.js";
import { isCurrent, shown, shownMember } from "../../state/shown.js";
import { workspace } from "../../state/workspace.js";
import { Button } from "../../widgets/controls.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { WithMargins } from "../parts/margins.jsx";
import { baselineFigures } from "../summary/figures.js";
import { assumptionsOf, shortfallSentence, standingSentence, weaknessSentence } from "../summary/words.js";
import { DesignOutOfDate, leadingRun, OtherDesigns, provenance, runOnShow, Total } from "./Cost.jsx";
import { Gap } from "./Gap.jsx";
import { NextStep } from "./NextStep.jsx";

/** @import { Particulars } from "../../project/summary.js" */

/** Failing every link takes a moment on a large network, which shouldn't fall between keystrokes. */
const PAUSE_MS = 200;

/** @param {number | null} cost */
function useMoney(cost) {
  const work = workspace.value;
  const { print } = shown.value;
  const isDue = cost !== null && isCurrent.value;
  const answer = useAnswer(
    async () => (isDue ? { print, ...(await moneyOf(call, work, work.activeId, cost)) } : null),
    [cost, print, isDue, work.standings, work.studies, work.tables],
  );
  // A search's cost changes too fast to wait for.
  return answer?.print === print && (answer.cost === cost || leadingRun()) ? answer : null;
}

/** Only for a user who has a network today, and not while a search is changing the design. */
function useParticulars() {
  const work = workspace.value;
  const now = shown.value;
  const isDue = hasToday(work) && isCurrent.value && now.isWhole && !leadingRun();
  const answer = useAnswer(async () => {
    if (!isDue || now.id === null) return null;
    await new Promise((resume) => setTimeout(resume, PAUSE_MS));
    return shown.peek() === now ? { now, ...(await particularsOf(call, work, now.tableId, now.id)) } : null;
  }, [now, isDue, work.todayId, work.answers]);
  return isDue && answer?.now === now ? answer : null;
}

/** @param {{ particulars: Particulars }} props */
function Weakness({ particulars }) {
  const { weakness } = particulars;
  if (!weakness) return null;
  return (
    <p class="out-of-date" data-testid="weakness">
      {weaknessSentence(particulars)}{" "}
      <Button
        kind="quiet"
        disabled={job.value !== null}
        onClick={() => protectAll(weakness === "cuts" ? "link" : "city")}
      >
        Protect every request
      </Button>
    </p>
  );
}

function openProtection() {
  topic.value = "Protect";
  openTab("Failures");
}

function Assumptions() {
  const work = workspace.value;
  const { seesOutTerms } = work.inputs;
  const changes = {
    terms: (
      <Button kind="quiet" disabled={job.value !== null} onClick={() => seeOutTerms(!seesOutTerms)}>
        {seesOutTerms ? "Leave now" : "Wait for the terms"}
      </Button>
    ),
    protection: (
      <Button kind="quiet" label="Change the protection" onClick={openProtection}>
        Change
      </Button>
    ),
  };
  return (
    <div class="note" data-testid="assumed">
      {assumptionsOf(work, shown.value.geography).map(({ text, topic }, at) => (
        <p>
          {at === 0 && <strong>Assumed. </strong>}
          {text} {topic && changes[topic]}
        </p>
      ))}
    </div>
  );
}

export function Summary() {
  const work = workspace.value;
  const { isWhole, view } = shown.value;
  const leading = leadingRun();
  const trailing = leading ? undefined : runOnShow();
  const cost = isWhole ? (leading?.cost ?? view.statistics.totalCost) : null;
  const hasRequests = view.statistics.requests > 0;
  const amounts = useMoney(hasRequests ? cost : null);
  const particulars = useParticulars();
  const bill = work.standings[0].traits.todaysBill;
  const isItsOwnBaseline = amounts?.baseline.kind === "alone" && amounts.change.cents === 0;
  const billAlone = bill ? [{ name: FIGURES.today, text: money(bill) }] : [];
  const figures = amounts && !isItsOwnBaseline ? baselineFigures(amounts) : billAlone;
  const isTold = amounts?.baseline.kind === "today" && particulars;
  return (
    <section class="summary" aria-label="Summary">
      <dl>
        <Total cost={cost} />
        {figures.map(({ name, text }, at) => (
          <div>
            <dt>{name}</dt>
            <dd data-testid={at === 0 ? "baseline" : "difference"}>{text}</dd>
          </div>
        ))}
      </dl>
      {isTold && (
        <p class="standing" data-testid="standing">
          <WithMargins text={standingSentence({ ...amounts, ...particulars })} />
        </p>
      )}
      {particulars?.shortfall && <p data-testid="shortfall">{shortfallSentence(particulars)}</p>}
      {particulars && <Weakness particulars={particulars} />}
      {work.setAside && <p class="out-of-date">{work.setAside.sentence}</p>}
      {!runOnShow() && <DesignOutOfDate />}
      <OtherDesigns />
      <p class="note">
        {isWhole && hasRequests && <strong>How sure. </strong>}
        <span data-testid="provenance">
          {leading && "This run's best so far."}
          {trailing && `The best design known. This run is at ${money(trailing.cost)} so far.`}
          {!runOnShow() &&
            provenance(work, { ...shown.value, tableId: work.activeId, id: shownMember.value?.id ?? null })}
        </span>{" "}
        {cost !== null && <Gap cost={cost} />}
      </p>
      {hasRequests && <Assumptions />}
      <NextStep isLockedIn={Boolean(particulars?.orders?.lockedInSentence && amounts && amounts.change.cents >= 0)} />
    </section>
  );
}
