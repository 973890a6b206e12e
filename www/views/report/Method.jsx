// What the figures were made from, and how.
import { counted, wordsFor } from "../../format.js";
import { contestIn } from "../../project/summary.js";
import { tableOf } from "../../project/workspace.js";
import { workspace } from "../../state/workspace.js";
import { useSubject } from "../parts/subject.js";
import { provenance } from "../sidebar/Cost.jsx";

const GRIDS = { vh: "the V&H grid", latlon: "latitude and longitude", xy: "x and y" };

/** @param {{ advice: import("../../project/report.js").Advice }} props */
export function Method({ advice }) {
  const work = workspace.value;
  const subject = useSubject();
  const { geography, view } = subject;
  const { cities, requests, circuits, leases, backups, units } = view.statistics;
  const contest = contestIn(work);
  const lines = [
    `The network has ${counted(cities, "city", "cities")}, placed by ${GRIDS[geography.grid]}, and ${counted(requests, "request")} for ${wordsFor(units).amount(circuits)}.`,
    leases &&
      `Today's bill is the sum of ${counted(leases.kept + leases.cancelled, "lease")}, whose terms count from ${work.inputs.asOf}. The monthly cost spreads installation over a new circuit's term, and an exit charge over the rest of the old one.`,
    !leases &&
      advice.baseline.kind === "today" &&
      `Today's bill is the cost of today's routes under ${tableOf(work, work.referenceId).name}.`,
    `Each link is priced exactly, as the cheapest mix of ${leases ? "leases and " : ""}services that carries its load. A search finds cheap routes, and doesn't prove them the cheapest.`,
    `The routes under ${advice.name}: ${provenance(work, subject)}`,
    contest && `The tables were given the same search. ${contest.how}.`,
    backups > 0 &&
      work.inputs.backups === "shared" &&
      "Backups share their room, which holds for one failure at a time.",
    geography.requestMaxMs.length > 0 && "A link's round trip is that of the link rules, or else 0.014 ms for each km.",
    "The workbook has the inputs, every link and route, and the studies that are current.",
  ];
  return (
    <>
      <h2>The method</h2>
      <ul>
        {lines.filter(Boolean).map((line) => (
          <li>{line}</li>
        ))}
      </ul>
    </>
  );
}
