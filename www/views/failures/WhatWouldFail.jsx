import { useMemo, useState } from "preact/hooks";
import { download } from "../../download.js";
import { counted, quantity, whole, words } from "../../format.js";
import { Button, Switch } from "../../widgets/controls.jsx";
import { DataTable } from "../../widgets/DataTable.jsx";
import { PickList } from "../improve/WasteLists.jsx";
import { culpritInFull, culpritName, requestName, share } from "../parts/failureWords.js";
import { Fills } from "./Fills.jsx";

/** @import { ComponentChildren } from "preact" */
/** @import { Failure, Geography, Impact } from "../../../pkg/bindings.js" */
/** @import { Column } from "../../widgets/DataTable.jsx" */
/** @import { Survey } from "./survey.js" */

const TOPICS = /** @type {const} */ (["Requests", "Fill of links"]);
const KINDS = { All: null, Links: "link", Cities: "city", Risks: "risk" };

/** @type {(geography: Geography, list: Failure[]) => Column[]} */
const columnsOf = (geography, list) => [
  { title: "Failure", value: (row) => culpritName(geography, list[row].culprit) },
  { title: `${words.value.Circuits} lost`, value: (row) => list[row].lost, format: quantity, width: 8.6 },
  { title: "Share", value: (row) => list[row].percent, format: share, width: 5.4 },
  { title: "Re-routable", value: (row) => list[row].reroutable, format: quantity, width: 8.6 },
];

/**
 * Every failure, the worst first. `children` tell of the chosen one.
 * @param {{ survey: Survey, isToday: boolean, chosen?: Failure, onChoose: (failure: Failure) => void, children: ComponentChildren }} props
 */
export function Ranking({ survey, isToday, chosen, onChoose, children }) {
  const [wanted, setWanted] = useState(/** @type {keyof typeof KINDS} */ ("All"));
  const kinds = /** @type {(keyof typeof KINDS)[]} */ (Object.keys(KINDS)).filter(
    (name) => name !== "Risks" || survey.list.some(({ culprit }) => culprit.kind === "risk"),
  );
  const kind = kinds.includes(wanted) ? wanted : "All";
  const list = useMemo(
    () => survey.list.filter(({ culprit }) => kind === "All" || culprit.kind === KINDS[kind]),
    [survey, kind],
  );
  const columns = useMemo(() => columnsOf(survey.geography, list), [list]);
  return (
    <>
      {!chosen && <p>{survey.citySentence}</p>}
      <Switch label="Kind of failure" value={kind} options={kinds} onChange={setWanted} />
      <DataTable
        label="Failures"
        count={list.length}
        columns={columns}
        selected={chosen ? list.indexOf(chosen) : -1}
        onSelect={(row) => onChoose(list[row])}
      />
      {children}
      {!chosen && (
        <p class="muted">
          For {isToday ? "today's routes" : "the design on show"}. “Re-routable” is how much of the loss would at least
          fit on capacity that is leased already.{" "}
          <Button kind="quiet" onClick={() => download("failures.csv", survey.csv)}>
            Failures as CSV
          </Button>
        </p>
      )}
    </>
  );
}

/** @param {Failure} failure */
function effectOf({ requestsLost, lost, reroutable, requestsSurviving, culprit }) {
  const { amount } = words.value;
  const own = culprit.kind === "city" ? " besides those that end there" : "";
  const loss =
    requestsLost === 0
      ? `No request is lost${own}.`
      : `It cuts ${counted(requestsLost, "request")}${own}: ${amount(lost)}. ${
          reroutable > 0
            ? `At least ${amount(reroutable)} could be re-routed.`
            : "No room was found to re-route any of it."
        }`;
  if (requestsSurviving === 0) return loss;
  return `${loss} ${whole(requestsSurviving)} survive${requestsSurviving === 1 ? "s on its" : " on their"} other route.`;
}

/** @param {{ survey: Survey, failure: Failure, impact: Impact, onClose: () => void }} props */
export function OneFailure({ survey, failure, impact, onClose }) {
  const { geography } = survey;
  const [topic, setTopic] = useState(/** @type {(typeof TOPICS)[number]} */ ("Requests"));
  const list = useMemo(() => {
    const requests = [...impact.lost, ...impact.surviving];
    const reroutable = new Set(impact.reroutable);
    const onBackup = new Set(impact.onBackup);
    /** @param {number} row */
    const fate = (row) => {
      if (row < impact.lost.length) return reroutable.has(requests[row]) ? "Lost, re-routable" : "Lost";
      return onBackup.has(requests[row]) ? "Survives on its backup" : "Survives, backup cut";
    };
    /** @type {Column[]} */
    const columns = [
      { title: "Request", value: (row) => requestName(geography, requests[row]) },
      {
        title: words.value.Circuits,
        value: (row) => geography.requestCircuits[requests[row]],
        format: quantity,
        width: 7,
      },
      { title: "Fate", value: fate, width: 13 },
    ];
    return { columns, picks: requests.map((request) => ({ request })) };
  }, [impact]);
  return (
    <section class="one-failure stack" aria-label="The chosen failure">
      <div class="row">
        <h2 class="grow">{culpritInFull(geography, failure.culprit)} fails</h2>
        <Button kind="quiet" label="Close" onClick={onClose}>
          ×
        </Button>
      </div>
      <p>{effectOf(failure)}</p>
      <Switch label="Its effect on" value={topic} options={TOPICS} onChange={setTopic} />
      {topic === "Fill of links" && <Fills survey={survey} culprit={failure.culprit} />}
      {topic === "Requests" && list.picks.length > 0 && <PickList label="Requests that it touches" {...list} />}
    </section>
  );
}
