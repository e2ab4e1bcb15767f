import { range, sumBy } from "es-toolkit";
import { shareInBed, stayingOn } from "@/lib/study/occupancy";
import type { Sets } from "@/lib/model/sets";
import type { PlanValues } from "./plan-variables";
import { mapCells } from "./slice";
import { HALF_A_PATIENT } from "./types";
import type { MoveRow } from "./types";

/** The patients who are still in bed at a field hospital when it closes, as the rule `"any"` allows. */
export function moveRows({ study, hospitals, severities }: Sets, values: PlanValues): MoveRow[] {
  return mapCells(study, (cell, s, t) =>
    hospitals
      .filter((h) => t > 0 && values.open(t - 1, h) > values.open(t, h))
      .map((h) => {
        const day = t * study.periodDays;
        const patients = sumBy(
          severities,
          (i) =>
            stayingOn(study, h, i, day) +
            sumBy(range(t), (u) => values.kept(s, u, h, i) * shareInBed(study, i, u, day)),
        );
        return { ...cell, site: h.id, patients };
      })
      .filter(({ patients }) => patients >= HALF_A_PATIENT),
  );
}
