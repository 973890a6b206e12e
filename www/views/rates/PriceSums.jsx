// The prices of a link, each worked out in full, with the file and the row that it was read from.
import { call } from "../../engine/remote.js";
import { shown } from "../../state/shown.js";
import { useAnswer } from "../../widgets/hooks.js";

/** Where a line has several terms, the cheapest is first. @param {{ rates: string, link: number[], service: number }} props */
export function PriceSums({ rates, link: [a, b], service }) {
  const { inputs } = shown.value;
  const sums = useAnswer(() => call("sumsBetween", inputs, rates, a, b), [inputs, rates, a, b]) ?? [];
  return (
    <ul class="sums" aria-label="How the price adds up">
      {sums
        .filter((sum) => sum.service === service)
        .map(({ text, source }, at) => (
          <li>
            {text} <small class="muted">{[source, at > 0 && "dearer, so not used"].filter(Boolean).join("; ")}</small>
          </li>
        ))}
    </ul>
  );
}
