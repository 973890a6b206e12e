/** Money is in whole cents throughout. A city, request or link is its position in its list. */
export type Budget = { seconds: number } | { iterations: number } | "endless";

export interface Settings1973 {
  coreCities?: number;
  shortcutDetour?: number;
  ellipseCities?: number;
  attachEllipse?: number;
}

export interface Options {
  method?: "search" | "1973";
  budget?: Budget;
  seed?: number;
  maxChanges?: number | null;
  maxDetour?: number | null;
  nbs1973?: Settings1973;
}

export interface Team {
  member: number;
  size: number;
}

export interface Progress {
  stage: string;
  share: number;
  cost: number;
  seconds: number;
  moves: number;
  done: boolean;
}

export interface Stage {
  name: string;
  cost: number;
  seconds: number;
}

export interface Geography {
  grid: "vh" | "latlon" | "xy";
  codes: string[];
  names: string[];
  /** Two numbers for each city: longitude and latitude, or x and y. */
  places: Float64Array;
  busiest: Uint32Array;
  requestEnds: Uint32Array;
  requestCircuits: Float64Array;
  requestMiles: Uint32Array;
}

export interface ServiceSpend {
  name: string;
  circuits: number;
  units: number;
  links: number;
  spend: number;
}

export interface Statistics {
  totalCost: number;
  cities: number;
  requests: number;
  circuits: number;
  requiredCircuitMiles: number;
  travelledCircuitMiles: number;
  /** In dollars, as is the next. */
  costPerRequiredMile: number;
  costPerTravelledMile: number;
  detourRatio: number;
  links: number;
  linksPerRoute: number;
  connectivity: number;
  services: ServiceSpend[];
}

export interface View {
  statistics: Statistics;
  linkEnds: Uint32Array;
  linkMiles: Uint32Array;
  linkCircuits: Float64Array;
  linkCapacity: Float64Array;
  linkCost: Float64Array;
  /** The largest service that each link leases. */
  linkService: Uint32Array;
  /** For each link, one number for each service: trunks, or single circuits. */
  linkUnits: Float64Array;
  routeMiles: Uint32Array;
  routeDetours: Float64Array;
}

export interface Change {
  cents: number;
  percent: number | null;
}

/** Direct leases first, then the lower bound, then the others given. */
export type Yardstick = [cost: number, change: Change];

export interface LinkWaste {
  link: number;
  circuits: number;
  cost: number;
}

export interface Waste {
  spare: LinkWaste[];
  spareCost: number;
  spill: LinkWaste[];
  spillCost: number;
  detours: { request: number; extraMiles: number }[];
}

export interface LinkChange {
  ends: [number, number];
  fate: "added" | "dropped" | "resized";
  leases: [service: string, units: number][];
  cost: number;
}

export interface Changes {
  links: LinkChange[];
  rerouted: number[];
  before: number;
  after: number;
  change: Change;
}

export interface ServiceCells {
  name: string;
  circuits: string;
  perMonth: string;
  bands: { upToMiles: string; perMile: string }[];
}

export interface CellFault {
  service: number;
  band: number;
  column: string;
  cause: string;
}

export interface RateCurve {
  points: [circuits: number, cost: number][];
  breakEvens: { service: string; from: [circuits: number, cost: number] | null }[];
}

export interface Layout {
  kind: "cities" | "requests" | "tariff" | "routes";
  skip: number;
  columns: Record<string, number>;
}

export interface Upload {
  name: string;
  bytes: Uint8Array;
  held: boolean;
  layouts: Record<string, Layout>;
}

export interface Inputs {
  cities: string;
  requests: string;
  wiresPerCircuit: number;
}

export interface Fault {
  file: string;
  row: number | null;
  value: string | null;
  cause: string;
}

export interface Unclear {
  file: number;
  label: string;
  rows: string[][];
}

export interface Intake {
  inputs: Inputs | null;
  tariffs: [name: string, rates: string][];
  notes: string[];
  faults: { listed: Fault[]; unlisted: number };
  unclear: Unclear[];
  hold: number[];
  waiting: string | null;
}

export interface StudyTable {
  name: string;
  rates: string;
  routes: Uint32Array | null;
}

export type SweepVariable =
  { kind: "perMile"; service: number; band: number } | { kind: "perMonth"; service: number } | { kind: "demand" };

export interface Sweep {
  variable: SweepVariable;
  from: number;
  to: number;
  points: number;
}

export interface SweepCurves {
  points: { value: number; kept: number; optimized: number }[];
  reference: number;
  keptCrossing: number | null;
  optimizedCrossing: number | null;
}

export interface TableResult {
  name: string;
  kept: number;
  keptChange: Change;
  optimized: number;
  optimizedChange: Change;
  wonBack: number;
  statistics: Statistics;
  underEach: number[];
  sentence: string;
}

export type StudyStep =
  | {
      kind: "task";
      variant: number;
      isRestart: boolean;
      rates: string;
      requests: string | null;
      budget: Budget;
      start: Uint32Array | null;
    }
  | { kind: "sweep"; curves: SweepCurves }
  | { kind: "comparison"; results: TableResult[]; designs: Uint32Array[]; summaryCsv: string; matrixCsv: string };
