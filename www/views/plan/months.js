// A plan's months as dates.

const DAY = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", year: "numeric", timeZone: "UTC" });

/** The day on which a month of the plan begins. @type {(begins: string, month: number) => string} */
export function dayOf(begins, month) {
  const [year, first, day] = begins.split("-").map(Number);
  const last = new Date(Date.UTC(year, first + month, 0)).getUTCDate();
  return DAY.format(Date.UTC(year, first - 1 + month, Math.min(day, last)));
}
