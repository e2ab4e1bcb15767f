import { range } from "es-toolkit";

export const WEEK = 7;

/** Entry `day` is the total of the days before that one. */
export function runningTotals(daily: ArrayLike<number>): Float64Array {
  const running = new Float64Array(daily.length + 1);
  for (let day = 0; day < daily.length; day++) running[day + 1] = running[day] + daily[day];
  return running;
}

const WEEKS_CHECKED = 12;
/** Seven real days span about 2.7 standard deviations of a count. Even parts differ only by their rounding. */
const EVEN_SPAN = 1.2;
const EVEN_WEEKS = 0.8;

function isEven(days: number[]): boolean {
  const most = Math.max(...days);
  return most - Math.min(...days) <= Math.max(1, EVEN_SPAN * Math.sqrt(most));
}

/** Whether the days before `origin` are weekly counts, each spread evenly over its week. */
export function isWeekly(daily: number[], origin = daily.length): boolean {
  const weeks = Math.min(WEEKS_CHECKED, Math.floor(origin / WEEK));
  const even = (ago: number): boolean => isEven(daily.slice(origin - (ago + 1) * WEEK, origin - ago * WEEK));
  return even(0) && even(1) && range(weeks).filter(even).length >= EVEN_WEEKS * weeks;
}
