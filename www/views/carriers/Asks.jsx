// For each quote that the best design doesn't use, about how far its price must fall.
import { useMemo, useState } from "preact/hooks";
import { download } from "../../download.js";
import { call } from "../../engine/remote.js";
import { counted, money, whole } from "../../format.js";
import { MapView } from "../../map/MapView.jsx";
import { offersScene } from "../../map/offers.js";
import { isSearched } from "../../project/basis.js";
import { isCurrentFor } from "../../project/studies.js";
import { designOf, questionFor, standingOf } from "../../project/workspace.js";
import { job } from "../../state/job.js";
import { optimize } from "../../state/optimize.js";
import { codesOf } from "../../state/routes.js";
import { isCurrent, shown } from "../../state/shown.js";
import { keyOfAsk, testAsk } from "../../state/studies.js";
import { activeStanding, activeTable, workspace } from "../../state/workspace.js";
import { Button, NumberField, OutOfDate } from "../../widgets/controls.jsx";
import { DataTable } from "../../widgets/DataTable.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { useSubject } from "../parts/subject.js";
import { JobProgress } from "../sidebar/JobProgress.jsx";

/** @import { Ask, Geography } from "../../../pkg/bindings.js" */
/** @import { Column } from "../../widgets/DataTable.jsx" */
/**
 * `asks` need a cut, and `uncut` do as well already as what the design leases.
 * @typedef {{ asks: Ask[], uncut: Ask[], csv: string, geography: Geography, services: string[] }} Ranked
 */

const MOST_NAMED = 3;

/** The ranked list for the table's best design. Null while it is worked out, or if there is none. @returns {Ranked | null} */
export function useAsks() {
  const work = workspace.value;
  const { tableId, inputs, rates, geography, view } = useSubject();
  const { best, traits } = standingOf(work, isCurrent.value ? tableId : work.activeId);
  const isDue = isCurrent.value && best.id !== null && traits.quotes > 0;
  const key = [inputs, rates, best.id, work.settings.maxDetour];
  const answer = useAnswer(async () => {
    if (!isDue) return null;
    const { asks, csv } = await call("asks", inputs, questionFor(work, tableId), designOf(work, best.id));
    return {
      key,
      asks: asks.filter(({ target, price }) => target !== price),
      uncut: asks.filter(({ target, price }) => target === price),
      csv,
      geography,
      services: view.statistics.services.map(({ name }) => name),
    };
  }, [...key, isDue]);
  return isDue && answer?.key.every((part, at) => part === key[at]) ? answer : null;
}

/** @param {number} percent */
export const cutText = (percent) => (percent < 1 ? "<1%" : `${whole(percent)}%`);

/** @param {Ranked} ranked */
export function uncutSentence({ uncut, geography, services }) {
  const named = uncut
    .slice(0, MOST_NAMED)
    .map(({ ends, service }) => `${services[service]} on ${codesOf(geography, ends, "–")}`);
  const list = `${named.join(", ")}${uncut.length > named.length ? ", …" : ""}`;
  return `${counted(uncut.length, "unused quote needs", "unused quotes need")} no cut to match or beat what the design leases (${list}). A longer search may use ${uncut.length === 1 ? "it" : "them"}.`;
}

/** @type {(ranked: Ranked) => Column[]} */
const columnsOf = ({ asks, geography, services }) => [
  { title: "Link", value: (row) => codesOf(geography, asks[row].ends, "–"), width: 9.5 },
  { title: "Service", value: (row) => services[asks[row].service] },
  { title: "Quoted", value: (row) => asks[row].price, format: money, width: 7 },
  {
    title: "Ask for",
    value: (row) => asks[row].target ?? -1,
    format: (cents) => (cents < 0 ? "no use" : money(cents)),
    width: 7,
  },
  {
    title: "Cut",
    value: (row) => asks[row].percent ?? 101,
    format: (cut) => (cut > 100 ? "" : cutText(cut)),
    width: 4.5,
  },
];

