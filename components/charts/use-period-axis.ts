import { useTranslations } from "next-intl";
import { useFormat } from "@/components/ui";
import type { Study } from "@/lib/study/schema";
import { periodsOf } from "@/lib/summary/slice";

/** A chart's periods by their first days, or else by their numbers. */
export function usePeriodAxis(study: Study): { categoryLabel: string; categories: string[] } {
  const t = useTranslations("common");
  const format = useFormat();
  return {
    categoryLabel: t(study.startDate ? "periodFrom" : "period"),
    categories: periodsOf(study).map((period) => format.periodStart(study, period) ?? format.whole(period)),
  };
}
