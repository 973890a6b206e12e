// What a city's card says of it in the design on show.
import { counted, money, quantity, ratio, words } from "../../format.js";
import { codesOf, pairAt, upTo } from "../../state/routes.js";
import { select } from "../../state/shown.js";
import { Button } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";

/** @typedef {{ design: import("./columns.jsx").Design, city: number }} Props */

const MOST_LISTED = 500;
const SHARING = "A link's cost is shared by the requests on it, by their size, and a request's by its two ends";

/** @param {Props} props */
export function CityShare({ design: { geography, view }, city }) {
  const share = [
    <span title={SHARING}>Share of the cost</span>,
    <>
      {money(view.cityCost[city])}
      <small>{ratio(view.cityPercent[city])}%</small>
    </>,
  ];
  const requested = ["Requested", words.value.amount(view.cityCircuits[city])];
  const charge = geography.perEnd[city] > 0 ? [["Each end here", money(Math.round(geography.perEnd[city] * 100))]] : [];
  return <Grid label="The city" rows={[...(view.statistics.requests > 0 ? [share] : []), requested, ...charge]} />;
}

/** @param {Props} props */
export function CityLinks({ design: { geography, view }, city }) {
  const links = upTo(view.linkMiles.length).filter((link) => pairAt(view.linkEnds, link).includes(city));
  if (links.length === 0) return null;
  const dearest = links.toSorted((a, b) => view.linkCost[b] - view.linkCost[a]).slice(0, MOST_LISTED);
  const rows = dearest.map((link) => [
    <Button kind="quiet" onClick={() => select({ link: pairAt(view.linkEnds, link) })}>
      {codesOf(geography, pairAt(view.linkEnds, link), " – ")}
    </Button>,
    quantity(view.linkCircuits[link]),
    money(view.linkCost[link]),
  ]);
  const title = `${counted(links.length, "link")}${dearest.length < links.length ? `, the dearest ${MOST_LISTED}` : ""}`;
  return <Grid label="Its links" head={[title, words.value.Circuits, "Cost"]} rows={rows} />;
}
