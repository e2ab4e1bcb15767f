"use client";

import { useTranslations } from "next-intl";
import { useMemo } from "react";
import { usePlan, useRun, useRunInput, useRuns } from "@/components/hooks";
import { useUrlState } from "@/components/ui";
import type { PlanHead, Run, RunSummary } from "@/lib/api/schemas";
import type { Plan } from "@/lib/planning/result";
import { summarisePlan } from "@/lib/planning/summary/summarise";
import type { PlanSummary } from "@/lib/planning/summary/types";
import type { Study } from "@/lib/study/schema";

/** A plan with all that is needed to show it. */
export interface ShownPlan {
  /** The study that the plan was solved on. */
  study: Study;
  plan: Plan;
  summary: PlanSummary;
}

export interface ChosenPlan extends Partial<ShownPlan> {
  /** The baseline's solves, newest first. */
  runs: RunSummary<"solve">[];
  run?: Run<"solve">;
  /** The run's plans, best coverage first. */
  plans: PlanHead[];
  /** The chosen one of `plans`. `plan` follows it a moment later, once its flows have loaded. */
  head?: PlanHead;
  /** `study`, `plan` and `summary`, once all are there. */
  shown?: ShownPlan;
  choosePlan(id: string): void;
  chooseRun(id: string | undefined): void;
  /** Until it is known whether there is a run, and what study it worked on. */
  isLoading: boolean;
  reconnecting: boolean;
  error?: unknown;
  reload(): void;
}

const NO_PLANS: PlanHead[] = [];

export function useShownPlan(study: Study | undefined, plan: Plan | undefined): ShownPlan | undefined {
  return useMemo(() => study && plan && { study, plan, summary: summarisePlan(study, plan) }, [study, plan]);
}

/** The run and plan named in the URL; without them, the baseline's newest run and its plan with most coverage. */
export function useChosenPlan(studyId: string): ChosenPlan {
  const t = useTranslations("plan");
  const [params, setParams] = useUrlState();
  const runs = useRuns(studyId, { kind: "solve", baseline: true });
  const runId = params.run ?? runs.data?.[0]?.id;
  const anyRun = useRun(runId);
  const run = anyRun.data?.kind === "solve" && anyRun.data.studyId === studyId ? anyRun.data : undefined;
  const input = useRunInput(runId);
  const plans = run?.output?.plans ?? NO_PLANS;
  const head = plans.find(({ id }) => id === params.plan) ?? plans[0];
  const plan = usePlan(runId, head);
  const shown = useShownPlan(input.data, plan.data);

  const resources = [runs, anyRun, input, plan];
  const misfit = anyRun.data && !run ? { message: t("run.foreign") } : undefined;
  return {
    ...shown,
    runs: runs.data ?? [],
    run,
    study: input.data,
    plans,
    head,
    shown,
    choosePlan: (id) => setParams({ run: runId, plan: id }),
    chooseRun: (id) => setParams({ run: id, plan: null }),
    isLoading: runs.isLoading || anyRun.isLoading || input.isLoading,
    reconnecting: anyRun.reconnecting,
    error: resources.find(({ error }) => error)?.error ?? misfit,
    reload: () => resources.forEach((resource) => resource.reload()),
  };
}
