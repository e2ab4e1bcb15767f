import { maxBy } from "es-toolkit";
import { useTranslations } from "next-intl";
import { useMemo } from "react";
import { useFormat, useSeverityName, useVocabulary } from "@/components/ui";
import type { Study } from "@/lib/study/schema";
import { bedRows, firstRisk, type ShortageRisk, shortageRisks } from "@/lib/summary/bed-need";

export function useShortageRisks(study: Study): ShortageRisk[] {
  return useMemo(() => shortageRisks(study, bedRows(study)), [study]);
}

/** The chance of running short by carrying on as now. `size` says by how much, and is missing where there is no chance. */
export function useShortageText(study: Study): { headline: string; size?: string } {
  const t = useTranslations("plan.shortage");
  const format = useFormat();
  const vocabulary = useVocabulary();
  const severityName = useSeverityName();
  const risks = useShortageRisks(study);
  const [first, worst] = [firstRisk(risks), maxBy(risks, ({ chance, beds }) => chance * beds)!];
  if (!first) return { headline: t("none") };

  function valuesOf({ period, chance, severities }: ShortageRisk): Record<string, string> {
    const kinds = severities
      .filter(({ beds }) => beds > 0)
      .map(({ id, beds }) => t(severities.length > 1 ? "bedsFor" : "beds", { beds, severity: severityName(id) }));
    return { chance: format.percent(chance, 0), date: vocabulary.periodEnd(period, study), beds: format.list(kinds) };
  }
  const later = worst.period > first.period ? [t("worst", valuesOf(worst))] : [];
  return { headline: t("headline", valuesOf(first)), size: [t("size", valuesOf(first)), ...later].join(" ") };
}
