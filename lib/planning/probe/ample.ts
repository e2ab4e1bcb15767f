/** A study in which something can never run short. */
import { sumBy } from "es-toolkit";
import type { Study } from "@/lib/study/schema";
import { rulesOf, upShare } from "@/lib/study/values";

/** All the patients of all scenarios, which is more than any site can see. */
function everyPatient({ scenarios }: Study): number {
  const counts = scenarios.flatMap(({ demand }) =>
    Object.values(demand).flatMap((byDistrict) => Object.values(byDistrict).flat()),
  );
  return sumBy(counts, (count) => count);
}

/** A capacity that serves every patient, at `perPatient` each, however the site is disrupted short of in full. */
function ample(study: Study, site: string, perPatient: number): number {
  const working = study.scenarios.map((scenario) => upShare(scenario, site)).filter((share) => share > 0);
  return (everyPatient(study) * perPatient) / Math.min(1, ...working);
}

export function withAmpleBeds(study: Study): Study {
  const bedsPerPatient = 1 / rulesOf(study).turnover;
  return {
    ...study,
    hospitals: study.hospitals.map((site) => ({ ...site, beds: ample(study, site.id, bedsPerPatient) })),
  };
}

export function withoutBedLimits(study: Study): Study {
  return { ...study, hospitals: study.hospitals.map(({ bedLimits, ...site }) => site) };
}

export function withoutMedicineStorage(study: Study): Study {
  return { ...study, hospitals: study.hospitals.map(({ medicineStorage, ...site }) => site) };
}

export function withAmpleMedicines(study: Study): Study {
  const greatestNeed = Math.max(0, ...study.severities.flatMap(({ medicines = {} }) => Object.values(medicines)));
  const distributionCenters = study.distributionCenters.map((site) => {
    const units = ample(study, site.id, greatestNeed);
    return { ...site, supply: Object.fromEntries(study.medicines.map(({ id }) => [id, units])) };
  });
  return { ...withoutMedicineStorage(study), distributionCenters };
}

export function withoutWasteStorage(study: Study): Study {
  return { ...study, hospitals: study.hospitals.map(({ wasteStorage, ...site }) => site) };
}

export function withoutBudget(study: Study, budget: "care" | "waste"): Study {
  const { [budget]: lifted, ...budgets } = study.budgets ?? {};
  return { ...study, budgets };
}
