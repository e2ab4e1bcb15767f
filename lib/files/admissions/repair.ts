/** From one group's reports to a count for every day: gaps filled, totals undone, corrections taken back. */
import { range } from "es-toolkit";
import { isoOfDay } from "@/lib/days";
import type { NoticeValues } from "@/lib/notices";
import type { NoticeKey } from "../notices";

/** A first running total counts as that day's admissions if it is within this many times the rises that follow. */
const PLAUSIBLE_FIRST_TOTAL = 2;
const RISES_COMPARED = 14;

export interface Report {
  day: number;
  value: number;
}

export interface Daily {
  first: number;
  counts: number[];
}

export type Note = (key: NoticeKey, values: NoticeValues) => void;

export const lastDay = ({ first, counts }: Daily): number => first + counts.length - 1;
export const span = (from: number, to: number): NoticeValues => ({ from: isoOfDay(from), to: isoOfDay(to) });

/** Even parts that add up to `total` exactly, and are whole if it is. */
function spread(total: number, days: number): number[] {
  const upTo = (day: number): number =>
    Number.isInteger(total) ? Math.round((total * day) / days) : (total * day) / days;
  return range(days).map((day) => upTo(day + 1) - upTo(day));
}

/**
 * New counts, one every `step` days. A gap of up to `backlogDays` shares the count that follows it. A longer one is
 * filled along the line between its neighbours.
 */
export function fromNewCounts(reports: Report[], step: number, backlogDays: number, note: Note): Daily {
  const counts: number[] = [];
  const add = (value: number): unknown => (step === 1 ? counts.push(value) : counts.push(...spread(value, step)));
  reports.forEach(({ day, value }, index) => {
    const before = reports[index - 1];
    const missing = before ? (day - before.day) / step - 1 : 0;
    if (missing > 0 && missing * step <= backlogDays) {
      counts.push(...spread(value, day - before.day));
      note("backlogSpread", { ...span(before.day + step, day + step - 1), value });
      return;
    }
    if (missing > 0) {
      const [from, to] = [Math.max(0, before.value), Math.max(0, value)];
      const filled = range(missing).map((at) => Math.round(from + ((to - from) * (at + 1)) / (missing + 1)));
      filled.forEach(add);
      note("gapFilled", { ...span(before.day + step, day - 1), added: filled.reduce((a, b) => a + b) });
    }
    add(value);
  });
  return { first: reports[0].day, counts };
}

/** Running totals. A rise over several days is spread over them. */
export function fromRunningTotals(reports: Report[], step: number, note: Note): Daily {
  const rises = reports.slice(1).map(({ day, value }, index) => ({
    day,
    days: day - reports[index].day,
    value: value - reports[index].value,
  }));
  const [{ day: firstDay, value: firstTotal }] = reports;
  const usual = Math.max(0, ...rises.slice(0, RISES_COMPARED).map(({ value, days }) => (value * step) / days));
  const keepsFirst = firstTotal <= PLAUSIBLE_FIRST_TOTAL * usual;
  if (firstTotal !== 0)
    note(keepsFirst ? "firstTotalKept" : "firstTotalDropped", { date: isoOfDay(firstDay), value: firstTotal });

  const counts = keepsFirst ? spread(firstTotal, step) : [];
  const first = firstDay + 1 - counts.length;
  for (const { day, days, value } of rises) {
    if (days > step) note("riseSpread", { ...span(day - days + 1, day), value });
    for (const count of spread(value, days)) counts.push(count);
  }
  return { first, counts };
}

/** A negative count corrects earlier ones, so it comes off the latest days before it. The total stays as reported. */
export function takeBackCorrections({ first, counts }: Daily, note: Note): void {
  const positive: number[] = [];
  counts.forEach((count, index) => {
    if (count > 0) positive.push(index);
    if (count >= 0) return;
    counts[index] = 0;
    let owed = -count;
    while (owed > 0 && positive.length > 0) {
      const day = positive[positive.length - 1];
      const taken = Math.min(owed, counts[day]);
      counts[day] -= taken;
      owed -= taken;
      if (counts[day] === 0) positive.pop();
    }
    note(owed > 0 ? "correctionTooLarge" : "correction", { date: isoOfDay(first + index), value: -count });
  });
}
