/** Counts patients in bed, for the families that limit them. */
import { shareInBed, stayOf } from "@/lib/study/occupancy";
import { sumOver, times } from "./expressions";
import type { Sets } from "./sets";
import type { PlanVariables } from "./variables";

export function inBedFrom({ study, periods }: Sets, kept: PlanVariables["kept"]): PlanVariables["inBed"] {
  return (s, x, h, i) =>
    sumOver(periods, (t) => {
      const share = shareInBed(study, i, t, x);
      return share > 0 ? times(share, kept(s, t, h, i)) : 0;
    });
}

/** Rows on beds are multiplied by this, so that with one short stay they count the period's patients, as the paper's do. */
export function bedRowScale({ study, severities }: Sets): number {
  return Math.max(1, study.periodDays / Math.max(...severities.map((i) => stayOf(study, i))));
}
