"use client";

import type { ReactElement } from "react";
import type { PlanReference } from "@/lib/api/schemas";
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
  return (
    <AnalysisState topic="insights" analyses={analyses}>
      {(output, run) => output.kind === "insights" && <InsightsResult study={study} run={run} insights={output} />}
    </AnalysisState>
  );
}
