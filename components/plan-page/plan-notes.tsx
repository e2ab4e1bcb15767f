import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useActor } from "@/components/hooks";
import type { ChosenPlan } from "@/components/pareto/use-chosen-plan";
import { isWhatIfRun } from "@/components/plan/use-run-name";
import type { Solver } from "@/components/plan/use-solve";
import { Warnings } from "@/components/shell/warnings";
import { Alert, Button, ErrorAlert, useUrlState } from "@/components/ui";
import type { Workbench } from "@/components/whatif/use-what-if";
import type { Edit } from "@/lib/study/edits";
import type { Study } from "@/lib/study/schema";

const SLIM = "py-1 text-xs";

interface PlanNotesProps {
  study: Study;
  chosen: ChosenPlan;
  solver: Solver;
  whatIf: Workbench;
}

/** What must be known before the plan on screen is trusted. */
export function PlanNotes({ study, chosen, solver, whatIf }: PlanNotesProps): ReactElement {
  const t = useTranslations();
  const { canEdit } = useActor();
  const [params] = useUrlState();
  const { record, saved, editor, isOn, before, current } = whatIf;
  const run = isOn ? (current?.run ?? before?.run) : chosen.run;
  const mendable = canEdit && (isOn || (run && !run.outOfDate && !isWhatIfRun(run) && !solver.pending));
  const mend = (edits: Edit[]): unknown => (isOn ? editor.apply(...edits) : solver.mend({ edits }));
  const back = (
    <Button size="sm" onClick={() => chosen.chooseRun(undefined)}>
      {t("plan.run.showUnedited")}
    </Button>
  );
  return (
    <>
      <ErrorAlert error={solver.problems} />
      {!isOn && run && isWhatIfRun(run) && (
        <Alert actions={back} className={SLIM}>
          {chosen.isOwnList ? t("plan.run.ownListNote") : t("plan.run.whatIfNote", { count: run.edits.length })}
        </Alert>
      )}
      {((params.whatIf && !saved) || editor.overtaken) && (
        <Alert tone="warning" className={SLIM}>
          {t(editor.overtaken ? "whatif.saved.overtaken" : "whatif.saved.gone")}
        </Alert>
      )}
      <Warnings studyId={record.id} study={study} run={run} onMend={mendable ? mend : undefined} />
      {!isOn && chosen.head && <ErrorAlert error={run?.error} title={t("plan.run.failedMidway")} />}
    </>
  );
}
