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

/** Direct leases first, then the lower bound, then the others given. */
export type Yardstick = [cost: number, change: Change];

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
