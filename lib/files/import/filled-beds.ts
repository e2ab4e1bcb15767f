import { dayAfter } from "@/lib/forecast/history";
import { withPatientsInBed } from "@/lib/study/first-day";
import type { Study } from "@/lib/study/schema";

/** Scenarios that go on from the admissions do not start with empty beds, unless the study says that they are empty. */
export function withBedsFilled(study: Study): Study {
  const { admissions, scenarios, startDate, hospitals } = study;
  const goesOn = admissions && scenarios.length > 0 && startDate === dayAfter(admissions);
  return goesOn && !hospitals.some(({ occupied }) => occupied) ? withPatientsInBed(study) : study;
}
