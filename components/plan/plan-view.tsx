"use client";

import { Pencil } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { PlanInsights } from "@/components/analysis/plan-insights";
import { useActor, useStudy } from "@/components/hooks";
import { studySites } from "@/components/map/map-sites";
import { RegionMap } from "@/components/map/region-map";
import { studyHref } from "@/components/shell/study-href";
import {
  Alert,
  Button,
  ButtonLink,
  ErrorAlert,
  ErrorState,
  LoadingState,
  useNotice,
  useUrlState,
} from "@/components/ui";
import { solveBlockers, studyWarnings } from "@/lib/study/readiness";
import type { Study } from "@/lib/study/schema";
import { Blockers, NoPlan } from "./no-plan";
import { PlanChoice } from "./plan-choice";
import { PlanDetails } from "./plan-details";
import { PlanMap } from "./plan-map";
import { isWhatIfRun, RunBar } from "./run-bar";
import { SitePanel } from "./site-panel";
import { useChosenPlan, type ChosenPlan } from "@/components/pareto/use-chosen-plan";
import { useSolve } from "./use-solve";

const SLIM = "py-1 text-xs";

function RunNotes({ chosen: { run, head, chooseRun }, study }: { chosen: ChosenPlan; study: Study }): ReactElement {
  const t = useTranslations("plan.run");
  const noticeText = useNotice();
  const warnings = run?.output?.warnings ?? studyWarnings(study);
  const back = (
    <Button size="sm" onClick={() => chooseRun(undefined)}>
      {t("showBaseline")}
    </Button>
  );
  return (
    <>
      {run && isWhatIfRun(run) && (
        <Alert actions={back} className={SLIM}>
          {t("whatIfNote", { count: run.edits.length })}
        </Alert>
      )}
      {warnings.length > 0 && (
        <Alert tone="warning" className={SLIM}>
          {warnings.map(noticeText).join(" ")}
        </Alert>
      )}
      {head && <ErrorAlert error={run?.error} title={t("failedMidway")} />}
    </>
  );
}

/** The plan, or the bare study while there is none. */
function MainMap({ studyId, chosen, study }: { studyId: string; chosen: ChosenPlan; study: Study }): ReactElement {
  const t = useTranslations("plan");
  const { canEdit } = useActor();
  const [{ site }, setParams] = useUrlState();
  const { run, head, shown } = chosen;
  const map = {
    selectedSite: site,
    onSelectSite: (id: string) => setParams({ site: id }),
    className: "min-h-[26rem]",
    children: site !== undefined && (
      <SitePanel study={study} summary={shown?.summary} siteId={site} onClose={() => setParams({ site: null })}>
        {canEdit && (
          <ButtonLink
            size="sm"
            icon={Pencil}
            href={studyHref(studyId, "what-if", { run: run?.id, plan: head?.id, site })}
          >
            {t("site.edit")}
          </ButtonLink>
        )}
      </SitePanel>
    ),
  };
  return shown ? (
    <PlanMap {...shown} {...map} />
  ) : (
    <RegionMap study={study} label={t("studyMapLabel")} sites={studySites(study)} {...map} />
  );
}

export function PlanView({ studyId }: { studyId: string }): ReactElement {
  const t = useTranslations("plan.run");
  const current = useStudy(studyId);
  const chosen = useChosenPlan(studyId);
  const solver = useSolve(studyId, chosen);
  const { run, plans, head, shown, choosePlan, chooseRun } = chosen;

  if (current.error) return <ErrorState error={current.error} onRetry={current.reload} />;
  if (!current.study) return <LoadingState />;
  const study = chosen.study ?? current.study;
  const blockers = solveBlockers(current.study);

  function side(): ReactElement {
    if (head && shown) return <PlanChoice plans={plans} head={head} shown={shown} onChoose={choosePlan} />;
    if (chosen.error) {
      return (
        <div className="my-auto flex flex-col items-center">
          <ErrorState error={chosen.error} onRetry={chosen.reload} className="pb-2" />
          <Button variant="ghost" onClick={() => chooseRun(undefined)}>
            {t("showBaseline")}
          </Button>
        </div>
      );
    }
    if (chosen.isLoading) return <LoadingState />;
    if (!run && blockers.length > 0) return <Blockers studyId={studyId} blockers={blockers} />;
    return <NoPlan run={run} solver={solver} />;
  }

  return (
    <>
      {/* Stops short of the fold, so that the tabs below show. */}
      <div className="flex min-h-[calc(100%-2.5rem)] shrink-0 flex-col gap-2 px-3 pt-2">
        <RunBar studyId={studyId} chosen={chosen} solver={solver} solvable={blockers.length === 0} />
        <ErrorAlert error={solver.problems} />
        <RunNotes chosen={chosen} study={study} />
        <div className="grid flex-1 gap-3 lg:grid-cols-[minmax(0,1fr)_28rem]">
          <MainMap studyId={studyId} chosen={chosen} study={study} />
          <div className="flex min-w-0 flex-col gap-2">{side()}</div>
        </div>
      </div>
      {run && shown && (
        <div className="px-3 pt-1 pb-3">
          <PlanDetails
            {...shown}
            plans={plans}
            onChoose={choosePlan}
            insights={<PlanInsights studyId={studyId} runId={run.id} planId={shown.plan.id} study={study} />}
          />
        </div>
      )}
    </>
  );
}
