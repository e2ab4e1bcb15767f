import { mapValues, range } from "es-toolkit";
import type { PerPeriod, Study, TransferCenter } from "../schema";

/** Cuts or extends every list that has a value for each period. New periods repeat the last one. */
export function setPeriods(study: Study, periods: number): Study {
  const resize = <T>(values: T[]): T[] => range(periods).map((period) => values[Math.min(period, values.length - 1)]);
  const resizeValue = (value: PerPeriod): PerPeriod => (Array.isArray(value) ? resize(value) : value);
  const resizeCenter = <Center extends TransferCenter>(center: Center): Center => ({
    ...center,
    processingCost: resizeValue(center.processingCost),
  });
  return {
    ...study,
    periods,
    hospitals: study.hospitals.map((hospital) =>
      Array.isArray(hospital.admits?.[0]) ? { ...hospital, admits: resize(hospital.admits as string[][]) } : hospital,
    ),
    distributionCenters: study.distributionCenters.map((center) => ({
      ...center,
      supply: mapValues(center.supply, resizeValue),
    })),
    transferCenters: study.transferCenters.map(resizeCenter),
    disposalCenters: study.disposalCenters.map(resizeCenter),
    scenarios: study.scenarios.map((scenario) => ({
      ...scenario,
      demand: mapValues(scenario.demand, (byDistrict) => mapValues(byDistrict, resize)),
    })),
  };
}
