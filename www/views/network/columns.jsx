// The columns of the link and request tables.
import { serviceColours } from "../../colours.js";
import { money, quantity, ratio, whole } from "../../format.js";
import { backupOf, codesOf, routeOf } from "../../state/routes.js";
import { Swatch } from "../../widgets/controls.jsx";

/** @import { Geography, View } from "../../../pkg/telpak.js" */
/** @import { Column } from "../../widgets/DataTable.jsx" */
/** @typedef {{ geography: Geography, routes: Uint32Array, view: View }} Design */

/** @type {(geography: Geography, city: number) => string} */
export const cityText = ({ codes, names }, city) =>
  names[city] && names[city] !== codes[city] ? `${codes[city]} · ${names[city]}` : codes[city];

/** @type {(geography: Geography, ends: Uint32Array, width?: number) => Column[]} */
const endColumns = (geography, ends, width) =>
  ["From", "To"].map((title, end) => ({ title, width, value: (row) => cityText(geography, ends[2 * row + end]) }));

/** @type {(title: Column["title"], values: ArrayLike<number>, format: (value: number) => string, width?: number) => Column} */
const figures = (title, values, format, width = 6.5) => ({ title, value: (row) => values[row], format, width });

/** @type {(design: Design) => Column[]} */
export function linkColumns({ geography, view }) {
  const { services } = view.statistics;
  const colours = serviceColours(services);
  return [
    ...endColumns(geography, view.linkEnds),
    figures("Miles", view.linkMiles, whole),
    figures("Circuits", view.linkCircuits, quantity),
    figures("Capacity", view.linkCapacity, quantity),
    ...services.map(({ name }, at) => ({
      title: <Swatch colour={colours[at]}>{name}</Swatch>,
      value: (/** @type {number} */ row) => view.linkUnits[row * services.length + at],
      format: (/** @type {number} */ units) => (units ? quantity(units) : ""),
      width: 8.5,
    })),
    figures("Cost", view.linkCost, money, 9),
  ];
}

/** @type {(geography: Geography, routes: Uint32Array) => Column[]} */
const backupColumns = (geography, routes) => [
  { title: "Protection", value: (row) => geography.requestProtection[row] ?? "none", width: 6.5 },
  { title: "Backup", value: (row) => codesOf(geography, backupOf(geography, routes, row)) },
];

/** @type {(design: Design) => Column[]} */
export const requestColumns = ({ geography, routes, view }) => [
  ...endColumns(geography, geography.requestEnds, 14),
  figures("Circuits", geography.requestCircuits, quantity),
  figures("Miles", geography.requestMiles, whole),
  figures("Route miles", view.routeMiles, whole, 8),
  figures("Detour", view.routeDetours, ratio),
  { title: "Route", value: (row) => codesOf(geography, routeOf(routes, row)) },
  ...(geography.requestProtection.length > 0 || view.statistics.backups > 0 ? backupColumns(geography, routes) : []),
];
