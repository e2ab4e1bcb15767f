import { range } from "es-toolkit";
import { afterAll } from "vitest";
import { normal, seededRandom } from "@/lib/forecast/random";
import { type ForecastSettings, forecastSettingsSchema } from "@/lib/forecast/schema";
import type { Admissions } from "@/lib/study/schema";
import { ThreadPool } from "@/lib/threads/pool";

/** Daily counts in waves of 20 weeks, with counting noise. */
export function waves(days: number, size = 100, seed = 1) {
  const random = seededRandom(seed);
  return range(days).map((day) => {
    const expected = size * Math.exp(Math.sin((2 * Math.PI * day) / 140));
    return Math.max(0, Math.round(expected + Math.sqrt(expected) * normal(random)));
  });
}

export const admissionsOf = (series: Admissions["series"]): Admissions => ({ start: "2021-01-01", series });

/** Little training, unless a test asks for more. */
export const quick = (settings: Partial<ForecastSettings> = {}) =>
  forecastSettingsSchema.parse({ networks: 2, epochs: 2, ...settings });

/** A pool for all the tests of a file. */
export function sharedThreads(lanes = 1) {
  const runner = new ThreadPool(lanes);
  afterAll(() => runner.close());
  return { runner };
}
