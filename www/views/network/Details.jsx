// A card about the chosen link, city or request.
import { useMemo } from "preact/hooks";
import { serviceColours } from "../../colours.js";
import { call } from "../../engine/remote.js";
import { counted, ifLengths, milliseconds, money, quantity, ratio, whole, words } from "../../format.js";
import { requestsAt } from "../../map/scenes.js";
import { cityText, codesOf, linkIndex, maxMsOf, pairAt, ridersOf, routeOf, showsMs } from "../../state/routes.js";
import { select, selection, shown } from "../../state/shown.js";
import { Button, Swatch } from "../../widgets/controls.jsx";
import { Grid } from "../../widgets/Grid.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { RequestRoutes } from "../failures/RequestRoutes.jsx";
import { culpritInFull } from "../parts/failureWords.js";
import { CityLinks, CityShare } from "./CityCard.jsx";
import { CityEditor } from "./CityForms.jsx";
import { LinkTerms, ruleOf } from "./LinkTerms.jsx";
import { RequestForm } from "./RequestForm.jsx";

/** @import { Geography } from "../../../pkg/bindings.js" */
/** @import { Design } from "./columns.jsx" */

const MOST_LISTED = 500;

/** @param {{ geography: Geography, requests: number[] }} props */
function Requests({ geography, requests }) {
  const { requestCircuits, requestEnds } = geography;
  const largest = requests.toSorted((a, b) => requestCircuits[b] - requestCircuits[a]).slice(0, MOST_LISTED);
  const rows = largest.map((request) => [
    <Button kind="quiet" onClick={() => select({ request })}>
      {codesOf(geography, pairAt(requestEnds, request), " – ")}
    </Button>,
    quantity(requestCircuits[request]),
  ]);
  const title = `${counted(requests.length, "request")}${largest.length < requests.length ? `, the largest ${MOST_LISTED}` : ""}`;
  return <Grid label="Its requests" head={[title, words.value.Circuits]} rows={rows} />;
}

/** @param {{ geography: Geography, cities: number[] }} props */
const Title = ({ geography, cities }) => (
  <h2>
    {cities.map((city) => (
      <Button kind="quiet" onClick={() => select({ city })}>
        {cityText(geography, city)}
      </Button>
    ))}
  </h2>
);

/** Under shared backups, the failure that sets the link's size. @param {{ design: Design, link: [number, number] }} props */
function Sizing({ design: { geography, routes }, link }) {
  const { inputs, rates } = shown.value;
  const found = useAnswer(
    async () => ({ routes, fills: await call("fills", inputs, rates, routes, null) }),
    [inputs, rates, routes],
  );
  const fill = found?.routes === routes && found.fills.find(({ ends }) => ends.join() === link.join());
  if (!fill) return null;
  const { amount } = words.value;
  if (!fill.sizedBy) return <p>No backup passes here, so its working routes alone set its size.</p>;
  return (
    <p>
      Its size is set by the failure of <strong>{culpritInFull(geography, fill.sizedBy)}</strong>, which raises its load
      from {quantity(fill.usual)} to {amount(fill.worst)}.
    </p>
  );
}

/** @param {{ design: Design, link: [number, number] }} props */
function Link({ design, link }) {
  const { geography, routes, view } = design;
  const isShared = shown.value.inputs.backups === "shared" && view.statistics.backups > 0;
  const [at, { services }] = [linkIndex(view, link), view.statistics];
  const riders = useMemo(() => ridersOf(geography, routes, link), [routes, link]);
  const { amount, distance } = words.value;
  const colours = serviceColours(services);
  const leases = services.flatMap(({ name }, service) => {
    const units = view.linkUnits[at * services.length + service];
    return units > 0 ? [[<Swatch colour={colours[service]}>{name}</Swatch>, `× ${quantity(units)}`]] : [];
  });
  return (
    <>
      <Title geography={geography} cities={link} />
      {at < 0 ? (
        <p>{ruleOf(geography, link)?.banned ? "This link is banned." : "This design doesn't use this link."}</p>
      ) : (
        <Grid
          label="The link"
          rows={[
            ...ifLengths(["Length", distance(view.linkMiles[at])]),
            ...(showsMs(geography) ? [["Round trip", `${milliseconds(view.linkMs[at])} ms`]] : []),
            [
              isShared ? "Fill at its worst" : "Fill",
              `${quantity(view.linkCircuits[at])} of ${amount(view.linkCapacity[at])}`,
            ],
            ...(view.linkHeld[at] > 0 ? [["Held", amount(view.linkHeld[at])]] : []),
            ...(view.linkKept[at] > 0 ? [["Leases kept", amount(view.linkKept[at])]] : []),
            ...(view.linkCancelled[at] > 0 ? [["Leases cancelled", amount(view.linkCancelled[at])]] : []),
            ...leases,
            ["Cost", money(view.linkCost[at])],
          ]}
        />
      )}
      {at >= 0 && isShared && <Sizing design={design} link={link} />}
      <LinkTerms geography={geography} link={link} />
      {at >= 0 && <Requests geography={geography} requests={riders} />}
    </>
  );
}

/** @param {{ design: Design, request: number }} props */
function Request({ design: { geography, routes, view }, request }) {
  const route = routeOf(routes, request);
  const cause = shown.value.causes.find(({ requests }) => requests.includes(request));
  const { miles } = words.value;
  const limits = maxMsOf(geography, request);
  const roundTrips = [view.routeMs[request], view.backupMs[request]].flatMap((ms, role) =>
    showsMs(geography) && (role === 0 || ms > 0)
      ? [
          [
            ["Round trip", "Its backup's"][role],
            `${milliseconds(ms)}${limits[role] === null ? "" : ` of ${limits[role]}`} ms`,
          ],
        ]
      : [],
  );
  return (
    <>
      <Title geography={geography} cities={pairAt(geography.requestEnds, request)} />
      {route.length === 0 ? (
        <p>{cause ? `${cause.text}.` : "It has no route yet."}</p>
      ) : (
        <>
          <Grid
            label="The request"
            rows={[
              ...ifLengths(
                [`Direct ${miles}`, whole(view.directMiles[request])],
                [`Route ${miles}`, whole(view.routeMiles[request])],
              ),
              ["Detour ratio", ratio(view.routeDetours[request])],
              ...roundTrips,
            ]}
          />
          <RequestRoutes geography={geography} routes={routes} request={request} />
        </>
      )}
      <RequestForm
        key={`${request} ${limits} ${geography.requestCircuits[request]} ${JSON.stringify(geography.outlooks.find((stated) => stated.request === request))} ${codesOf(geography, pairAt(geography.requestEnds, request))}`}
        geography={geography}
        request={request}
      />
    </>
  );
}

/** @param {{ design: Design }} props */
export function Details({ design }) {
  const [chosen, { geography }] = [selection.value, design];
  if (!chosen) return null;
  return (
    <section class="details" aria-label="Selection">
      <Button kind="quiet" label="Close" onClick={() => select(null)}>
        ×
      </Button>
      {"link" in chosen && <Link design={design} link={chosen.link} />}
      {"request" in chosen && <Request design={design} request={chosen.request} />}
      {"city" in chosen && (
        <>
          <h2>{cityText(geography, chosen.city)}</h2>
          {geography.noTransit.includes(chosen.city) && <p>Routes may end here, but not pass through.</p>}
          <CityShare design={design} city={chosen.city} />
          <CityEditor geography={geography} city={chosen.city} />
          <CityLinks design={design} city={chosen.city} />
          <Requests geography={geography} requests={requestsAt(geography, chosen.city)} />
        </>
      )}
    </section>
  );
}
