/** Synthetic daily admissions for Tehran: smooth waves under slow drift, a weekly rhythm and counting noise. */
import { range, sumBy } from "es-toolkit";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";
import type { Admissions } from "@/lib/study/schema";

const SEED = 1398;
const START = "2020-02-19";
/** The days in the study. The next week's file has seven more. */
export const DAYS = 615;
const DAY_MS = 86_400_000;

/** Admissions a day between waves, and the days that the first outbreak takes to reach that floor. */
const FLOOR = 170;
const ONSET_DAYS = 12;
/** Each wave's peak, its admissions a day above the floor, and its widths in days. The last one is invented. */
const WAVES = [
  { peak: "2020-03-18", height: 460, rise: 11, fall: 19 },
  { peak: "2020-07-16", height: 340, rise: 17, fall: 22 },
  { peak: "2020-10-28", height: 560, rise: 26, fall: 26 },
  { peak: "2021-04-24", height: 1180, rise: 15, fall: 23 },
  { peak: "2021-08-08", height: 1620, rise: 24, fall: 19 },
  { peak: "2021-11-22", height: 800, rise: 24, fall: 24 },
];
/** From Sunday. Friday is the day of rest. */
const WEEKDAY_FACTORS = [1.05, 1.03, 1.02, 1, 0.95, 0.86, 1.09];
const DRIFT = { memory: 0.95, step: 0.022 };
/** Between the two published ICU shares of admissions, 9.4% and 13.7%. */
const SEVERE_SHARE = 0.12;

const dayOf = (date: string): number => (Date.parse(date) - Date.parse(START)) / DAY_MS;

function expectedAdmissions(day: number): number {
  const waves = sumBy(WAVES, ({ peak, height, rise, fall }) => {
    const offset = day - dayOf(peak);
    return height * Math.exp(-0.5 * (offset / (offset < 0 ? rise : fall)) ** 2);
  });
  const weekday = (new Date(START).getUTCDay() + day) % 7;
  return (FLOOR * Math.min(1, (day + 1) / ONSET_DAYS) + waves) * WEEKDAY_FACTORS[weekday];
}

export function syntheticAdmissions(length: number): Admissions {
  const random = mersenne(SEED);
  // Box-Muller.
  const normal = (): number =>
    Math.sqrt(-2 * Math.log(1 - uniformFloat64(random))) * Math.cos(2 * Math.PI * uniformFloat64(random));
  const count = (mean: number): number => Math.max(0, Math.round(mean + Math.sqrt(mean) * normal()));

  let drift = 0;
  const days = range(length).map((day) => {
    drift = DRIFT.memory * drift + DRIFT.step * normal();
    const mean = expectedAdmissions(day) * Math.exp(drift);
    return { mild: count(mean * (1 - SEVERE_SHARE)), severe: count(mean * SEVERE_SHARE) };
  });
  return {
    start: START,
    series: { mild: days.map(({ mild }) => mild), severe: days.map(({ severe }) => severe) },
    synthetic: true,
    mapping: { series: ["mild", "severe"].map((name) => ({ name, column: name })), shares: [] },
  };
}
