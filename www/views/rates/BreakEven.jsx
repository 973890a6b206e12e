// What one link costs as it fills, under each table.
import { useState } from "preact/hooks";
import { SERIES } from "../../colours.js";
import { counted } from "../../format.js";
import { workspace } from "../../state/workspace.js";
import { NumberField } from "../../widgets/controls.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { LineChart } from "../../widgets/LineChart.jsx";
import { ask } from "../../worker/remote.js";

export function BreakEven() {
  const { tables, activeId, inputs } = workspace.value;
  const [miles, setMiles] = useState(100);
  const answer = useAnswer(async () => {
    const curves = await ask(
      "rateCurves",
      tables.map((table) => table.rates),
      miles,
      inputs.wiresPerCircuit,
    );
    return {
      miles,
      curves: curves.map((curve, at) => ({
        ...curve,
        name: tables[at].name,
        colour: SERIES[at % SERIES.length],
        dashed: tables[at].id !== activeId,
      })),
    };
  }, [tables, activeId, miles, inputs.wiresPerCircuit]);
  const breakEvens = answer?.curves.find((curve) => !curve.dashed)?.breakEvens ?? [];
  return (
    <section class="stack" aria-labelledby="break-even">
      <div class="row">
        <h2 id="break-even" class="grow">
          What one link costs
        </h2>
        <NumberField label="Link miles" value={miles} min={0} max={25_000} whole onChange={setMiles} />
      </div>
      {answer && (
        <>
          <LineChart
            label="A link's monthly cost against its circuits"
            across="circuits on the link"
            height={270}
            series={answer.curves}
            marks={breakEvens.flatMap(({ service, from }) =>
              from ? [{ at: from, text: `${service} from ${from[0]}` }] : [],
            )}
          />
          <ul>
            {breakEvens.map(({ service, from }) => (
              <li>
                At {counted(answer.miles, "mile")} a {service} trunk{" "}
                {from ? `pays from ${counted(from[0], "circuit")}` : "never pays"}.
              </li>
            ))}
          </ul>
        </>
      )}
    </section>
  );
}
