// Each carrier's list beside their combination, and each one's share of that.
import { useMemo, useState } from "preact/hooks";
import { offerColour } from "../../colours.js";
import { download } from "../../download.js";
import { call } from "../../engine/remote.js";
import { capitalized, counted, money, whole } from "../../format.js";
import { MapView } from "../../map/MapView.jsx";
import { carrierScene, offersScene } from "../../map/offers.js";
import { isStudyCurrent } from "../../project/studies.js";
import { FIGURES } from "../../project/summary.js";
import { designOf, standingOf, tableOf } from "../../project/workspace.js";
import { job } from "../../state/job.js";
import { openTab } from "../../state/page.js";
import { select, shown } from "../../state/shown.js";
import { compareCarriers } from "../../state/studies.js";
import { activeTable, workspace } from "../../state/workspace.js";
import { Button, Check, OutOfDate, Swatch } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { Certainty, CostAndChange, CostAndEstimate, reroutedNote, WithMargins } from "../parts/margins.jsx";
import { JobProgress } from "../sidebar/JobProgress.jsx";

/** @typedef {import("../../project/studies.js").Studies["carriers"]} Study */

/** @param {Study} study */
function verdictOf({ cost, alone, units: { currency } }) {
  const [cheapest] = alone.filter(({ cost }) => cost !== null).sort((a, b) => Number(a.cost) - Number(b.cost));
  const together = `Together they cost ${money(cost, currency)} a month`;
  if (!cheapest?.change) return `${together}. None of them can serve every request alone.`;
  if (cheapest.change.cents === 0)
    return `${cheapest.name} alone does as well as any mix found: ${money(cost, currency)} a month.`;
  if (cheapest.change.isTooClose)
    return `${together}, which is too close to call against ${cheapest.name} alone (± ${cheapest.change.marginText}).`;
  return `${together}: ${cheapest.change.monthly} less than ${cheapest.name}, the cheapest alone.`;
}

/** For the page and for the printed report. @param {{ study: Study }} props */
export function CarrierFigures({ study }) {
  const work = workspace.value;
  const { cost, alone, shares, how, tableId } = study;
  const { currency } = study.units;
  const isCurrent = isStudyCurrent(work, "carriers");
  const tableIds =
    isCurrent && work.todayId && !work.inputs.leases ? [...(tableOf(work, tableId).parts ?? []), tableId] : [];
  /** @param {number} row */
  const keptCell = (row) => {
    if (tableIds.length === 0) return [];
    const { kept } = standingOf(work, tableIds[row]);
    return [kept ? <CostAndChange cost={kept.cost} currency={currency} note={reroutedNote(kept.rerouted)} /> : "–"];
  };
  const costs = [
    ...alone.map(({ name, cost, change }, row) => [
      `${name} alone`,
      ...keptCell(row),
      cost === null ? (
        <span class="muted">can't serve all</span>
      ) : (
        <CostAndEstimate {...{ cost, currency }} estimate={change} />
      ),
    ]),
    [<strong>Combined</strong>, ...keptCell(alone.length), <strong>{money(cost, currency)}</strong>],
  ];
  const rows = shares.map(({ name, spend, percent, links, without, withoutChange, isRough }, at) => [
    <Swatch colour={offerColour(at)}>{name}</Swatch>,
    <CostAndChange cost={spend} currency={currency} note={`${whole(percent)}%, ${counted(links.length, "link")}`} />,
    without === null ? (
      <span class="muted">can't do without</span>
    ) : shares.length === 2 && alone[1 - at]?.cost === without ? (
      <CostAndEstimate cost={without} currency={currency} estimate={alone[1 - at].change} />
    ) : (
      <CostAndChange cost={without} currency={currency} change={withoutChange} note={isRough && "at most"} />
    ),
  ]);
  return (
    <section class="stack" aria-label="Which carrier">
      <OutOfDate when={!isCurrent} study={study}>
        The quotes, requests, routes or rules have changed since the carriers were compared.
      </OutOfDate>
      <p class="verdict">
        <WithMargins text={verdictOf(study)} />
      </p>
      <Grid
        label="Each list alone"
        head={["Price list", ...(tableIds.length > 0 ? ["Today's routes"] : []), FIGURES.cost]}
        rows={costs}
      />
      <Grid
        label="Shares of the combined design"
        head={["In the combined design", "Gets", "The bill without it"]}
        rows={rows}
      />
      {alone.map(
        ({ name, cause }) =>
          cause && (
            <p class="muted">
              Under {name} alone: {cause}.
            </p>
          ),
      )}
      <Certainty
        study={study}
        estimates={alone.map(({ change }) => change)}
        onFurther={isCurrent && (() => compareCarriers(tableOf(work, tableId).parts ?? [], study))}
      />
      <p class="muted">Costs are monthly. {capitalized(how)}.</p>
    </section>
  );
}

/** The combined design by carrier, while the study is current. @param {Study | undefined} study */
export function useCarrierScene(study) {
  const work = workspace.value;
  const { inputs, geography } = shown.value;
  const current = isStudyCurrent(work, "carriers") && inputs === work.inputs ? study : undefined;
  const scene = useAnswer(async () => {
    if (!current) return null;
    const { rates } = tableOf(work, current.tableId);
    const { view } = await call("design", inputs, { rates }, designOf(work, current.designIds[0]));
    return carrierScene(geography, view, current.shares);
  }, [geography, current?.basis, current?.designIds[0]]);
  return current && scene?.geography === geography ? scene : null;
}

/** @param {{ topics: import("preact").ComponentChildren }} props */
export function WhichCarrier({ topics }) {
  const work = workspace.value;
  const now = shown.value;
  const study = work.studies.carriers;
  const tables = work.tables.filter(({ id, parts }) => !parts && standingOf(work, id).traits.isInUnits);
  const [ticked, setTicked] = useState(/** @type {Record<number, boolean>} */ ({}));
  /** @param {number} id */
  const isTicked = (id) =>
    ticked[id] ?? activeTable.value.parts?.includes(id) ?? standingOf(work, id).traits.quotes > 0;
  const parts = tables.map(({ id }) => id).filter(isTicked);
  const byCarrier = useCarrierScene(study);
  const offers = useMemo(() => offersScene(now, now.view), [now]);
  /** @param {import("../../state/shown.js").Selection} chosen */
  const open = (chosen) => {
    select(chosen);
    if (chosen) openTab("Network");
  };
  return (
    <div class="improve">
      <MapView
        scene={byCarrier ?? offers}
        onPick={open}
        caption={`${work.name}: ${byCarrier ? "which carrier, where" : "the links on offer"}`}
      />
      <div class="panel stack scrolls">
        {topics}
        <fieldset class="ticks" aria-label="Price lists to compare">
          {tables.map(({ id, name }) => (
            <Check label={name} value={isTicked(id)} onChange={(isOn) => setTicked({ ...ticked, [id]: isOn })} />
          ))}
        </fieldset>
        <div class="row">
          <Button
            kind="primary"
            disabled={job.value !== null || parts.length < 2}
            onClick={() => compareCarriers(parts)}
          >
            Compare {counted(parts.length, "carrier")}
          </Button>
          {study && <Button onClick={() => download("carriers.csv", study.csv)}>Shares as CSV</Button>}
        </div>
        <JobProgress />
        {study ? (
          <CarrierFigures study={study} />
        ) : (
          <p>
            {parts.length < 2 && "Drop in another carrier's quotes, or tick two tables. "}
            Each list is optimized alone, and then all together, where a link may take any carrier's offer. You get each
            carrier's share, and the bill without it.
          </p>
        )}
      </div>
    </div>
  );
}
