import { mapValues, range } from "es-toolkit";
import { isPerPeriod, keyListOf } from "../fields";
import type { Study } from "../schema";
import { mapItemValues } from "./item-values";

/** The study over `periods` periods from period `first`, counted from 0. Past its end, each list repeats its last value. */
export function periodsFrom(study: Study, first: number, periods: number): Study {
  const resize = <T>(values: T[]): T[] =>
    range(first, first + periods).map((period) => values[Math.min(period, values.length - 1)]);
  const resizeValue = (value: unknown): unknown => (Array.isArray(value) ? resize(value) : value);
  const resized = mapItemValues(study, (value, field) => {
    if (!isPerPeriod(field)) return value;
    return keyListOf(field) ? mapValues(value as Record<string, unknown>, resizeValue) : resizeValue(value);
  });
  return {
    ...resized,
    periods,
    hospitals: resized.hospitals.map((hospital) =>
      Array.isArray(hospital.admits?.[0]) ? { ...hospital, admits: resize(hospital.admits as string[][]) } : hospital,
    ),
    scenarios: study.scenarios.map((scenario) => ({
      ...scenario,
      demand: mapValues(scenario.demand, (byDistrict) => mapValues(byDistrict, resize)),
    })),
  };
}
