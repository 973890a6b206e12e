// The views behind the first. They are a third of the page's script, and load once the user does anything.
export { Carriers } from "./carriers/Carriers.jsx";
export { Compare } from "./compare/Compare.jsx";
export { Failures } from "./failures/Failures.jsx";
export { Improve } from "./improve/Improve.jsx";
export { Leases as Orders } from "./leases/Leases.jsx";
export { Plan } from "./plan/Plan.jsx";
export { Rates } from "./rates/Rates.jsx";
export { Report } from "./report/Report.jsx";
export { Sweep } from "./sweep/Sweep.jsx";
