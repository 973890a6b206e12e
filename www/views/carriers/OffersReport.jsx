// The report's sections on carriers, prices to ask for, and link rules. Each is there only if the work has such.
import { counted, money, quantity, whole, words } from "../../format.js";
import { codesOf } from "../../state/routes.js";
import { shown } from "../../state/shown.js";
import { workspace } from "../../state/workspace.js";
import { Grid } from "../../widgets/Grid.jsx";
import { Picture } from "../parts/Picture.jsx";
import { useSubject } from "../parts/subject.js";
import { cutText, Trials, uncutSentence, useAsks } from "./Asks.jsx";
import { CarrierFigures, useCarrierScene } from "./WhichCarrier.jsx";

const MOST_ASKS = 15;
const MOST_RULES = 40;

export function CarriersSection() {
  const study = workspace.value.studies.carriers;
  const scene = useCarrierScene(study);
  if (!study) return null;
  return (
    <>
      <h2>Which carrier, where?</h2>
      <CarrierFigures study={study} />
      <Picture scene={scene} caption="the combined design, by carrier" />
    </>
  );
}

export function AsksSection() {
  const ranked = useAsks();
  const { currency } = useSubject().view.statistics.units;
  if (!ranked) return null;
  const rows = ranked.asks
    .filter(({ target }) => target !== null)
    .slice(0, MOST_ASKS)
    .map(({ ends, service, price, target, percent }) => [
      `${codesOf(ranked.geography, ends, " – ")}, ${ranked.services[service]}`,
      money(price, currency),
      money(target ?? 0, currency),
      cutText(percent ?? 0),
    ]);
  if (rows.length === 0) return null;
  return (
    <>
      <h2>What to ask for</h2>
      <p>Estimates of the prices at which unused quotes would be used: the {counted(rows.length, "smallest cut")}.</p>
      <Grid label="What to ask for" head={["Quote", "Quoted", "Ask for", "Cut"]} rows={rows} />
      {ranked.uncut.length > 0 && <p>{uncutSentence(ranked)}</p>}
      <Trials />
    </>
  );
}

export function RulesSection() {
  const { geography } = shown.value;
  const { noTransit } = geography;
  const rules = geography.rules.filter(({ held, banned, risks }) => held > 0 || banned || risks.length > 0);
  if (rules.length + noTransit.length === 0) return null;
  const rows = rules
    .slice(0, MOST_RULES)
    .map(({ ends, held, banned, risks }) => [
      codesOf(geography, ends, " – "),
      held ? quantity(held) : "",
      banned ? "banned" : "",
      risks.join("; "),
    ]);
  return (
    <>
      <h2>Rules</h2>
      {rules.length > 0 && (
        <Grid label="Link rules" head={["Link", `Held ${words.value.circuits}`, "Ban", "Shared risks"]} rows={rows} />
      )}
      {rules.length > MOST_RULES && <p class="muted">link-rules.csv has all {whole(rules.length)}.</p>}
      {noTransit.length > 0 && <p>No route may pass through {codesOf(geography, noTransit, ", ")}.</p>}
    </>
  );
}
