import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { FigureTable } from "@/components/charts/figure-table";
import { Card, useFormat, useVocabulary } from "@/components/ui";
import type { Study } from "@/lib/study/schema";
import { isStayAssumed } from "@/lib/study/stays";
import { useShortageRisks, useShortageText } from "./use-shortage-text";

/** The chance of running short by carrying on as now, and by how much if so. */
export function ShortageCard({ study }: { study: Study }): ReactElement {
  const t = useTranslations("plan.shortage");
  const { headline, size } = useShortageText(study);
  return (
    <Card aria-label={t("label")} bodyClassName="px-3 py-2" className="break-inside-avoid">
      <h2 className="leading-snug font-semibold">{headline}</h2>
      <p className="text-xs text-muted">
        {size ?? t("noneHelp")}{" "}
        {study.severities.some((severity) => isStayAssumed(study, severity)) && t("assumedStay")}
      </p>
    </Card>
  );
}

/** The same, for every period. */
export function ShortageTable({ study }: { study: Study }): ReactElement {
  const t = useTranslations();
  const format = useFormat();
  const vocabulary = useVocabulary();
  const ifSo = ({ id }: { id: string }): string => t("plan.shortage.ifSo", { severity: vocabulary.severity(id) });
  return (
    <FigureTable
      caption={t("plan.shortage.table")}
      pageSize={Infinity}
      columns={[t("common.period"), t("plan.shortage.chance"), ...study.severities.map(ifSo)]}
      rows={useShortageRisks(study).map(({ period, chance, severities }) => [
        vocabulary.period(period, study),
        format.percent(chance, 0),
        ...severities.map(({ beds }) => format.whole(chance > 0 ? beds : NaN)),
      ])}
    />
  );
}
