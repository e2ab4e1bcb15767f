import { useTranslations } from "next-intl";
import { usePlanText } from "@/components/pareto/use-plan-text";
import { useFormat, useVocabulary } from "@/components/ui";
import { difference, type Measure, type Outcome } from "@/lib/what-if/compare";

interface DifferenceText {
  name(measure: Measure): string;
  unit(measure: Measure): string;
  value(measure: Measure, value: number): string;
  /** With its sign; coverage in percentage points. */
  change(measure: Measure, change: number): string;
  /** What a what-if does to coverage, in a sentence. */
  headline(before: Outcome, after: Outcome): string;
}

export function useDifferenceText(currency: string | undefined): DifferenceText {
  const t = useTranslations("whatif");
  const units = useTranslations("common.units");
  const format = useFormat();
  const vocabulary = useVocabulary();
  const planText = usePlanText();

  function value(measure: Measure, amount: number): string {
    if (measure === "turnedAway") return format.whole(amount);
    return measure === "care" || measure === "waste" ? format.compact(amount) : planText.value(measure, amount);
  }
  const points = (share: number): string => format.number(100 * share, Math.abs(share) < 0.001 ? undefined : 1);

  return {
    value,
    name: (measure) =>
      t.has(`measure.${measure}`) ? t(`measure.${measure}`) : vocabulary.objective(measure as "time"),
    unit(measure) {
      if (measure === "turnedAway") return t("measure.expectedPatients");
      if (measure !== "care" && measure !== "waste") return vocabulary.objectiveUnit(measure);
      return t("measure.atMost", { currency: currency || units("money") });
    },
    change(measure, change) {
      const size = Math.abs(change);
      const amount = measure === "coverage" ? t("change.points", { points: points(size) }) : value(measure, size);
      return t(change > 0 ? "change.up" : "change.down", { amount });
    },
    headline(before, after) {
      const { change, verdict } = difference(before, after, "coverage");
      return t(`headline.${verdict}`, { points: points(Math.abs(change)), coverage: format.percent(after.coverage) });
    },
  };
}
