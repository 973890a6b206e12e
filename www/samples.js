// The networks, rate tables and templates that come with the page.
import telpak1969 from "../data/tariffs/telpak-1969.csv?raw";
import digital from "../data/tariffs/what-if-digital.csv?raw";
import fourSizes from "../data/tariffs/what-if-four-sizes.csv?raw";
import noBulk from "../data/tariffs/what-if-no-bulk.csv?raw";
import rateRise from "../data/tariffs/what-if-rate-rise.csv?raw";

const FILES = import.meta.glob("../data/networks/*/*.csv", { query: "?raw", import: "default" });

const FEDERAL = "Real US places (GeoNames, CC BY 4.0) with synthetic demand.";
export const SAMPLES = [
  { id: "federal-12", name: "12 US cities", credit: FEDERAL },
  { id: "federal-50", name: "50 US cities", credit: FEDERAL },
  { id: "federal-250", name: "250 US cities", credit: FEDERAL },
  { id: "federal-1633", name: "1,633 US cities", credit: FEDERAL },
  {
    id: "airports-305",
    name: "305 US airports",
    credit: "One circuit for each daily flight of 2008 (Bureau of Transportation Statistics).",
  },
];
/** It has a routes file, so the page opens on a finished design. */
export const FIRST_SAMPLE = SAMPLES[2];

export const PRESETS = [
  { name: "Telpak 1969", rates: telpak1969 },
  { name: "Rate rise (illustration)", rates: rateRise },
  { name: "Four sizes (illustration)", rates: fourSizes },
  { name: "Digital (illustration)", rates: digital },
  { name: "No bulk (illustration)", rates: noBulk },
];

export const TEMPLATES = {
  cities:
    "city,name,lat,lon\nNYC,New York,40.71,-74.01\nPHL,Philadelphia,39.95,-75.17\nPIT,Pittsburgh,40.44,-80.00\nCHI,Chicago,41.88,-87.63\n",
  requests: "from,to,circuits\nNYC,CHI,150\nPHL,CHI,40\nNYC,PIT,25\nPIT,CHI,30\n",
  rates: telpak1969,
  routes: "route\nNYC > PIT > CHI\nPHL > NYC > PIT > CHI\nNYC > PIT\nPIT > CHI\n",
};

/**
 * @param {string} sample
 * @param {"cities" | "requests" | "routes"} table
 * @returns {Promise<string | undefined>}
 */
export async function sampleFile(sample, table) {
  return /** @type {string | undefined} */ (await FILES[`../data/networks/${sample}/${table}.csv`]?.());
}
