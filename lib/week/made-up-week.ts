/** Seven more days of admissions that go on from the last week, and bring a chosen number of patients. */
import { clamp, mapValues, range, sum, sumBy } from "es-toolkit";
import { WEEK } from "@/lib/days";
import { succeeding } from "@/lib/forecast/reports/vintages";
import type { Admissions } from "@/lib/study/schema";

/** Last week's growth is carried on, up to this factor either way. */
const MOST_GROWTH = 2;
const HALVINGS = 50;

const weekOf = (counts: number[], ago: number): number[] => counts.slice(-WEEK * (ago + 1), counts.length - WEEK * ago);

/** Each day is its weekday of last week times a factor. That starts at last week's growth, and bends to reach the total. */
export function withWeekOf(admissions: Admissions, total: number): Admissions {
  const { series, byDistrict, start } = admissions;
  const all = Object.values(series);
  const [last, before] = [0, 1].map((ago) =>
    range(WEEK).map((day) => sumBy(all, (counts) => weekOf(counts, ago)[day])),
  );
  const growth = clamp((sum(last) + 1) / (sum(before) + 1), 1 / MOST_GROWTH, MOST_GROWTH);
  const factorsAt = (bend: number): number[] => range(WEEK).map((day) => growth * Math.exp(bend * (day + 1)));
  let [low, high] = [-10, 10];
  for (let step = 0; step < HALVINGS; step++) {
    const middle = (low + high) / 2;
    if (sum(factorsAt(middle).map((factor, day) => factor * last[day])) < total) low = middle;
    else high = middle;
  }
  const factors = factorsAt(low);
  const longer = (counts: number[]): number[] => [
    ...counts,
    ...weekOf(counts, 0).map((count, day) => count * factors[day]),
  ];
  // Nothing is made up of the beds in use or the cases, so the forecast has no week of those that disagrees.
  return succeeding(admissions, {
    start,
    series: mapValues(series, longer),
    ...(byDistrict && { byDistrict: mapValues(byDistrict, (lists) => mapValues(lists, longer)) }),
  });
}
