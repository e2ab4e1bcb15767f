import { group } from "d3-array";
import { useTranslations } from "next-intl";
import { useFormat, useVocabulary } from "@/components/ui";
import type { WorstServed } from "@/lib/planning/summary/digest";
import { spansOf } from "@/lib/planning/summary/openings";
import type { Opening, Resource } from "@/lib/planning/summary/types";
import type { Study } from "@/lib/study/schema";

export interface SummaryText {
  /** "periods 1–3 and 5" */
  periods(periods: number[]): string;
  /** "2 field hospitals and 1 medicine depot" */
  openings(openings: Opening[]): string;
  /** Its name, or that all districts fare alike. */
  worstDistrict(study: Study, worst: WorstServed): string;
  /** Names the severity or the medicine that a resource is kept for. */
  item(kind: Resource | "minCoverage", item: string | undefined): string;
}

export function useSummaryText(): SummaryText {
  const t = useTranslations("plan");
  const format = useFormat();
  const vocabulary = useVocabulary();
  return {
    periods(periods) {
      const spans = spansOf(periods).map(([first, last]) =>
        first === last ? format.whole(first) : t("span", { first, last }),
      );
      return t("periods", { count: periods.length, list: format.list(spans) });
    },
    openings(openings) {
      const kinds = [...group(openings, ({ site }) => site.kind)];
      if (kinds.length === 0) return t("opens.none");
      return format.list(kinds.map(([kind, { length: count }]) => t(`opens.${kind}`, { count })));
    },
    worstDistrict: ({ districts }, { district }) => districts.find(({ id }) => id === district)?.name ?? t("allAlike"),
    item: (kind, item = "") => (kind === "supply" ? vocabulary.medicine(item) : vocabulary.severity(item)),
  };
}
