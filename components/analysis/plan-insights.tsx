"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useBlockers } from "@/components/hooks";
import { Alert } from "@/components/ui";
import type { PlanReference } from "@/lib/api/schemas";
import { MAX_COLUMNS } from "@/lib/study/model-size";
import type { Study } from "@/lib/study/schema";
import { AnalysisState } from "./analysis-state";
import { InsightsResult } from "./insights-result";
import { useAnalyses } from "./use-analyses";

/** What holds a plan's coverage back, and what more beds or money would buy. */
export function PlanInsights({
  studyId,
  study,
  ...plan
}: PlanReference & { studyId: string; study: Study }): ReactElement {
  const analyses = useAnalyses(studyId, plan);
  const t = useTranslations("analysis");
  if (useBlockers(study, MAX_COLUMNS.whole).length > 0) return <Alert>{t("unavailable.tooLarge")}</Alert>;
  return (
    <AnalysisState topic="insights" analyses={analyses}>
      {(output, run) => output.kind === "insights" && <InsightsResult study={study} run={run} insights={output} />}
    </AnalysisState>
  );
}
