// The networks, rate tables and templates that come with the page.
import telpak1969 from "../data/tariffs/telpak-1969.csv?raw";
import digital from "../data/tariffs/what-if-digital.csv?raw";
import fourSizes from "../data/tariffs/what-if-four-sizes.csv?raw";
import noBulk from "../data/tariffs/what-if-no-bulk.csv?raw";
import rateRise from "../data/tariffs/what-if-rate-rise.csv?raw";

const FILES = import.meta.glob(["../data/networks/*/*.csv", "../data/quoted/metros-60/*.csv"], {
  query: "?raw",
  import: "default",
});

const WORKBOOKS = import.meta.glob("../data/backbone/*.xlsx", { query: "?url", import: "default", eager: true });

const FEDERAL = "Real US places (GeoNames, CC BY 4.0) with synthetic demand.";
/**
 * @typedef {object} Sample
 * @property {string} id
 * @property {string} name
 * @property {string} credit
 * @property {Record<string, string>} [carriers] The names of the files of its own price lists.
 * @property {string} [asOf] It is a planner's workbooks, whose leases' terms count from this day.
 */
/** @type {Sample[]} */
export const SAMPLES = [
  {
    id: "backbone",
    name: "14 European sites (synthetic)",
    credit: "Real places with synthetic traffic, circuits, carriers and prices.",
    asOf: "2026-12-01",
  },
  { id: "federal-12", name: "12 US cities", credit: FEDERAL },
  { id: "federal-50", name: "50 US cities", credit: FEDERAL },
  { id: "federal-250", name: "250 US cities", credit: FEDERAL },
  { id: "federal-1633", name: "1,633 US cities", credit: FEDERAL },
  {
    id: "airports-305",
    name: "305 US airports",
    credit: "One circuit for each daily flight of 2008 (Bureau of Transportation Statistics).",
  },
  {
    id: "metros-60",
    name: "60 US metros (synthetic)",
    credit: "Real US places (GeoNames, CC BY 4.0) with synthetic demand and synthetic carriers' prices.",
    carriers: { quotes: "Carrier A", "quotes-b": "Carrier B" },
  },
];
/** @param {string} id */
export const sampleCalled = (id) => /** @type {Sample} */ (SAMPLES.find((sample) => sample.id === id));
/** It has a routes file, so the page opens on a finished design. */
export const FIRST_SAMPLE = sampleCalled("metros-60");

export const ETHERNET = {
  name: "Ethernet (illustration)",
  rates: `service,mbps,bands,up_to_km,per_km,per_month,one_time,term_months
1G,1000,flat,300,0.90,200,,
1G,1000,flat,,0.50,320,,
10G,10000,,500,2.00,450,1500,36
10G,10000,,,1.10,,,
100G,100000,,,5.00,1800,4000,36
`,
};

export const PRESETS = [
  { name: "Telpak 1969", rates: telpak1969 },
  { name: "Rate rise (illustration)", rates: rateRise },
  { name: "Four sizes (illustration)", rates: fourSizes },
  { name: "Digital (illustration)", rates: digital },
  { name: "No bulk (illustration)", rates: noBulk },
  ETHERNET,
];

export const TEMPLATES = {
  cities:
    "city,name,lat,lon\nNYC,New York,40.71,-74.01\nPHL,Philadelphia,39.95,-75.17\nPIT,Pittsburgh,40.44,-80.00\nCHI,Chicago,41.88,-87.63\n",
  requests: "from,to,circuits\nNYC,CHI,150\nPHL,CHI,40\nNYC,PIT,25\nPIT,CHI,30\n",
  rates: telpak1969,
  routes: "route\nNYC > PIT > CHI\nPHL > NYC > PIT > CHI\nNYC > PIT\nPIT > CHI\n",
};

/** They go with the same cities. The carriers and their prices are synthetic. */
export const MBPS_TEMPLATES = {
  "requests-mbps": "from,to,mbps,protect\nNYC,CHI,7500,link\nPHL,CHI,2000,\nNYC,PIT,800,\nPIT,CHI,1500,\n",
  quotes: `carrier,service,mbps,from,to,per_month,one_time,term_months
Carrier A,10G,10000,NYC,PHL,600,900,36
Carrier A,10G,10000,PHL,PIT,1100,900,36
Carrier A,10G,10000,PIT,CHI,1500,900,36
Carrier A,10G,10000,NYC,CHI,2600,900,36
Carrier B,1G,1000,NYC,PIT,450,,
Carrier B,10G,10000,NYC,PHL,700,,
Carrier B,10G,10000,NYC,PIT,1300,,
Carrier B,10G,10000,PIT,CHI,1250,,
Carrier B,10G,10000,NYC,CHI,2900,,
`,
  "rates-mbps": ETHERNET.rates,
  inventory: `lease,carrier,from,to,mbps,per_month,ends,exit_percent
W-101,Carrier A,NYC,PHL,10000,850,2027-09-30,100
W-102,Carrier A,PHL,CHI,10000,3400,2028-03-31,50
W-103,Carrier B,NYC,CHI,10000,3100,,
W-104,Carrier B,PIT,CHI,10000,1400,2027-06-30,100
`,
  "link-rules":
    "from,to,held,banned,risks\nNYC,PHL,1000,,\nPHL,CHI,,yes,\nNYC,PIT,,,Turnpike duct\nPHL,PIT,,,Turnpike duct\n",
};

/**
 * @param {string} sample
 * @param {string} table
 * @returns {Promise<string>}
 */
export async function sampleFile(sample, table) {
  const path = Object.keys(FILES).find((path) => path.endsWith(`/${sample}/${table}.csv`));
  return /** @type {string} */ (await FILES[String(path)]());
}

/** @type {(sample: string) => Promise<{ name: string, bytes: Uint8Array }[]>} */
export const sampleWorkbooks = (sample) =>
  Promise.all(
    Object.entries(WORKBOOKS)
      .filter(([path]) => path.includes(`/${sample}/`))
      .map(async ([path, url]) => {
        const response = await fetch(/** @type {string} */ (url));
        if (!response.ok) throw new Error("the sample couldn't be loaded; check the connection");
        return { name: path.slice(path.lastIndexOf("/") + 1), bytes: new Uint8Array(await response.arrayBuffer()) };
      }),
  );
