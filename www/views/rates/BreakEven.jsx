// What one link costs as it fills, under each table.
import { useState } from "preact/hooks";
import { offerColour } from "../../colours.js";
import { call } from "../../engine/remote.js";
import { whole, wordsFor } from "../../format.js";
import { standingOf } from "../../project/workspace.js";
import { activeStanding, workspace } from "../../state/workspace.js";
import { NumberField } from "../../widgets/controls.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { LineChart } from "../../widgets/LineChart.jsx";

export function BreakEven() {
  const work = workspace.value;
  const { activeId, inputs } = work;
  const { units } = activeStanding.value.traits;
  const { amount, circuits, distance, miles: lengths } = wordsFor(units);
  // Curves share a chart only if they share its units.
  const tables = work.tables.filter(({ id, parts }) => {
    const { traits } = standingOf(work, id);
    const isAlike = traits.hasDistanceRates && JSON.stringify(traits.units) === JSON.stringify(units);
    return id === activeId || (isAlike && !parts);
  });
  const [miles, setMiles] = useState(100);
  const answer = useAnswer(async () => {
    const curves = await call(
      "rateCurves",
      tables.map((table) => table.rates),
      miles,
      units.measure === "mbps" ? 1 : inputs.wiresPerCircuit,
    );
    return {
      miles,
      curves: curves.map((curve, at) => ({
        ...curve,
        name: tables[at].name,
        colour: tables[at].id === activeId ? "var(--ink)" : offerColour(at),
        dashed: tables[at].id !== activeId,
      })),
    };
  }, [work.tables, activeId, miles, inputs.wiresPerCircuit]);
  const breakEvens = answer?.curves.find((curve) => !curve.dashed)?.breakEvens ?? [];
  return (
    <section class="stack" aria-labelledby="break-even">
      <div class="row">
        <h2 id="break-even" class="grow">
          What one link costs
        </h2>
        <NumberField label={`Link ${lengths}`} value={miles} min={0} max={25_000} whole onChange={setMiles} />
      </div>
      {answer && (
        <>
          <LineChart
            label={`A link's monthly cost against its ${circuits}`}
            across={`${circuits} on the link`}
            height={270}
            series={answer.curves}
            marks={breakEvens.flatMap(({ service, from }) =>
              from ? [{ at: from, text: `${service} from ${whole(from[0])}` }] : [],
            )}
          />
          <ul>
            {breakEvens.map(({ service, from }) => (
              <li>
                At {distance(answer.miles)} a {service} trunk {from ? `pays from ${amount(from[0])}` : "never pays"}.
              </li>
            ))}
          </ul>
        </>
      )}
    </section>
  );
}
