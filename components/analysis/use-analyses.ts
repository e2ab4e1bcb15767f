import { useAction, useActor, useRun, useRuns } from "@/components/hooks";
import { api } from "@/lib/api/client";
import { isFinished, type PlanReference, type RunSummary } from "@/lib/api/schemas";
import type { Notice } from "@/lib/errors";
import { analysisSettingsSchema, type SensitivityFactor } from "@/lib/analyses/schema";

/** An analysis has up to a dozen cases. Each shows the gap that it reached. */
const SECONDS_FOR_A_CASE = 30;

/** One of the analyses that a planner can ask for. */
export type Topic = SensitivityFactor | "insights" | "stress";

export interface Analyses {
  /** The newest run on a topic that was not cancelled. */
  latest(topic: Topic): RunSummary<"analysis"> | undefined;
  start(topic: Topic): void;
  cancel(runId: string): void;
  canEdit: boolean;
  /** The plan may still change, so it cannot be analysed yet. */
  solving: boolean;
  pending: boolean;
  problems: Notice[];
  isLoading: boolean;
  error: unknown;
  reload(): void;
}

export function isAboutPlan(topic: Topic): topic is "insights" | "stress" {
  return topic === "insights" || topic === "stress";
}

function isAbout({ settings, plan, outOfDate }: RunSummary<"analysis">, topic: Topic, chosen?: PlanReference): boolean {
  if ((settings.kind === "sensitivity" ? settings.factor : settings.kind) !== topic) return false;
  if (!chosen) return plan === null && !outOfDate;
  // A sensitivity analysis chooses its own sites, so it serves every plan of the run.
  return plan?.runId === chosen.runId && (!isAboutPlan(topic) || plan.planId === chosen.planId);
}

/** The analyses of a plan; or, where there is none, of the study as it stands. */
export function useAnalyses(studyId: string, plan: PlanReference | undefined): Analyses {
  const { canEdit } = useActor();
  const {
    data: runs,
    isLoading,
    error,
    reload,
  } = useRuns(studyId, { kind: "analysis", planRunId: plan?.runId, limit: 200 });
  const solve = useRun<"solve">(plan?.runId).data;
  const starting = useAction((topic: Topic) => {
    const settings = analysisSettingsSchema.parse({
      ...(isAboutPlan(topic) ? { kind: topic } : { kind: "sensitivity", factor: topic }),
      ...(topic !== "insights" && { value: solve?.settings.value }),
      timeLimit: SECONDS_FOR_A_CASE,
    });
    return api.startAnalysis(studyId, { settings, plan });
  });
  const cancelling = useAction(api.cancelRun);
  return {
    latest: (topic) => runs?.find((run) => run.status !== "cancelled" && isAbout(run, topic, plan)),
    start: starting.run,
    cancel: cancelling.run,
    canEdit,
    solving: solve !== undefined && !isFinished(solve),
    pending: starting.pending,
    problems: [...starting.problems, ...cancelling.problems],
    isLoading,
    error,
    reload,
  };
}
