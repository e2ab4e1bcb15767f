import { sumBy } from "es-toolkit";
import { demandOf } from "@/lib/study/values";
import type { HospitalSite, Sets } from "@/lib/model/sets";
import { gravestFirst } from "@/lib/study/priorities";
import { fillFreeBeds } from "./free-beds";
import type { PlanValues } from "./plan-variables";
import { byCell, mapCells } from "./slice";
import type { AdmissionRow, LoadRow, PatientRow } from "./types";

/** Within a scenario and period, the severities of highest priority come first. */
export function admissionRows({ study }: Sets, values: PlanValues): AdmissionRow[] {
  const severities = gravestFirst(study);
  return mapCells(study, (cell, s, t) =>
    severities.flatMap((i) =>
      study.districts.map((d) => {
        const demand = demandOf(s, i.id, d.id, t);
        const admitted = Math.min(demand, values.admitted(s, t, d, i));
        return { ...cell, district: d.id, severity: i.id, demand, admitted };
      }),
    ),
  );
}

export function patientRows(
  sets: Sets,
  values: PlanValues,
  admissions: AdmissionRow[],
  daily: LoadRow[],
): PatientRow[] {
  const { study } = sets;
  const admissionsIn = byCell(admissions);
  const placed = fillFreeBeds(sets, values, admissions, daily);
  return mapCells(study, (cell, s, t) => {
    return study.severities.map((i) => {
      const severity = i.id;
      const districts = admissionsIn(cell).filter((row) => row.severity === severity);
      const keptIn = (hospitals: HospitalSite[]): number => sumBy(hospitals, (h) => values.kept(s, t, h, i));
      return {
        ...cell,
        severity,
        demand: sumBy(districts, ({ demand }) => demand),
        existing: keptIn(sets.existingHospitals),
        temporary: keptIn(sets.temporaryHospitals),
        turnedAway: sumBy(districts, ({ demand, admitted }) => demand - admitted),
        besideFreeBeds: sumBy(districts, (row) => placed.get(row) ?? 0),
      };
    });
  });
}
