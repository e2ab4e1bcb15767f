import { sumBy } from "es-toolkit";
import type { Network } from "@/lib/study/network";
import type { Study } from "@/lib/study/schema";
import { demandOf } from "@/lib/study/values";
import { fillFreeBeds, hospitalsInReach } from "./free-beds";
import type { Ledger } from "./ledger";
import { byCell, mapCells } from "./slice";
import type { AdmissionRow, LoadRow, PatientRow } from "./types";

/** Within a scenario and period, the severities of highest priority come first. */
export function admissionRows(study: Study, ledger: Ledger): AdmissionRow[] {
  const severities = study.severities.toSorted((a, b) => (b.priority ?? 1) - (a.priority ?? 1));
  return mapCells(study, (cell, scenario) =>
    severities.flatMap(({ id: severity }) =>
      study.districts.map(({ id: district }) => {
        const demand = demandOf(scenario, severity, district, cell.period - 1);
        const admitted = Math.min(demand, ledger.outOf(cell, "patients", district, severity));
        return { ...cell, district, severity, demand, admitted };
      }),
    ),
  );
}

export function patientRows(
  study: Study,
  { ledger, network }: { ledger: Ledger; network: Network },
  admissions: AdmissionRow[],
  loads: LoadRow[],
): PatientRow[] {
  const reach = hospitalsInReach(study, network);
  const admissionsIn = byCell(admissions);
  const loadsIn = byCell(loads);
  return mapCells(study, (cell) => {
    const placed = fillFreeBeds(admissionsIn(cell), loadsIn(cell), reach);
    return study.severities.map(({ id: severity }) => {
      const districts = admissionsIn(cell).filter((row) => row.severity === severity);
      const keptIn = (temporary: boolean): number =>
        sumBy(study.hospitals, (site) => (site.temporary === temporary ? ledger.kept(cell, site.id, severity) : 0));
      return {
        ...cell,
        severity,
        demand: sumBy(districts, ({ demand }) => demand),
        existing: keptIn(false),
        temporary: keptIn(true),
        turnedAway: sumBy(districts, ({ demand, admitted }) => demand - admitted),
        besideFreeBeds: placed.get(severity) ?? 0,
      };
    });
  });
}
