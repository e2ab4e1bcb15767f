import { FIXED, usePlan, useResource, useRun, useRuns, useStudy } from "@/components/hooks";
import { type ShownPlan, useShownPlan, useStudyOfRun } from "@/components/pareto/use-chosen-plan";
import { api } from "@/lib/api/client";
import type { PlanHead, PlanReference, Run, StudyRecord } from "@/lib/api/schemas";
import { planIn } from "@/lib/model/result";
import type { Changes } from "@/lib/week/schema";
import { weekRuns } from "./week-runs";

export interface Week {
  record?: StudyRecord;
  /** The solve that gave the advice, the other options and the triggers. */
  advice?: Run<"solve">;
  /** The plan on the table: the accepted one, unless there is newer advice. */
  choice?: PlanReference;
  head?: PlanHead;
  shown?: ShownPlan;
  isAccepted: boolean;
  isAdvice: boolean;
  /** Another list was accepted for this week, before this advice came. */
  supersedes: boolean;
  /** Against the plan that was followed into this week. */
  changes?: Changes;
  isLoading: boolean;
  error?: unknown;
  reload(): void;
}

/** The study's own week, whatever run other pages are looking at. */
export function useWeek(studyId: string): Week {
  const stored = useStudy(studyId);
  const runs = useRuns(studyId, { kind: "solve", baseline: true });
  const found = stored.data && runs.data ? weekRuns(stored.data.study, runs.data) : {};
  const advising = useRun<"solve">(found.advice?.id);
  const signed = useRun<"solve">(found.accepted?.runId);
  const advice = advising.data;
  const isAccepted = Boolean(signed.data && !(advice && advice.createdAt > signed.data.createdAt));
  const run = isAccepted ? signed.data : advice;
  const planId = isAccepted ? found.accepted?.planId : run?.output?.recommended;
  const head = run?.output && planId ? planIn(run.output, planId) : undefined;
  const choice = run && head && { runId: run.id, planId: head.id };
  const input = useStudyOfRun(stored.study, run);
  const plan = usePlan(run?.id, head);
  const shown = useShownPlan(input.data, plan.data);
  const { earlier } = found;
  const changes = useResource(choice && earlier ? [FIXED, "changes", choice, head.objectives, earlier] : null, () =>
    api.getChanges(choice!.runId, { planId: choice!.planId, since: earlier!.runId, sincePlanId: earlier!.planId }),
  );
  const resources = [stored, runs, advising, input, plan];
  return {
    record: stored.data,
    advice,
    choice,
    head,
    shown,
    isAccepted,
    isAdvice: run?.id === advice?.id && planId === advice?.output?.recommended,
    supersedes: Boolean(found.accepted) && !isAccepted,
    changes: changes.data?.days ? changes.data : undefined,
    isLoading: [stored, runs, advising, signed].some(({ isLoading }) => isLoading) || Boolean(head && !shown),
    error: resources.find(({ error }) => error)?.error,
    reload: () => resources.forEach((resource) => resource.reload()),
  };
}
