// The price of protection: none, shared and dedicated side by side, and the curve between.
import { useState } from "preact/hooks";
import { download } from "../../download.js";
import { money, percent, signedMoney, whole, wordsFor } from "../../format.js";
import { isStudyCurrent } from "../../project/studies.js";
import { job } from "../../state/job.js";
import { adoptStep } from "../../state/protection.js";
import { priceProtection } from "../../state/studies.js";
import { activeTable, workspace } from "../../state/workspace.js";
import { Button, OutOfDate, Select } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";
import { LineChart } from "../../widgets/LineChart.jsx";
import { LEVELS, share } from "../parts/failureWords.js";
import { Certainty, CostAndEstimate, EstimateCell } from "../parts/margins.jsx";
import { JobProgress } from "../sidebar/JobProgress.jsx";

/** @import { Protection } from "../../../pkg/bindings.js" */
/** @import { ProtectionStudy } from "../../project/protection.js" */

/** @param {{ study: ProtectionStudy, onAdopt?: (step: number) => unknown }} props */
export function PriceResult({ study, onAdopt }) {
  const { price, estimates = [], level, units, tableName, how } = study;
  // A study that was out of date when it was saved may have no others.
  const { steps, others = [] } = price;
  const backups = study.backups ?? "dedicated";
  const { currency } = units;
  const isCurrent = isStudyCurrent(workspace.value, "protection");
  /** @type {(at: number, name: string) => import("preact").ComponentChild} */
  const adoptButton = (at, name) => (
    <Button kind="quiet" label={`Use this protection: ${name}`} disabled={!isCurrent} onClick={() => onAdopt?.(at)}>
      Use
    </Button>
  );
  /** @type {(at: number, name: string) => import("preact").ComponentChildren[]} */
  const row = (at, name) => {
    const step = steps[at];
    const estimate = estimates[at];
    return [
      <>
        {name}
        {step.unprotectable > 0 && <small>{whole(step.unprotectable)} can't have it</small>}
      </>,
      whole(step.requests),
      share(step.percent),
      money(step.cost, currency),
      at > 0 &&
        (estimate ? (
          <EstimateCell estimate={estimate} />
        ) : (
          <>
            {signedMoney(step.change.cents, currency)}
            <small>{percent(step.change)}</small>
          </>
        )),
      ...(onAdopt ? [adoptButton(at, name)] : []),
    ];
  };
  const head = ["Requests", "Traffic", "Monthly cost", "Adds", ...(onAdopt ? [""] : [])];
  const levels = [
    row(0, "No protection"),
    row(steps.length - 2, "Link failures"),
    row(steps.length - 1, "City failures too"),
  ];
  const sideBySide = ["Link failures", "City failures too"].map((name, end) => [
    name,
    money(steps[0].cost, currency),
    ...["shared", "dedicated"].map((kind) => {
      const at = (kind === backups ? steps.length - 2 : steps.length) + end;
      return (
        <>
          {onAdopt && adoptButton(at, `${kind} backups, ${name.toLowerCase()}`)}{" "}
          <CostAndEstimate cost={[...steps, ...others][at]?.cost} currency={currency} estimate={estimates[at]} />
        </>
      );
    }),
  ]);
  const between = steps.flatMap(({ atLeast }, at) => (atLeast ? [row(at, wordsFor(units).amount(atLeast))] : []));
  const curve = steps.filter((step, at) => at === 0 || step.level === level);
  return (
    <section class="stack" aria-label="The price of protection">
      <OutOfDate when={!isCurrent} study={study}>
        The rates, requests or limits have changed since protection was priced.
      </OutOfDate>
      {others.length > 0 && (
        <>
          <p class="verdict">What it costs to survive any one failure</p>
          <Grid
            label="Kinds of backups"
            head={["A month, to survive", "No protection", "Shared backups", "Dedicated backups"]}
            rows={sideBySide}
          />
          <p>{price.backupsSentence}</p>
          <h3>With {backups} backups, by the share of traffic</h3>
        </>
      )}
      <p class={others.length > 0 ? undefined : "verdict"}>{price.sentence}</p>
      <div class="protection-price">
        <div class="stack">
          <Grid label="Levels of protection" head={["Protection", ...head]} rows={levels} />
          {between.length > 0 && (
            <Grid label="Steps of the curve" head={["Those of at least", ...head]} rows={between} />
          )}
        </div>
        <LineChart
          label="Monthly cost against the share of traffic protected"
          across={`% of traffic with ${level} protection, largest first`}
          series={[
            {
              name: "Cost",
              colour: "var(--accent)",
              dotted: true,
              points: curve.map((step) => [step.percent, step.cost]),
            },
          ]}
          height={300}
          currency={currency}
        />
      </div>
      <Certainty study={study} estimates={estimates} onFurther={isCurrent && (() => priceProtection(level, study))} />
      <p class="muted">
        Under {tableName}. {how}. Each cost is exact for the best design known, and a longer search may lower any of
        them. Every step is offered every design, so less protection never comes out dearer, and nor do shared backups.
      </p>
    </section>
  );
}

export function Price() {
  const study = workspace.value.studies.protection;
  const [level, setLevel] = useState(/** @type {Protection} */ (study?.level ?? "link"));
  return (
    <div class="sheet stack">
      {!study && (
        <div class="intro">
          <h2>What would it cost to survive a cut?</h2>
          <p>
            This optimizes the network under {activeTable.value.name} with no protection, with every request protected
            by shared and by dedicated backups, and with a growing share between, largest requests first. That is about
            nine searches, each for the time that is set, and half as long again for the margins. The requests stay as
            they are until you choose a step.
          </p>
        </div>
      )}
      <div class="row">
        <Select label="The curve" value={level} options={LEVELS.slice(0, 2)} onChange={setLevel} />
        <Button kind="primary" disabled={job.value !== null} onClick={() => priceProtection(level)}>
          Price the protection
        </Button>
        {study && <Button onClick={() => download("protection.csv", study.csv)}>Prices as CSV</Button>}
      </div>
      <JobProgress />
      {study && <PriceResult study={study} onAdopt={adoptStep} />}
    </div>
  );
}
