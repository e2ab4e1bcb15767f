/** A day on which a backlog was entered at once would read as the start of a wave. */
import { median } from "d3-array";
import { range } from "es-toolkit";
import { WEEK } from "../weeks";

/** Older days hardly move a forecast. */
const RECENT_DAYS = 12 * WEEK;
/** A batch is this many times the busiest other day within a week, and so many standard deviations more. */
const TIMES = 2.5;
const DEVIATIONS = 4;

export interface Batch {
  day: number;
  count: number;
  usual: number;
}

export function findBatches(daily: number[]): Batch[] {
  return range(Math.max(WEEK, daily.length - RECENT_DAYS), daily.length).flatMap((day) => {
    // The same weekday is among these, so a regular Monday peak is no batch.
    const others = [...daily.slice(day - WEEK, day), ...daily.slice(day + 1, day + 1 + WEEK)];
    const [usual, busiest] = [median(others)!, Math.max(...others)];
    // After empty days, a jump may well be a real outbreak.
    const isBatch = usual >= 1 && daily[day] > TIMES * busiest + DEVIATIONS * Math.sqrt(busiest);
    return isBatch ? [{ day, count: daily[day], usual }] : [];
  });
}

/** A batch, and the empty days just before it that it makes up for, become usual days. */
export function withoutBatches(daily: number[], batches: Batch[]): number[] {
  const mended = [...daily];
  for (const { day, usual } of batches) {
    let first = day;
    while (first > 0 && daily[first - 1] === 0) first--;
    mended.fill(usual, first, day + 1);
  }
  return mended;
}
