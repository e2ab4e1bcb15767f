"use client";

import { once } from "es-toolkit";
import { useTranslations } from "next-intl";
import { useDeferredValue, useMemo } from "react";
import { type Resource, usePlan, useRun, useRunInput, useRuns, useStudy } from "@/components/hooks";
import { useLocalNames, useUrlState } from "@/components/ui";
import type { PlanHead, Run, RunSummary } from "@/lib/api/schemas";
import type { Plan } from "@/lib/model/result";
import { type Digest, digestOf } from "@/lib/summary/digest";
import { summarisePlan } from "@/lib/summary/summarise";
import type { PlanSummary } from "@/lib/summary/types";
import type { Study } from "@/lib/study/schema";
import { asPlanned } from "@/lib/study/sites";
import { isOwnList, studyOfRun } from "@/lib/week/meeting/own-list";
import { plansOf, type RunPlans } from "./run-plans";

/** A plan with all that is needed to show it. */
export interface ShownPlan {
  /** The study that the plan was solved on, named in the reader's language. */
  study: Study;
  plan: Plan;
  summary: PlanSummary;
  digest: Digest;
}

export interface ChosenPlan extends Partial<ShownPlan>, RunPlans {
  /** The solves of the unedited study, newest first. */
  runs: RunSummary<"solve">[];
  run?: Run<"solve">;
  /** The chosen one of `plans`. `plan` follows it a moment later, once its flows have loaded. */
  head?: PlanHead;
  /** `study`, `plan` and `summary`, once all are there. */
  shown?: ShownPlan;
  /** The run holds the list that the planner changed and accepted, so its edits are no what-if. */
  isOwnList: boolean;
  choosePlan(id: string): void;
  chooseRun(id: string | undefined): void;
  /** Until it is known whether there is a run, and what study it worked on. */
  isLoading: boolean;
  reconnecting: boolean;
  error?: unknown;
  reload(): void;
}

/** Named in the reader's language, and without the scenarios that have no chance, which no plan holds. Never save it. */
export function useShownStudy(study: Study | undefined): Study | undefined {
  return useLocalNames(useMemo(() => study && { ...study, scenarios: asPlanned(study).scenarios }, [study]));
}

/** The study that a run's plans are read by, as it is shown. */
export function useStudyOfRun(today: Study | undefined, run: Run | undefined): Resource<Study> {
  const input = useRunInput(run?.id);
  const id = run?.id;
  // A run is read afresh as it goes on, but its edits stay the same.
  const edits = JSON.stringify(run?.edits);
  const solved = useMemo(
    () => (today && id && input.data ? studyOfRun(today, { id, edits: JSON.parse(edits) }, input.data) : input.data),
    [today, id, edits, input.data],
  );
  return { ...input, data: useShownStudy(solved) };
}

/**
 * A country's plan takes a second to draw. So a new one follows a moment after the last, in slices that leave the page
 * free.
 */
export function useShownPlan(study: Study | undefined, plan: Plan | undefined): ShownPlan | undefined {
  const latest = useMemo(
    () =>
      study && plan && { study, plan, summary: summarisePlan(study, plan), digest: once(() => digestOf(study, plan)) },
    [study, plan],
  );
  const drawn = useDeferredValue(latest);
  const shown = useMemo(() => drawn && { ...drawn, digest: drawn.digest() }, [drawn]);
  return latest && shown;
}

/** The run and plan named in the URL; without them, the unedited study's newest run and its first plan. */
export function useChosenPlan(studyId: string): ChosenPlan {
  const t = useTranslations("plan");
  const [params, setParams] = useUrlState();
  const runs = useRuns(studyId, { kind: "solve", baseline: true });
  const runId = params.run ?? runs.data?.[0]?.id;
  const anyRun = useRun(runId);
  const run = anyRun.data?.kind === "solve" && anyRun.data.studyId === studyId ? anyRun.data : undefined;
  const today = useStudy(studyId).study;
  const input = useStudyOfRun(today, anyRun.data);
  const study = input.data;
  const listing = plansOf(run);
  const { plans } = listing;
  const head = plans.find(({ id }) => id === params.plan) ?? plans[0];
  const plan = usePlan(runId, head);
  const shown = useShownPlan(study, plan.data);

  const resources = [runs, anyRun, input, plan];
  const misfit = anyRun.data && !run ? { message: t("run.foreign") } : undefined;
  return {
    study,
    ...shown,
    runs: runs.data ?? [],
    run,
    ...listing,
    head,
    shown,
    isOwnList: Boolean(today && run && isOwnList(today, run)),
    choosePlan: (id) => setParams({ run: runId, plan: id }),
    chooseRun: (id) => setParams({ run: id, plan: null }),
    isLoading: runs.isLoading || anyRun.isLoading || input.isLoading,
    reconnecting: anyRun.reconnecting,
    error: resources.find(({ error }) => error)?.error ?? misfit,
    reload: () => resources.forEach((resource) => resource.reload()),
  };
}
