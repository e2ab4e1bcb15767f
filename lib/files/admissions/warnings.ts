/** Signs that a column is not what it was taken for. */
import { sumBy } from "es-toolkit";
import { names, vocabulary, wordsOf } from "../names";
import type { NoticeKey } from "../notices";

const SHORTEST_JUDGED = 7;
const SHORTEST_SMOOTH = 21;
/** Below this level, rounding hides the noise. */
const LOWEST_SMOOTH_LEVEL = 10;

const isStockWord = vocabulary(names("occupancy|occupied|census|current|currently|active|prevalence|اشغال"));
const isAverageWord = vocabulary(names("avg|average|mean|rolling|میانگین"));

const changesOf = (values: number[]): number[] => values.slice(1).map((value, index) => value - values[index]);

/**
 * New admissions jump about from day to day, at least as much as chance makes them. People in beds are mostly
 * yesterday's, so that count moves less than chance, or keeps moving the same way.
 */
function isSmooth(values: number[]): boolean {
  const level = sumBy(values, (value) => value) / values.length;
  if (values.length < SHORTEST_SMOOTH || level < LOWEST_SMOOTH_LEVEL) return false;
  const changes = changesOf(values);
  const size = sumBy(changes, (change) => change ** 2);
  const persistence = sumBy(changes.slice(1), (change, index) => change * changes[index]) / size;
  const noise = sumBy(changesOf(changes), (bend) => bend ** 2) / (6 * level * values.length);
  return size > 0 && (noise < 0.25 || persistence > 0.4);
}

/** `values` are the column's reports in order of date, as the file gives them. */
export function suspicionOf(
  column: string,
  values: number[],
  cumulative: boolean,
  daily: boolean,
): NoticeKey | undefined {
  const changes = changesOf(values);
  const share = (test: (change: number) => boolean): number => changes.filter(test).length / changes.length;
  const judged = values.length >= SHORTEST_JUDGED;
  if (cumulative) return judged && share((change) => change < 0) > 0.15 ? "notRunningTotal" : undefined;
  if (judged && share((change) => change < 0) <= 0.05 && share((change) => change > 0) >= 0.3)
    return "likeRunningTotal";
  if (wordsOf(column).some(isAverageWord)) return "likeAverage";
  return wordsOf(column).some(isStockWord) || (daily && isSmooth(values)) ? "likeOccupancy" : undefined;
}
