import { sumBy } from "es-toolkit";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { useAction, useActor } from "@/components/hooks";
import { ParetoChart } from "@/components/pareto/pareto-chart";
import { goalIn, plansOf, withPlanOf } from "@/components/pareto/run-plans";
import { Button, cn, ErrorAlert, Progress } from "@/components/ui";
import { api } from "@/lib/api/client";
import { isFinished } from "@/lib/api/schemas";
import { same } from "@/lib/same";
import type { Answer } from "./use-answer";
import type { Case } from "./use-case";
import type { Reference } from "./use-reference";

export interface CaseFront {
  subject: Case;
  front: Answer;
}

function FrontsProgress({ fronts }: { fronts: Answer[] }): ReactElement {
  const t = useTranslations("whatif.fronts");
  const { canEdit } = useActor();
  const live = fronts.flatMap(({ run }) => (run && !isFinished(run) ? [run] : []));
  const stopped = fronts.filter(({ run }) => run?.status === "cancelled");
  const failed = fronts.find(({ error }) => error);
  const cancel = useAction(() => Promise.all(live.map(({ id }) => api.cancelRun(id))));
  const done = sumBy(live, ({ progress }) => (progress?.total ? progress.done / progress.total : 0));
  return (
    <>
      <ErrorAlert error={failed?.error} onRetry={failed?.retry} className="text-xs" />
      <ErrorAlert error={cancel.problems} className="text-xs" />
      {live.length > 0 && (
        <Progress
          label={t("solving")}
          value={done / live.length}
          onCancel={canEdit ? cancel.run : undefined}
          className="px-1"
        />
      )}
      {live.length === 0 && stopped.length > 0 && (
        <div className="flex items-center justify-between gap-2 px-1 text-xs text-muted">
          {t("stopped")}
          {canEdit && (
            <Button size="sm" onClick={() => stopped.forEach(({ retry }) => retry())}>
              {t("again")}
            </Button>
          )}
        </div>
      )}
    </>
  );
}

interface FrontsChartProps {
  cases: CaseFront[];
  reference: Reference;
  height: number;
  className?: string;
}

/** The fronts on one chart. A point sets the goal for which all the cases are compared. */
export function FrontsChart({ cases, reference, height, className }: FrontsChartProps): ReactElement {
  const [picked, setPicked] = useState<string>();
  // Until a front has plans, its one solved plan stands for it.
  const fronts = cases.map(({ subject: { id, name, run: single, head }, front: { run: whole } }) => {
    const run = whole?.output?.plans.length ? whole : single;
    return { id, name, run, plans: run && single && head ? withPlanOf(single, head, run) : plansOf(run).plans };
  });
  const points = fronts.flatMap(({ id, run, plans }) =>
    run ? plans.map((plan) => ({ front: id, runId: run.id, plan: plan.id, goal: goalIn(run, plan) })) : [],
  );
  // Plans of several fronts can have the same goal.
  const matching = points.filter(({ goal }) => same(goal, reference.goal));
  const selected = matching.find(({ front }) => front === picked) ?? matching.at(-1);

  function select(front: string, plan: string): void {
    setPicked(front);
    const point = points.find((each) => each.front === front && each.plan === plan);
    if (point && point.runId === reference.run?.id) reference.choosePlan(point.runId, plan);
    else reference.setGoal(point?.goal);
  }

  return (
    <div className={cn("flex flex-col gap-1.5", className)}>
      {points.length > 0 && (
        <ParetoChart
          fronts={fronts}
          trade={reference.trade}
          currency={cases[0].subject.study.currency}
          selected={selected}
          onSelect={select}
          height={height}
          className="grow"
        />
      )}
      <FrontsProgress fronts={cases.map(({ front }) => front)} />
    </div>
  );
}
