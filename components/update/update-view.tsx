"use client";

import { CalendarSync, GitCompareArrows } from "lucide-react";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactElement, useEffect } from "react";
import { useActor, useRun, useStudy } from "@/components/hooks";
import { Notes, useFinding } from "@/components/import/findings";
import { PlanSelect } from "@/components/pareto/plan-select";
import { type ChosenPlan, useChosenPlan } from "@/components/pareto/use-chosen-plan";
import { studyHref } from "@/components/shell/study-href";
import { useStudyNotice } from "@/components/shell/use-study-notice";
import {
  Alert,
  Button,
  ButtonLink,
  Card,
  EmptyState,
  ErrorAlert,
  ErrorState,
  LoadingState,
  Page,
  Progress,
  setUrlState,
  useFormat,
  useLocalNames,
  useUrlState,
} from "@/components/ui";
import { isFinished, type StudyRecord } from "@/lib/api/schemas";
import type { Notice } from "@/lib/errors";
import { isWarning } from "@/lib/files/notices";
import { Confirmation } from "./confirmation";
import { FilesCard } from "./files-card";
import { useUpdate } from "./use-update";

const isOurs = ({ code }: Notice): boolean => code?.startsWith("update.") ?? false;

function Form({ record, chosen }: { record: StudyRecord; chosen: ChosenPlan }): ReactElement {
  const t = useTranslations("update");
  const format = useFormat();
  const [say, finding] = [useStudyNotice(record.id), useFinding()];
  const study = useLocalNames(record.study);
  const { run, head, plans } = chosen;
  const update = useUpdate(record, run && head && { runId: run.id, planId: head.id });
  const { preview, problems, busy } = update;
  const isPressing = (note: Notice): boolean => isOurs(note) || isWarning(note);

  function inOurWords(problem: Notice): Notice {
    if (problem.code === "files.noSavedMapping") return { path: problem.path, message: t("files.noChoices") };
    return isOurs(problem) ? { path: problem.path, message: say(problem) } : problem;
  }

  async function start(): Promise<void> {
    const started = await update.start();
    if (started) setUrlState({ forecast: started.forecastRunId, run: null, plan: null });
  }

  return (
    <div className="grid items-start gap-4 lg:grid-cols-[2fr_3fr]">
      <div className="flex min-w-0 flex-col gap-3">
        <FilesCard record={record} update={update} />
        <ErrorAlert error={problems.map(inOurWords)} />
        {preview?.notes.filter(isPressing).map((note, index) => (
          <Alert key={index} tone="warning" className="text-xs">
            {isOurs(note) ? say(note) : finding(note)}
          </Alert>
        ))}
        {preview && <Notes notes={preview.notes.filter((note) => !isPressing(note))} />}
      </div>
      <Card
        title={t("confirm.title")}
        description={t(head ? "confirm.help" : "confirm.helpWithoutPlan")}
        actions={plans.length > 1 && <PlanSelect {...chosen} />}
        aria-label={t("confirm.title")}
        aria-busy={busy}
        bodyClassName="flex flex-col gap-3"
      >
        {!preview &&
          (busy ? <LoadingState label={t("confirm.reading")} /> : <p className="text-muted">{t("confirm.waiting")}</p>)}
        {preview && (
          <>
            <p role="status">
              <span className="font-semibold">
                {t("confirm.step", { days: preview.days, date: format.date(preview.startDate) })}
              </span>{" "}
              {t(preview.inBed.counted === 0 ? "confirm.estimated" : "confirm.counted", {
                counted: Math.round(preview.inBed.counted),
                estimated: Math.round(preview.inBed.estimated),
              })}
            </p>
            <Confirmation study={study} preview={preview} update={update} />
            <Button
              variant="primary"
              icon={CalendarSync}
              className="self-end"
              busy={update.starting || busy}
              onClick={start}
            >
              {t("confirm.start")}
            </Button>
          </>
        )}
      </Card>
    </div>
  );
}

/** Follows the forecast, and goes on to the solve that it starts. */
function Forecasting({ studyId, runId }: { studyId: string; runId: string }): ReactElement {
  const t = useTranslations("update.forecasting");
  const router = useRouter();
  const { data: run, error, reload } = useRun<"forecast">(runId);
  const solve = useRun<"solve">(run?.nextRunId).data;
  const next = solve && studyHref(studyId, solve.from ? "update/changes" : "plan", { run: solve.id });
  useEffect(() => void (next && router.replace(next)), [next, router]);

  if (error) return <ErrorState error={error} onRetry={reload} />;
  if (run && isFinished(run) && !run.nextRunId) {
    const page = run.applied ? "plan" : "forecast";
    return (
      <EmptyState
        title={t("stopped")}
        action={<ButtonLink href={studyHref(studyId, page)}>{t(`goTo.${page}`)}</ButtonLink>}
      >
        <ErrorAlert error={run.error} className="mb-2" />
        {t(`why.${page}`)}
      </EmptyState>
    );
  }
  const { done = 0, total = 0 } = run?.progress ?? {};
  return <Progress label={t("label")} value={done / total} className="mx-auto my-16 w-full max-w-md" />;
}

export function UpdateView({ studyId }: { studyId: string }): ReactElement {
  const t = useTranslations("update");
  const { canEdit } = useActor();
  const [{ forecast }] = useUrlState();
  const { data: record, error, reload } = useStudy(studyId);
  const chosen = useChosenPlan(studyId);

  function content(): ReactElement {
    if (forecast) return <Forecasting studyId={studyId} runId={forecast} />;
    if (error) return <ErrorState error={error} onRetry={reload} />;
    if (!record || chosen.isLoading) return <LoadingState />;
    if (!canEdit) return <EmptyState icon={CalendarSync} title={t("viewer")} />;
    return <Form record={record} chosen={chosen} />;
  }

  const compare = chosen.runs.length > 1 && (
    <ButtonLink icon={GitCompareArrows} href={studyHref(studyId, "update/changes")}>
      {t("compare")}
    </ButtonLink>
  );
  return (
    <Page title={t("title")} description={t("description")} actions={compare} className="gap-3">
      {content()}
    </Page>
  );
}
