/** Whether a sound study has what a solve needs, and what a planner should know before solving it. */
import { InputError, type Notice } from "@/lib/errors";
import { noticeMaker } from "@/lib/notices";
import english from "@/messages/en/planning.json";
import type { Study } from "./schema";
import { withoutClosedSites } from "./sites";
import { hasWaste } from "./values";

const MAX_COLUMNS = 1_000_000;

/** The most columns that the study's model can have, counted without building it. */
export function countColumns(study: Study): number {
  const {
    districts,
    hospitals,
    severities,
    medicines,
    distributionCenters,
    transferCenters,
    disposalCenters,
    periods,
  } = withoutClosedSites(study);
  const temporary = hospitals.filter((hospital) => hospital.temporary).length;
  const direct = hospitals.filter((hospital) => hospital.temporary && hospital.directAdmission).length;
  const existing = hospitals.length - temporary;
  const centers = transferCenters.length + disposalCenters.length;
  const patients =
    severities.length *
    ((districts.length + temporary) * existing + districts.length * (direct + 1) + hospitals.length + 1);
  const loans = (study.resources?.length ?? 0) * hospitals.length;
  const deliveries = medicines.length * (distributionCenters.length + 1) * hospitals.length;
  const waste = hospitals.length * (centers + 1) + transferCenters.length * disposalCenters.length;
  const block = patients + loans + deliveries + (hasWaste(study) ? waste : 0);
  const firstStage = distributionCenters.length + periods * (3 * (temporary + centers) + severities.length + 1);
  return firstStage + study.scenarios.length * periods * block;
}

const notice = noticeMaker("planning", english, { plainNumbers: true });

/** What stops a solve. */
export function solveBlockers(study: Study): Notice[] {
  const blockers: Notice[] = [];
  if (study.districts.length === 0) blockers.push({ ...notice("noDistricts"), path: "districts" });
  if (study.hospitals.every(({ temporary, directAdmission }) => temporary && !directAdmission))
    blockers.push({ ...notice("noHospitals"), path: "hospitals" });
  if (study.scenarios.length === 0) blockers.push({ ...notice("noScenarios"), path: "scenarios" });
  const columns = countColumns(study);
  if (columns > MAX_COLUMNS) blockers.push(notice("tooLarge", { columns, limit: MAX_COLUMNS }));
  return blockers;
}

export function assertSolvable(study: Study): void {
  const blockers = solveBlockers(study);
  if (blockers.length > 0) throw new InputError(blockers);
}

/** What the plans will leave out, or do that may surprise. */
export function studyWarnings(study: Study): Notice[] {
  const { hospitals, medicines } = withoutClosedSites(study);
  const warnings: Notice[] = [];
  if (medicines.length === 0) warnings.push(notice("noMedicines"));
  if (!hasWaste(study)) warnings.push(notice("noWaste"));
  else if (hospitals.every(({ wasteStorage }) => wasteStorage === undefined)) warnings.push(notice("noWasteStorage"));
  if (!hospitals.some(({ temporary }) => temporary)) warnings.push(notice("noTemporaryHospitals"));
  return warnings;
}
