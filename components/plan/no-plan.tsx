import { BedDouble, ClipboardList, Hourglass } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { DiagnosisPanel } from "@/components/analysis/diagnosis-panel";
import { useActor, useRun, useRuns } from "@/components/hooks";
import { studyHref } from "@/components/shell/study-href";
import { Button, ButtonLink, EmptyState, ErrorState, LoadingState, useNotice } from "@/components/ui";
import { isFinished, type Run } from "@/lib/api/schemas";
import type { Notice } from "@/lib/errors";
import { isWhatIfRun } from "./use-run-name";
import type { Solver } from "./use-solve";

/** What the study still needs before it can be solved. */
export function Blockers({ studyId, blockers }: { studyId: string; blockers: Notice[] }): ReactElement {
  const t = useTranslations("plan.empty");
  const noticeText = useNotice();
  const latest = useRuns(studyId, { kind: "forecast", limit: 1 }).data?.[0];
  // Following the forecast loads the study again when it ends.
  const forecast = useRun(latest?.id).data;
  if (forecast && !isFinished(forecast)) return <LoadingState label={t("forecasting")} />;

  const page = blockers.every(({ path }) => path === "scenarios") ? "forecast" : "data";
  const link = (
    <ButtonLink variant="primary" href={studyHref(studyId, page)}>
      {t(`goTo.${page}`)}
    </ButtonLink>
  );
  return (
    <EmptyState icon={ClipboardList} title={t("notReady")} action={link}>
      {blockers.map((blocker) => (
        <p key={blocker.code}>{noticeText(blocker)}</p>
      ))}
    </EmptyState>
  );
}

/** Stands where the plans will be, and says why there are none. */
export function NoPlan({ run, solver }: { run?: Run<"solve">; solver: Solver }): ReactElement {
  const t = useTranslations("plan.empty");
  const { canEdit } = useActor();
  const solve = (): void => solver.solve(solver.settings);

  if (!run) {
    const button = canEdit && (
      <Button variant="primary" busy={solver.pending} onClick={solve}>
        {t("findPlans")}
      </Button>
    );
    return (
      <EmptyState icon={BedDouble} title={t("unsolved")} action={button}>
        {t(canEdit ? "unsolvedHelp" : "unsolvedViewer")}
      </EmptyState>
    );
  }
  if (!isFinished(run) || run.output?.plans.length) return <LoadingState label={t("searching")} />;
  if (run.error) return <ErrorState title={t("failed")} error={run.error} onRetry={canEdit ? solve : undefined} />;
  if (run.output?.status !== "infeasible") {
    return (
      <EmptyState icon={Hourglass} title={t("stopped")}>
        {t("stoppedHelp")}
      </EmptyState>
    );
  }
  const mendable = canEdit && !run.outOfDate && !isWhatIfRun(run);
  return (
    <div className="flex flex-col gap-2">
      <DiagnosisPanel diagnosis={run.output.diagnosis} onMend={mendable ? solver.mend : undefined} />
      {mendable && <p className="text-xs text-muted">{t("mendHelp")}</p>}
    </div>
  );
}
