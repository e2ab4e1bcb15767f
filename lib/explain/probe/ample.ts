/** A study in which something can never run short. */
import { omit, sumBy } from "es-toolkit";
import type { Study } from "@/lib/study/schema";
import { SITE_LISTS } from "@/lib/study/sites";
import { beds } from "@/lib/model/families/beds";
import { supply } from "@/lib/model/families/supply";
import type { CapacityFamily } from "@/lib/model/family";
import { patientsAt } from "@/lib/study/occupancy";
import { totalDemand } from "@/lib/study/values";

/** All the patients of all scenarios and of the first day, which is more than any site can see. */
function everyPatient({ scenarios, hospitals }: Study): number {
  return sumBy(scenarios, totalDemand) + sumBy(hospitals, patientsAt);
}

/** A value of the family's field that gives room for `perPatient` × every patient, wherever the site works at all. */
function ample(study: Study, { relief }: CapacityFamily, site: string, perPatient: number): number {
  const room = study.scenarios.map((s) => relief.perUnit?.(s, site) ?? 1).filter((perUnit) => perUnit > 0);
  return room.length > 0 ? (everyPatient(study) * perPatient) / Math.min(...room) : 0;
}

/** For a field of sites or routes in which a blank means no limit. */
export function withoutLimit(study: Study, field: string): Study {
  const lists = [...SITE_LISTS, "routes" as const].map((list) => [
    list,
    study[list]?.map((record) => omit(record, [field as never])),
  ]);
  return { ...study, ...Object.fromEntries(lists) };
}

export function withAmpleBeds(study: Study): Study {
  return { ...study, hospitals: study.hospitals.map((site) => ({ ...site, beds: ample(study, beds, site.id, 1) })) };
}

export function withAmpleMedicines(study: Study): Study {
  const greatestNeed = Math.max(0, ...study.severities.flatMap(({ medicines = {} }) => Object.values(medicines)));
  const distributionCenters = study.distributionCenters.map((site) => {
    const units = ample(study, supply, site.id, greatestNeed);
    return { ...site, supply: Object.fromEntries(study.medicines.map(({ id }) => [id, units])) };
  });
  return { ...withoutLimit(study, "medicineStorage"), distributionCenters };
}

export function withoutBudget(study: Study, budget: "care" | "waste"): Study {
  const { [budget]: lifted, ...budgets } = study.budgets ?? {};
  return { ...study, budgets };
}
