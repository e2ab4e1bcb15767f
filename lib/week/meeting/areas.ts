/** How full each part of the map is: each region, or each district where the study names no regions. */
import { group } from "d3-array";
import { sumBy } from "es-toolkit";
import { districtFinder } from "@/lib/study/district-at";
import { patientsAt } from "@/lib/study/occupancy";
import type { District, Study } from "@/lib/study/schema";
import { isUsedUp } from "@/lib/summary/bindings";
import { listRegions } from "@/lib/summary/regions";
import { periodsOf } from "@/lib/summary/slice";
import type { LoadRow, PlanSummary } from "@/lib/summary/types";
import { openHospitals } from "./beds";

export interface Area {
  name: string;
  districts: string[];
  /** Today, in the hospitals that stand in it. */
  inUse: number;
  beds: number;
  /** The first period in which, under the plan, all its beds are as likely as not in use. */
  fills?: number;
}

function isFull(rows: LoadRow[]): boolean {
  return isUsedUp(
    sumBy(rows, ({ used }) => used),
    sumBy(rows, ({ capacity }) => capacity),
  );
}

/** Those that have beds today: the first to fill first, and then the fullest. */
export function areasOf(study: Study, { patientLoads }: PlanSummary): Area[] {
  const hasRegions = listRegions(study).length > 0;
  const regionOf = ({ region }: District): string | undefined => (hasRegions && region?.trim()) || undefined;
  const keyOf = (district: District): string => regionOf(district) ?? `\0${district.id}`;
  const districtAt = districtFinder(study.districts);
  const keys = new Map(study.hospitals.map((hospital) => [hospital.id, keyOf(districtAt(hospital))]));
  const hospitals = group(openHospitals(study), ({ id }) => keys.get(id));
  const bedLoads = group(
    patientLoads.filter(({ resource }) => resource === "beds"),
    ({ site }) => keys.get(site!),
    ({ period }) => period,
    ({ scenario }) => scenario,
  );
  return [...group(study.districts, keyOf)]
    .map(([key, districts]) => {
      const chanceFull = (period: number): number =>
        sumBy([...(bedLoads.get(key)?.get(period)?.values() ?? [])], (rows) => +isFull(rows) * rows[0].probability);
      return {
        name: regionOf(districts[0]) ?? districts[0].name,
        districts: districts.map(({ id }) => id),
        inUse: sumBy(hospitals.get(key) ?? [], patientsAt),
        beds: sumBy(hospitals.get(key) ?? [], ({ beds }) => beds),
        fills: periodsOf(study).find((period) => chanceFull(period) >= 0.5),
      };
    })
    .filter(({ beds }) => beds > 0)
    .sort((a, b) => (a.fills ?? Infinity) - (b.fills ?? Infinity) || b.inUse / b.beds - a.inUse / a.beds);
}
