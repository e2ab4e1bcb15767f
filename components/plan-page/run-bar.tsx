import { FastForward, FileText, Play, Settings2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState, type ReactElement, type ReactNode } from "react";
import { useActor } from "@/components/hooks";
import { PlanExportMenu } from "@/components/import/export-menus";
import { studyHref } from "@/components/shell/study-href";
import { Badge, Button, ButtonLink, Mark, Select, useFormat } from "@/components/ui";
import { isFinished, type RunSummary } from "@/lib/api/schemas";
import { RunProgress } from "@/components/plan/run-progress";
import { SolveDialog } from "@/components/plan/solve-dialog";
import type { ChosenPlan } from "@/components/pareto/use-chosen-plan";
import { isWhatIfRun, useRunName } from "@/components/plan/use-run-name";
import type { Solver } from "@/components/plan/use-solve";

function RunSwitch({ run, runs, isOwnList, chooseRun }: ChosenPlan & { run: RunSummary<"solve"> }): ReactNode {
  const t = useTranslations("plan.run");
  const runName = useRunName();
  const listed = runs.some(({ id }) => id === run.id)
    ? runs.map((each) => (each.id === run.id ? run : each))
    : [run, ...runs];
  if (listed.length < 2) return null;
  const options = listed.map((each) => ({
    value: each.id,
    label: runName(each, isOwnList && each === run),
  }));
  return (
    <Select
      hideLabel
      size="sm"
      label={t("label")}
      value={run.id}
      options={options}
      onChange={chooseRun}
      className="max-w-48"
    />
  );
}

interface TakeAwayProps {
  run: RunSummary;
  planId: string;
  whatIfId?: string;
}

/** The ways to take the plan on screen to a meeting. */
export function TakeAway({ run, planId, whatIfId }: TakeAwayProps): ReactElement {
  const t = useTranslations("plan");
  return (
    <>
      <PlanExportMenu runId={run.id} planId={planId} />
      <ButtonLink
        size="sm"
        icon={FileText}
        href={studyHref(run.studyId, "report", { run: run.id, plan: planId, whatIf: whatIfId })}
      >
        {t("briefing")}
      </ButtonLink>
    </>
  );
}

interface RunBarProps {
  chosen: ChosenPlan;
  solver: Solver;
  solvable: boolean;
}

/** Which run is shown, how it is getting on, and what can be done next. */
export function RunBar({ chosen, solver, solvable }: RunBarProps): ReactElement {
  const { run, study, plans, head, reconnecting } = chosen;
  const t = useTranslations("plan");
  const format = useFormat();
  const { canEdit } = useActor();
  const [settingsOpen, setSettingsOpen] = useState(false);
  const live = run !== undefined && !isFinished(run);
  const partial = !live && run?.output?.status === "partial";

  return (
    <>
      {run && <RunSwitch {...chosen} run={run} />}
      {live && (
        <RunProgress
          run={run}
          reconnecting={reconnecting}
          onCancel={canEdit ? solver.cancel : undefined}
          className="max-w-md min-w-56 flex-1"
        />
      )}
      <p role="status" className="text-xs text-muted empty:sr-only">
        {!live &&
          run?.output &&
          head &&
          t("run.found", { count: plans.length, time: format.duration(run.output.effort.seconds) })}
      </p>
      {partial && (
        <Badge tone="warning" title={t("run.partialHelp")}>
          {t("run.partial")}
        </Badge>
      )}
      {partial && canEdit && solvable && !isWhatIfRun(run) && (
        <Button
          size="sm"
          icon={FastForward}
          disabled={solver.pending}
          title={t("run.keepGoingHelp")}
          onClick={solver.keepGoing}
        >
          {t("run.keepGoing")}
        </Button>
      )}
      {run?.outOfDate && <Mark kind="outOfDate" />}

      <div className="ms-auto flex flex-wrap items-center gap-1.5">
        {run && head && <TakeAway run={run} planId={head.id} />}
        {canEdit && (
          <>
            <Button size="sm" icon={Settings2} disabled={!solvable || live} onClick={() => setSettingsOpen(true)}>
              {t("settings.open")}
            </Button>
            <Button
              size="sm"
              variant="primary"
              icon={Play}
              busy={solver.pending}
              disabled={!solvable || live}
              onClick={() => solver.solve(solver.settings)}
            >
              {t("solve")}
            </Button>
          </>
        )}
      </div>
      {settingsOpen && (
        <SolveDialog
          settings={solver.settings}
          objectives={head?.objectives}
          currency={study?.currency}
          onClose={() => setSettingsOpen(false)}
          onSolve={solver.solve}
        />
      )}
    </>
  );
}
