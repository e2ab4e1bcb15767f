/** Whether a sound study has what a solve needs, and what a planner should know before solving it. */
import { InputError, type Notice } from "@/lib/errors";
import type { Study } from "./schema";
import { withoutClosedSites } from "./sites";
import { rulesOf } from "./values";

export const MAX_COLUMNS = 1_000_000;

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
  const existing = hospitals.length - temporary;
  const centers = transferCenters.length + disposalCenters.length;
  const patients =
    severities.length * ((districts.length + temporary) * existing + districts.length + hospitals.length);
  const deliveries = medicines.length * (distributionCenters.length + 1) * hospitals.length;
  const waste = hospitals.length * (centers + 1) + transferCenters.length * disposalCenters.length;
  const block = patients + deliveries + (rulesOf(study).wastePerPatient > 0 ? waste : 0);
  const firstStage = distributionCenters.length + periods * (3 * (temporary + centers) + severities.length + 1);
  return firstStage + study.scenarios.length * periods * block;
}

const notice = (key: string, message: string, extra?: Partial<Notice>): Notice => ({
  code: `planning.${key}`,
  message,
  ...extra,
});

/** What stops a solve. */
export function solveBlockers(study: Study): Notice[] {
  const blockers: Notice[] = [];
  if (study.districts.length === 0)
    blockers.push(notice("noDistricts", "Add at least one district.", { path: "districts" }));
  if (study.hospitals.every((hospital) => hospital.temporary)) {
    blockers.push(
      notice("noHospitals", "Add at least one existing hospital: patients arrive there first.", { path: "hospitals" }),
    );
  }
  if (study.scenarios.length === 0) {
    blockers.push(
      notice("noScenarios", "There are no scenarios yet. Make a forecast, or import your own.", { path: "scenarios" }),
    );
  }
  const columns = countColumns(study);
  if (columns > MAX_COLUMNS) {
    const message = `The model would have ${columns} columns, and the limit is ${MAX_COLUMNS}. Use fewer districts, sites, periods or scenarios.`;
    blockers.push(notice("tooLarge", message, { values: { columns, limit: MAX_COLUMNS } }));
  }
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
  if (medicines.length === 0) warnings.push(notice("noMedicines", "Medicines are left out: the study lists none."));
  if (rulesOf(study).wastePerPatient === 0) {
    warnings.push(notice("noWaste", "Waste is left out: the study gives no waste per patient."));
  } else if (hospitals.every(({ wasteStorage }) => wasteStorage === undefined)) {
    warnings.push(
      notice("noWasteStorage", "No hospital has a limit on stored waste, so plans will leave waste uncollected."),
    );
  }
  if (!hospitals.some((hospital) => hospital.temporary)) {
    warnings.push(
      notice(
        "noTemporaryHospitals",
        "There is no candidate field hospital, so plans can only share out existing beds.",
      ),
    );
  }
  return warnings;
}
