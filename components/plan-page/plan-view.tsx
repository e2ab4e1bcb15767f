"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { PlanInsights } from "@/components/analysis/plan-insights";
import { useActor, useBlockers, useStudy, useWhatIfs } from "@/components/hooks";
import { useChosenPlan, useShownStudy } from "@/components/pareto/use-chosen-plan";
import { PlanDetails } from "@/components/plan/plan-details";
import { PlanTable } from "@/components/plan/plan-table";
import { RegionBar } from "@/components/plan/region-views";
import { useRegion } from "@/components/plan/use-region";
import { useSolve } from "@/components/plan/use-solve";
import { Button, Card, cn, Deferred, ErrorState, LoadingState, useUrlState } from "@/components/ui";
import { CaseMap } from "@/components/whatif/case-map";
import { Comparison } from "@/components/whatif/comparison";
import { EditTools } from "@/components/whatif/edit-tools";
import { MainLevers } from "@/components/whatif/levers";
import { SavedControls } from "@/components/whatif/saved-controls";
import { useAdding } from "@/components/whatif/use-adding";
import { useWhatIf } from "@/components/whatif/use-what-if";
import type { StudyRecord, WhatIf } from "@/lib/api/schemas";
import { RunAnswer, WhatIfAnswer } from "./answer-column";
import { RunChoice, WhatIfChoice } from "./choice-column";
import { PlanNotes } from "./plan-notes";
import { RunBar, TakeAway } from "./run-bar";
import { useEditPanel } from "./use-edit-panel";

const ROW = "flex flex-wrap items-center gap-y-1.5";
const COLUMN = "flex min-w-0 flex-col gap-2";

/** Shows a run's plans, until an edit starts a what-if. The map and the fields stay where they are. */
function PlanTab({ record, whatIfs }: { record: StudyRecord; whatIfs: WhatIf[] }): ReactElement {
  const t = useTranslations();
  const { canEdit } = useActor();
  const [params, setParams] = useUrlState();
  const blockers = useBlockers(record.study);
  const solvable = blockers.length === 0;
  const chosen = useChosenPlan(record.id);
  const solver = useSolve(record.id, chosen);
  const whatIf = useWhatIf(record, whatIfs, solvable);
  const { isOn, editor, reference, before, after, current } = whatIf;

  const unedited = useShownStudy(record.study)!;
  // Edits apply to the study as it is now, also while an older run is on the map.
  const levers = { study: current?.study ?? unedited, editor, reference };
  const study = isOn ? levers.study : (chosen.study ?? unedited);
  const { run, shown } = (isOn ? current : chosen) ?? {};
  const pending = isOn ? (current?.pending ?? true) : chosen.isLoading || chosen.head !== undefined;
  const editable = canEdit && solvable;
  const adding = useAdding(levers.study, editor);
  const panel = useEditPanel(levers, shown?.summary, editable);
  const { only } = useRegion(study);
  const choice = isOn ? (
    <WhatIfChoice {...whatIf} />
  ) : (
    shown && !chosen.error && <RunChoice chosen={chosen} shown={shown} solver={solver} solvable={solvable} />
  );
  const side = panel ?? choice;

  return (
    <>
      {/* Stops short of the fold, so that the tabs below show. */}
      <div
        onKeyDown={({ key }) => key === "Escape" && adding.cancel()}
        className="flex min-h-[calc(100%-2.5rem)] shrink-0 flex-col gap-2 px-3 pt-2"
      >
        <div className={cn(ROW, "min-h-7 gap-x-1.5")}>
          <h1 className="sr-only">{t("plan.title")}</h1>
          {(editable || whatIfs.length > 0) && (
            <SavedControls studyId={record.id} whatIfs={whatIfs} whatIf={whatIf.saved} editor={editor} />
          )}
          {editable && <EditTools study={levers.study} editor={editor} onAdd={adding.start} />}
          {isOn ? (
            <div className={cn(ROW, "ms-auto gap-x-1.5")}>
              {run && shown && !pending && <TakeAway run={run} planId={shown.plan.id} whatIfId={current?.whatIfId} />}
            </div>
          ) : (
            <RunBar chosen={chosen} solver={solver} solvable={solvable} />
          )}
        </div>
        {editable && (
          <div role="group" aria-label={t("whatif.title")} className={cn(ROW, "gap-x-2.5")}>
            <span aria-hidden className="text-xs font-semibold text-brand-strong">
              {t("whatif.title")}
            </span>
            <MainLevers {...levers} />
          </div>
        )}
        <PlanNotes study={study} chosen={chosen} solver={solver} whatIf={whatIf} />
        {adding.dialog}
        <div
          className={cn(
            "grid flex-1 grid-cols-1 gap-2.5",
            side
              ? "lg:grid-cols-[minmax(0,1fr)_28rem] xl:grid-cols-[24rem_minmax(0,1fr)_23rem]"
              : "lg:grid-cols-[24rem_minmax(0,1fr)]",
          )}
        >
          <div className={cn(COLUMN, side && "lg:max-xl:col-span-full")}>
            {isOn ? (
              <WhatIfAnswer {...whatIf} />
            ) : (
              <RunAnswer studyId={record.id} chosen={chosen} solver={solver} blockers={blockers} />
            )}
          </div>
          <div className={cn(COLUMN, "gap-1.5 *:last:grow")}>
            {shown && <RegionBar {...shown} />}
            <CaseMap
              study={study}
              shown={shown}
              pending={pending}
              before={after && before?.shown}
              only={only}
              selectedSite={params.site}
              onSelectSite={(site) => setParams({ site, district: null, panel: null })}
              onMoveSite={editable ? (id, position) => editor.apply({ type: "move", id, ...position }) : undefined}
              onPlace={adding.place}
              className="min-h-[26rem]"
            >
              {adding.place && (
                <Button size="sm" onClick={adding.cancel}>
                  {t("common.cancel")}
                </Button>
              )}
            </CaseMap>
          </div>
          {side && <div className={COLUMN}>{side}</div>}
        </div>
      </div>
      <Deferred>
        {run && shown && (
          <div className="px-3 pt-1 pb-3">
            <PlanDetails
              {...shown}
              plans={run.output?.plans ?? []}
              table={
                !isOn && (
                  <Card flush title={t("plan.table.title")} description={t(`plan.table.help.${chosen.trade}`)}>
                    <PlanTable study={study} chosen={chosen} />
                  </Card>
                )
              }
              comparison={
                solvable && whatIfs.length > 0 && <Comparison record={record} reference={reference} whatIfs={whatIfs} />
              }
              insights={<PlanInsights studyId={record.id} runId={run.id} planId={shown.plan.id} study={study} />}
            />
          </div>
        )}
      </Deferred>
    </>
  );
}

export function PlanView({ studyId }: { studyId: string }): ReactElement {
  const study = useStudy(studyId);
  const whatIfs = useWhatIfs(studyId);
  const failed = [study, whatIfs].find(({ error }) => error);
  if (failed) return <ErrorState error={failed.error} onRetry={failed.reload} />;
  return study.data && whatIfs.data ? <PlanTab record={study.data} whatIfs={whatIfs.data} /> : <LoadingState />;
}