/** For the page and for the printed report. */
export function Trials() {
  const work = workspace.value;
  const { asks } = work.studies;
  const { tableId } = useSubject();
  if (!asks) return null;
  const isFresh = isCurrentFor(work, "asks", tableId);
  const best = standingOf(work, tableId)?.best.cost ?? 0;
  return (
    <section class="stack trials" aria-label="Tested prices" tabIndex={asks.trials.length > 1 ? 0 : undefined}>
      <OutOfDate when={!isFresh} study={asks}>
        These tests were of other quotes, requests, routes or rules.
      </OutOfDate>
      {asks.trials.map(({ sentence, against }, at) => (
        <p class={at === 0 ? "verdict" : undefined}>
          {sentence} {isFresh && best < against && <span class="muted">A cheaper design has been found since.</span>}
        </p>
      ))}
    </section>
  );
}

/** @param {{ quote: Ask, ranked: Ranked }} props */
function Test({ quote, ranked }) {
  const [price, setPrice] = useState((quote.target ?? 0) / 100);
  return (
    <div class="row">
      <NumberField
        label={`${ranked.services[quote.service]}, ${codesOf(ranked.geography, quote.ends, "–")}, at`}
        value={price}
        min={0}
        max={quote.price / 100}
        onChange={setPrice}
      />
      <Button kind="primary" disabled={job.value !== null} onClick={() => testAsk(quote, Math.round(price * 100))}>
        Test this price
      </Button>
      <Button onClick={() => download("asks.csv", ranked.csv)}>List as CSV</Button>
    </div>
  );
}

/** @param {{ topics: import("preact").ComponentChildren }} props */
export function Asks({ topics }) {
  const work = workspace.value;
  const now = shown.value;
  const ranked = useAsks();
  const [chosen, choose] = useState("");
  const columns = useMemo(() => ranked && columnsOf(ranked), [ranked]);
  const row = useMemo(
    () => Math.max(0, ranked?.asks.findIndex((quote) => keyOfAsk(quote) === chosen) ?? 0),
    [ranked, chosen],
  );
  const quote = ranked?.asks[row];
  const scene = useMemo(() => offersScene(now, now.view), [now]);
  const highlight = useMemo(() => quote && { lines: [quote.ends], cities: quote.ends }, [quote]);
  /** @param {import("../../state/shown.js").Selection} picked */
  const pick = (picked) => {
    const first = picked && "link" in picked && ranked?.asks.find(({ ends }) => ends.join() === picked.link.join());
    if (first) choose(keyOfAsk(first));
  };
  const { name } = activeTable.value;
  const hasQuotes = activeStanding.value.traits.quotes > 0;
  return (
    <div class="improve wide-panel">
      <MapView scene={scene} highlight={highlight} onPick={pick} caption={`${work.name}: what to ask for`} />
      <div class="panel stack">
        {topics}
        {!hasQuotes && <p>{name} has no quotes. Choose a table that has.</p>}
        {hasQuotes && !now.isWhole && <p>There is no design under {name} yet. The Network tab says why.</p>}
        {hasQuotes && now.isWhole && (
          <>
            <p>
              <strong>Estimates.</strong> About how far each unused quote of {name} must fall before it would be used,
              the smallest cut first. A test re-optimizes at that price.
            </p>
            {isSearched(work, work.activeId) && ranked && ranked.uncut.length > 0 && (
              <p class="out-of-date">
                {uncutSentence(ranked)}{" "}
                <Button kind="quiet" disabled={job.value !== null} onClick={() => optimize({ fromShown: true })}>
                  Optimize further
                </Button>
              </p>
            )}
            {!isSearched(work, work.activeId) && (
              <p class="out-of-date">
                These are for a design that isn't optimized
                {ranked?.uncut.length
                  ? `, and leave out ${counted(ranked.uncut.length, "quote")} that would pay with no cut`
                  : ""}
                .{" "}
                <Button kind="quiet" disabled={job.value !== null} onClick={() => optimize({ fromShown: false })}>
                  Find one first
                </Button>
              </p>
            )}
            {ranked && quote && <Test key={`${keyOfAsk(quote)} ${quote.target}`} quote={quote} ranked={ranked} />}
            <JobProgress />
            <Trials />
            {ranked && columns ? (
              <DataTable
                label="What to ask for"
                count={ranked.asks.length}
                columns={columns}
                selected={row}
                onSelect={(row) => choose(keyOfAsk(ranked.asks[row]))}
              />
            ) : (
              <p class="empty">Working…</p>
            )}
          </>
        )}
      </div>
    </div>
  );
}
