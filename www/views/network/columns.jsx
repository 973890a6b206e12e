// The columns of the lists under the map.
import { serviceColours } from "../../colours.js";
import { ifLengths, milliseconds, money, quantity, ratio, whole, wordsFor } from "../../format.js";
import { backupOf, cityText, codesOf, routeOf, showsMs } from "../../state/routes.js";
import { shown } from "../../state/shown.js";
import { Swatch } from "../../widgets/controls.jsx";

/** @import { Geography, View } from "../../../pkg/bindings.js" */
/** @import { Column } from "../../widgets/DataTable.jsx" */
/** @typedef {{ geography: Geography, routes: Uint32Array, view: View }} Design */

/** With more services than this, one column lists what each link leases. */
const MOST_SERVICE_COLUMNS = 4;

/** @param {number} amount */
const ifAny = (amount) => (amount ? quantity(amount) : "");

/** @param {number} ms */
const msIfAny = (ms) => (ms ? milliseconds(ms) : "");

/** @type {(geography: Geography, ends: Uint32Array, width?: number) => Column[]} */
const endColumns = (geography, ends, width) =>
  ["From", "To"].map((title, end) => ({ title, width, value: (row) => cityText(geography, ends[2 * row + end]) }));

/** @type {(title: Column["title"], values: ArrayLike<number>, format: (value: number) => string, width?: number) => Column} */
const figures = (title, values, format, width = 6.5) => ({ title, value: (row) => values[row], format, width });

/** @type {(design: Design) => Column[]} */
export function linkColumns({ geography, view }) {
  const { services, units } = view.statistics;
  const { Circuits, Miles } = wordsFor(units);
  const colours = serviceColours(services);
  /** @type {(row: number, service: number) => number} */
  const leased = (row, service) => view.linkUnits[row * services.length + service];
  /** @type {Column[]} */
  const byService = services.map(({ name }, at) => ({
    title: <Swatch colour={colours[at]}>{name}</Swatch>,
    value: (row) => leased(row, at),
    format: ifAny,
    width: Math.min(8.5, 3.6 + 0.62 * name.length),
  }));
  /** @type {Column} */
  const leases = {
    title: view.statistics.leases ? "New" : "Services",
    value: (row) =>
      services
        .flatMap(({ name }, at) => (leased(row, at) ? [`${quantity(leased(row, at))} × ${name}`] : []))
        .join(", "),
  };
  return [
    ...endColumns(geography, view.linkEnds),
    ...ifLengths(figures(Miles, view.linkMiles, whole)),
    figures(Circuits, view.linkCircuits, quantity),
    figures("Capacity", view.linkCapacity, quantity),
    ...(view.linkHeld.some(Boolean) ? [figures("Held", view.linkHeld, ifAny)] : []),
    ...(view.statistics.leases
      ? [figures("Kept", view.linkKept, ifAny), figures("Cancelled", view.linkCancelled, ifAny, 7.6)]
      : []),
    ...(services.length <= MOST_SERVICE_COLUMNS ? byService : [leases]),
    figures("Cost", view.linkCost, money, 9),
  ];
}

/** @type {(geography: Geography, routes: Uint32Array) => Column[]} */
const backupColumns = (geography, routes) => [
  { title: "Protection", value: (row) => geography.requestProtection[row] ?? "none", width: 7.8 },
  { title: "Backup", value: (row) => codesOf(geography, backupOf(geography, routes, row)) },
];

/** @type {(design: Design) => Column[]} */
export function requestColumns({ geography, routes, view }) {
  const { Miles, miles } = wordsFor(view.statistics.units);
  const { Circuits } = wordsFor({ measure: geography.measure, length: "miles" });
  const hasRoutes = view.statistics.requests > 0;
  const unserved = new Set(shown.value.causes.flatMap(({ requests }) => requests));
  /** @type {Column[]} */
  const ofRoutes = [
    ...ifLengths(figures(`Route ${miles}`, view.routeMiles, whole, 8.6)),
    figures("Detour", view.routeDetours, ratio),
    ...(showsMs(geography) ? [figures("ms", view.routeMs, milliseconds, 5.4)] : []),
    { title: "Route", value: (row) => codesOf(geography, routeOf(routes, row)) },
  ];
  /** @type {Column} */
  const status = { title: "Status", value: (row) => (unserved.has(row) ? "Can't be served as asked" : "") };
  return [
    ...endColumns(geography, geography.requestEnds, 13),
    figures(Circuits, geography.requestCircuits, quantity, 7.6),
    ...ifLengths(figures(Miles, view.directMiles, whole)),
    ...(hasRoutes ? ofRoutes : [status]),
    ...(geography.requestProtection.length > 0 || view.statistics.backups > 0 ? backupColumns(geography, routes) : []),
    ...(showsMs(geography) && view.statistics.backups > 0 ? [figures("Backup ms", view.backupMs, msIfAny, 8)] : []),
  ];
}

/** @type {(design: Design) => Column[]} */
export function cityColumns({ geography: { codes, names, places, grid, noTransit }, view }) {
  /** @type {(title: string, axis: number) => Column} */
  const coordinate = (title, axis) => ({ title, value: (row) => places[2 * row + axis], format: ratio, width: 8 });
  /** @type {Column} */
  const transit = { title: "Transit", value: (row) => (noTransit.includes(row) ? "no" : "yes"), width: 6 };
  return [
    { title: "Code", value: (row) => codes[row], width: 10 },
    { title: "Name", value: (row) => names[row] },
    ...(grid === "xy"
      ? [coordinate("X", 0), coordinate("Y", 1)]
      : [coordinate("Latitude", 1), coordinate("Longitude", 0)]),
    ...(noTransit.length > 0 ? [transit] : []),
    ...(view.statistics.requests > 0 ? [figures("Share of cost", view.cityCost, money, 11)] : []),
  ];
}

/** @type {(design: Design) => Column[]} */
export function ruleColumns({ geography }) {
  const { rules, measure } = geography;
  const times = rules.map((rule) => rule.ms ?? 0);
  const held = rules.map((rule) => rule.held);
  return [
    ...endColumns(geography, Uint32Array.from(rules.flatMap(({ ends }) => ends))),
    figures(`Held ${wordsFor({ measure, length: "miles" }).circuits}`, held, ifAny, 9),
    { title: "Banned", value: (row) => (rules[row].banned ? "banned" : ""), width: 7 },
    { title: "Shared risks", value: (row) => rules[row].risks.join("; ") },
    ...(times.some(Boolean) ? [figures("Round trip, ms", times, msIfAny, 10)] : []),
  ];
}
