// Names that an earlier release exported without documenting them. They keep working, and this list never grows.
export {
  checkRates,
  checkRateTable,
  combineRates,
  costChange,
  Lineup,
  quoteRows,
  rateCells,
  rateCurves,
  rateTable,
  recommend,
  repeatPlan,
  Study,
  scaleRates,
  withQuote,
} from "./bindings.js";
