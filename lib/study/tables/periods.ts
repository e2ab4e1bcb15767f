import { mapValues, range } from "es-toolkit";
import { isPerPeriod, keyListOf } from "../fields";
import type { Study } from "../schema";
import { mapItemValues } from "./item-values";

/** Cuts or extends every list that has a value for each period. New periods repeat the last one. */
export function setPeriods(study: Study, periods: number): Study {
  const resize = <T>(values: T[]): T[] => range(periods).map((period) => values[Math.min(period, values.length - 1)]);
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
