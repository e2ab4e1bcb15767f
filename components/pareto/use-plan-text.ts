import { useTranslations } from "next-intl";
import { useFormat, useVocabulary } from "@/components/ui";
import { EXACT_GAP, OBJECTIVES, type Objective, type Objectives, type Plan } from "@/lib/planning/result";

export interface PlanText {
  /** Without its unit, but for the percent sign. */
  value(objective: Objective, value: number): string;
  valueWithUnit(objective: Objective, value: number): string;
  /** An objective's name with its unit, for an axis or a column. */
  heading(objective: Objective): string;
  objectives(objectives: Objectives): string[];
  gap(gap: number): string;
  /** What the gap proves, as a sentence. */
  proof(plan: Pick<Plan, "gap" | "optimised">): string;
}

/** A proved bound is rounded up, to a hundredth of a percent: rounding down would claim too much. */
const roundedUp = (gap: number): number => Math.ceil(gap * 1e4 - 1e-9) / 1e4;

/** The words for a plan's objectives and gap, wherever they are shown. */
export function usePlanText(): PlanText {
  const t = useTranslations("pareto");
  const format = useFormat();
  const vocabulary = useVocabulary();

  const value: PlanText["value"] = (objective, amount) =>
    objective === "coverage" ? format.percent(amount) : format.compact(amount);
  const valueWithUnit: PlanText["valueWithUnit"] = (objective, amount) =>
    objective === "coverage"
      ? value(objective, amount)
      : `${value(objective, amount)} ${vocabulary.objectiveUnit(objective)}`;
  const share = (gap: number): string => format.percent(roundedUp(gap), 2);

  return {
    value,
    valueWithUnit,
    heading: (objective) => `${vocabulary.objective(objective)} (${vocabulary.objectiveUnit(objective)})`,
    objectives: (objectives) =>
      OBJECTIVES.map((name) => `${vocabulary.objective(name)}: ${valueWithUnit(name, objectives[name])}`),
    gap: (gap) => (gap <= EXACT_GAP ? t("gap.none") : t("gap.within", { gap: share(gap) })),
    proof: ({ gap, optimised }) =>
      gap <= EXACT_GAP ? t(`proof.exact.${optimised}`) : t(`proof.within.${optimised}`, { gap: share(gap) }),
  };
}
