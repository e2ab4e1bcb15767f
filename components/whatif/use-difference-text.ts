import { useTranslations } from "next-intl";
import { usePlanText } from "@/components/pareto/use-plan-text";
import { useFormat } from "@/components/ui";
import { indexAmong } from "@/lib/planning/summary/digest";
import { difference, type Measure, type Outcome } from "@/lib/what-if/compare";
import type { Case } from "./use-case";

export interface DifferenceText {
  name(measure: Measure): string;
  unit(measure: Measure): string;
  value(measure: Measure, value: number): string;
  /** With its sign; a share in percentage points. */
  change(measure: Measure, change: number): string;
  /** What a what-if does for patients, in a sentence. */
  headline(before: Outcome, after: Outcome): string;
  /** Whether a wide gap may yet narrow by itself. */
  working: boolean;
}

const isSpending = (measure: Measure): measure is "care" | "waste" => measure === "care" || measure === "waste";

/** The words for the cases that are compared, the baseline first. */
export function useDifferenceText(cases: Case[]): DifferenceText {
  const t = useTranslations("whatif");
  const format = useFormat();
  const planText = usePlanText(cases[0].study.currency);
  const riskIndex = indexAmong(cases.map(({ outcome }) => outcome?.risk ?? 0));
  const working = cases.some((each) => each.working);

  function value(measure: Measure, amount: number): string {
    if (isSpending(measure)) return format.compact(amount);
    return planText.value(measure, measure === "risk" ? riskIndex(amount) : amount);
  }
  const points = (share: number): string => format.number(100 * share, share < 0.001 ? 2 : 1);

  function size(measure: Measure, amount: number): string {
    if (measure === "coverage" || measure === "worst") return t("change.points", { points: points(amount) });
    return measure === "risk" ? format.number(riskIndex(amount), 1) : value(measure, amount);
  }

  return {
    value,
    working,
    name: (measure) => (isSpending(measure) ? t(`measure.${measure}`) : planText.name(measure)),
    unit(measure) {
      if (isSpending(measure)) return t("measure.atMost", { currency: planText.unit("siteCost") });
      return measure === "risk" ? t("measure.riskIndex") : planText.unit(measure);
    },
    change: (measure, change) =>
      t(change > 0 ? "change.up" : "change.down", { amount: size(measure, Math.abs(change)) }),
    headline(before, after) {
      const { change, verdict } = difference(before, after, "turnedAway");
      const key = verdict === "unsettled" && working ? "working" : verdict;
      return t(`headline.${key}`, { change: Math.abs(change), count: after.turnedAway });
    },
  };
}
