/** Who is in bed in the example, worked out from its admissions. */
import { mapValues, sum, sumBy } from "es-toolkit";
import type { Admissions, Hospital } from "@/lib/study/schema";

export const STAY_DAYS = { mild: 7, severe: 12 };

/** Everyone admitted within one stay of the last day, spread over the open hospitals by the beds that they have for them. */
export function withPatientsInBed(hospitals: Hospital[], { series }: Admissions): Hospital[] {
  const inBed = mapValues(STAY_DAYS, (days, severity) => sum(series[severity].slice(-days)));
  const isOpen = ({ temporary, openNow }: Hospital): boolean => !temporary || Boolean(openNow);
  const bedsOf = ({ beds, bedLimits: { severe = 0 } = {} }: Hospital): typeof inBed => ({
    mild: beds - severe,
    severe,
  });
  const open = hospitals.filter(isOpen).map(bedsOf);
  return hospitals.map((hospital) => {
    if (!isOpen(hospital)) return hospital;
    const occupied = mapValues(bedsOf(hospital), (beds, severity) =>
      Math.min(beds, Math.round((inBed[severity] * beds) / sumBy(open, (each) => each[severity]))),
    );
    return { ...hospital, occupied };
  });
}
