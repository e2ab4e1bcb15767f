/**
 * The first day's patients who have no working bed, as their hospital is closed, disrupted or overfull. No plan moves
 * them, so the study alone gives their number. They are not among those turned away, and are shown beside them.
 */
import { sumBy } from "es-toolkit";
import { own } from "@/lib/own";
import { hospitalsToday } from "@/lib/study/measures";
import { patientsAt } from "@/lib/study/occupancy";
import type { Hospital, Scenario, Study } from "@/lib/study/schema";
import { isInUse } from "@/lib/study/sites";
import { upShare } from "@/lib/study/values";
import { type Slice, weightIn } from "./slice";

function displacedAt(hospital: Hospital, scenario: Scenario): number {
  const working = isInUse(hospital) ? upShare(scenario, hospital.id) : 0;
  const occupied = Object.entries(hospital.occupied ?? {});
  const withinLimits = sumBy(occupied, ([severity, patients]) =>
    Math.min(patients, working * (own(hospital.bedLimits, severity) ?? hospital.beds)),
  );
  return patientsAt(hospital) - Math.min(withinLimits, working * hospital.beds);
}

/** In whole patients. They count in the first period. */
export function displacedIn(study: Pick<Study, "hospitals" | "measures" | "scenarios">, slice: Slice = {}): number {
  const hospitals = hospitalsToday(study);
  const inScenario = (s: Scenario): number =>
    weightIn(slice, { scenario: s.id, probability: s.probability, period: 1 }) *
    sumBy(hospitals, (hospital) => displacedAt(hospital, s));
  return Math.round(sumBy(study.scenarios, inScenario));
}
