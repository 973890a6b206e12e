// How much could still be gained, by the proven lower bound.

import { call } from "../../engine/remote.js";
import { askForBound, isBoundRising, isBoundWanted, proof } from "../../state/bound.js";
import { shown, shownMember } from "../../state/shown.js";
import { Button } from "../../widgets/controls.jsx";
import { useAnswer } from "../../widgets/hooks.js";

const MEANING =
  "No design for these requests, rates and rules can cost less than the lower bound. The cheapest one may well cost more than that, so the true gap is likely smaller.";

/** @param {{ cost: number }} props The cost on show, in cents. */
export function Gap({ cost }) {
  const { inputs, rates, isWhole } = shown.value;
  const { cost: bound, whyPlain } = proof.value ?? {};
  const answer = useAnswer(
    async () => (bound === undefined ? null : { inputs, rates, cost, text: await call("gapText", bound, cost) }),
    [inputs, rates, bound, cost],
  );
  // What was said of a dearer design still holds, so the sentence needn't blink while a search improves.
  const text = answer?.inputs === inputs && answer.rates === rates && answer.cost >= cost && answer.text;
  if (!isWhole) return null;
  if (text) {
    return (
      <span data-testid="gap" aria-busy={isBoundRising.value}>
        <span title={MEANING}>Proven to be {text}.</span>
        {isBoundRising.value && bound !== cost && " Still tightening…"}
        {whyPlain && ` This is by the plain bound, since ${whyPlain}.`}
      </span>
    );
  }
  if (isBoundRising.value) return <span>Working out how far this can be from the cheapest…</span>;
  if (isBoundWanted.value || proof.value || shownMember.value?.origin === "direct") return null;
  return (
    <Button kind="quiet" onClick={askForBound}>
      How far from the cheapest?
    </Button>
  );
}
