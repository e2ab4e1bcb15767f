/** Signs that a column is not what it was taken for. */
import { sumBy } from "es-toolkit";
import type { NoticeKey } from "../notices";
import { saysAverage, saysNew, saysStock } from "./words";

const SHORTEST_JUDGED = 7;
const SHORTEST_SMOOTH = 21;
/** Below this level, rounding hides the noise. */
const LOWEST_SMOOTH_LEVEL = 10;

const changesOf = (values: number[]): number[] => values.slice(1).map((value, index) => value - values[index]);

/** How much the values jump about from day to day, where chance alone would give 1. */
function noiseOf(values: number[], variance: number): number {
  const bends = changesOf(changesOf(values));
  return sumBy(bends, (bend) => bend ** 2) / (6 * variance * bends.length);
}

/**
 * New admissions jump about from day to day, at least as much as chance makes them. People in beds are mostly
 * yesterday's, so that count moves less than chance, once the week's own rhythm is taken out, or keeps moving one way.
 */
function isSmooth(values: number[]): boolean {
  const level = sumBy(values, (value) => value) / values.length;
  if (values.length < SHORTEST_SMOOTH || level < LOWEST_SMOOTH_LEVEL) return false;
  const changes = changesOf(values);
  const size = sumBy(changes, (change) => change ** 2);
  const persistence = sumBy(changes.slice(1), (change, index) => change * changes[index]) / size;
  const weekOnWeek = values.slice(7).map((value, day) => value - values[day]);
  const [noise, weeklyNoise] = [noiseOf(values, level), noiseOf(weekOnWeek, 2 * level)];
  // A steep wave of admissions keeps moving one way too, but with all the noise of chance.
  const drifts = persistence > 0.4 && Math.min(noise, weeklyNoise) < 0.6;
  return size > 0 && (noise < 0.25 || weeklyNoise < 0.12 || drifts);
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
  if (saysAverage(column)) return "likeAverage";
  return !saysNew(column) && (saysStock(column) || (daily && isSmooth(values))) ? "likeOccupancy" : undefined;
}
