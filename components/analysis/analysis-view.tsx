"use client";

import { Download } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useBlockers, useStudy } from "@/components/hooks";
import { PlanSelect } from "@/components/pareto/plan-select";
import { type ChosenPlan, useChosenPlan } from "@/components/pareto/use-chosen-plan";
import { studyHref } from "@/components/shell/study-href";
import { Warnings } from "@/components/shell/warnings";
import {
  Badge,
  ButtonLink,
  Card,
  EmptyState,
  ErrorState,
  LoadingState,
  Mark,
  Menu,
  MenuItem,
  Page,
  useUrlState,
} from "@/components/ui";
import { urls } from "@/lib/api/client";
import { canVary } from "@/lib/analyses/cases";
import { MODEL_FORMATS } from "@/lib/model/export/options";
import { MAX_COLUMNS } from "@/lib/study/model-size";
import type { Study } from "@/lib/study/schema";
import { topicsOf } from "@/lib/study/topics";
import { AnalysisState } from "./analysis-state";
import { InsightsResult } from "./insights-result";
import { SensitivityResult } from "./sensitivity-result";
import { StressResult } from "./stress-result";
import { TopicList, TOPICS } from "./topic-list";
import { isAboutPlan, type Topic, useAnalyses } from "./use-analyses";

interface Subject {
  studyId: string;
  study: Study;
  chosen: ChosenPlan;
}

function Controls({ studyId, chosen }: Subject): ReactElement {
  const t = useTranslations();
  const { run, head } = chosen;
  return (
    <>
      {head && run?.outOfDate && <Mark kind="outOfDate" />}
      {head && run?.edits.length !== 0 && !chosen.isOwnList && <Badge tone="info">{t("analysis.whatIf")}</Badge>}
      <PlanSelect {...chosen} />
      <Menu icon={Download} label={t("analysis.export")}>
        {MODEL_FORMATS.map((format) => (
          <MenuItem
            key={format}
            download
            href={head && run ? urls.runModel(run.id, format) : urls.studyModel(studyId, format)}
          >
            {t("analysis.exportAs", { format: format.toUpperCase() })}
          </MenuItem>
        ))}
      </Menu>
    </>
  );
}

function Unavailable({ studyId, reason }: { studyId: string; reason: string }): ReactElement {
  const t = useTranslations("analysis.unavailable");
  const page = reason === "noPlan" || reason === "notReady" ? "plan" : "data";
  return (
    <Card>
      <EmptyState
        title={t(reason)}
        action={<ButtonLink href={studyHref(studyId, page)}>{t(`goTo.${page}`)}</ButtonLink>}
      />
    </Card>
  );
}

function Workbench({ studyId, study, chosen: { run, head } }: Subject): ReactElement {
  const t = useTranslations("analysis");
  const [params, setParams] = useUrlState();
  const analyses = useAnalyses(studyId, run && head && { runId: run.id, planId: head.id });
  const isAvailable = (topic: Topic): boolean => (isAboutPlan(topic) ? head !== undefined : canVary(study, topic));
  const offered = TOPICS.filter((each) => each !== "wasteBudget" || topicsOf(study).includes("waste"));
  const topic = offered.find((each) => each === params.analysis) ?? (head ? "stress" : "demand");

  function choose(next: Topic): void {
    setParams({ analysis: next });
    const idle = !analyses.isLoading && !analyses.pending && !analyses.solving;
    if (analyses.canEdit && idle && isAvailable(next) && !analyses.latest(next)) analyses.start(next);
  }

  return (
    <div className="grid items-start gap-4 md:grid-cols-[15rem_minmax(0,1fr)] print:block">
      <TopicList offered={offered} chosen={topic} analyses={analyses} isAvailable={isAvailable} onChoose={choose} />
      {isAvailable(topic) ? (
        <AnalysisState topic={topic} analyses={analyses}>
          {(output, analysis) => (
            <div className="flex min-w-0 flex-col gap-3">
              <div>
                <h2 className="text-base font-semibold">{t(`${topic}.question`)}</h2>
                <p className="text-muted">{t(`${topic}.method`)}</p>
              </div>
              {output.kind === "sensitivity" && <SensitivityResult study={study} sensitivity={output} />}
              {output.kind === "stress" && <StressResult study={study} stress={output} />}
              {output.kind === "insights" && <InsightsResult study={study} run={analysis} insights={output} />}
            </div>
          )}
        </AnalysisState>
      ) : (
        <Unavailable studyId={studyId} reason={isAboutPlan(topic) ? "noPlan" : topic} />
      )}
    </div>
  );
}

export function AnalysisView({ studyId }: { studyId: string }): ReactElement {
  const t = useTranslations("analysis");
  const current = useStudy(studyId);
  const chosen = useChosenPlan(studyId);
  // With no plan to analyse, the sensitivity analyses work on the study as it stands.
  const study = chosen.head ? chosen.study : current.study;
  const blockers = useBlockers(study, MAX_COLUMNS.whole);
  if (current.error) return <ErrorState error={current.error} onRetry={current.reload} />;
  if (chosen.error) return <ErrorState error={chosen.error} onRetry={chosen.reload} />;
  if (!study || chosen.isLoading) return <LoadingState />;

  const subject = { studyId, study, chosen };
  const ready = blockers.length === 0;
  const reason = blockers.some(({ code }) => code === "planning.tooLarge") ? "tooLarge" : "notReady";
  return (
    <Page title={t("title")} actions={ready && <Controls {...subject} />}>
      {ready && <Warnings studyId={studyId} study={study} run={chosen.head && chosen.run} />}
      {ready ? <Workbench {...subject} /> : <Unavailable studyId={studyId} reason={reason} />}
    </Page>
  );
}
