// How full each link is under the chosen failure, and at its worst.
import { useMemo } from "preact/hooks";
import { call } from "../../engine/remote.js";
import { whole } from "../../format.js";
import { codesOf } from "../../state/routes.js";
import { useAnswer } from "../../widgets/hooks.js";
import { PickList } from "../improve/WasteLists.jsx";
import { culpritName } from "../parts/failureWords.js";

/** @import { Culprit, LinkFill } from "../../../pkg/bindings.js" */
/** @import { Column } from "../../widgets/DataTable.jsx" */
/** @import { Survey } from "./survey.js" */

/** Stands for a link that the failure cuts, which sorts below all others. */
const CUT = -1;

/** A link with any room left never reads as full. @param {number} percent */
const fillText = (percent) => (percent === CUT ? "cut" : `${whole(percent < 100 ? Math.min(percent, 99) : percent)}%`);

/** @type {(survey: Survey, fills: LinkFill[]) => Column[]} */
function columnsOf({ geography }, fills) {
  /** @type {Column} */
  const sizedBy = {
    title: "Its worst failure",
    value(row) {
      const culprit = fills[row].sizedBy;
      return culprit ? culpritName(geography, culprit) : "";
    },
  };
  return [
    { title: "Link", value: (row) => codesOf(geography, fills[row].ends, " – ") },
    { title: "Now", value: (row) => fills[row].nowPercent ?? CUT, format: fillText, width: 5.4 },
    { title: "Worst", value: (row) => fills[row].worstPercent, format: fillText, width: 5.4 },
    ...(fills.some((fill) => fill.sizedBy) ? [sizedBy] : []),
  ];
}

/** Those that the failure fills further come first, and then the fullest. @param {{ survey: Survey, culprit: Culprit }} props */
export function Fills({ survey, culprit }) {
  const { inputs, rates, routes } = survey;
  const found = useAnswer(
    async () => ({ survey, culprit, fills: await call("fills", inputs, rates, routes, culprit) }),
    [survey, culprit],
  );
  const list = useMemo(() => {
    if (!found) return null;
    /** @param {LinkFill} fill */
    const hasGrown = ({ now, usual }) => Number(now !== null && now > usual);
    const fills = found.fills.toSorted(
      (a, b) => hasGrown(b) - hasGrown(a) || (b.nowPercent ?? CUT) - (a.nowPercent ?? CUT),
    );
    return { picks: fills.map(({ ends }) => ({ link: ends })), columns: columnsOf(found.survey, fills) };
  }, [found]);
  if (!list || found?.survey !== survey || found.culprit !== culprit) return <p class="muted">Working…</p>;
  return <PickList label="Fill of each link" {...list} />;
}
