import { useRun, useRuns } from "@/components/hooks";
import { useUrlState } from "@/components/ui";
import type { PlanHead, Run } from "@/lib/api/schemas";
import { type Limits, limitsSchema } from "@/lib/planning/result";
import { limitsOf } from "@/lib/what-if/question";

/** The baseline plan that what-ifs are set against, and the limits under which all of them are solved. */
export interface Reference {
  run: Run<"solve"> | undefined;
  head: PlanHead | undefined;
  limits: Limits;
  /** The planner set the limits; otherwise they are the plan's. */
  direct: boolean;
  /** The search parameters that say all this, for a link. */
  params: Record<string, string | undefined>;
  choosePlan(runId: string, planId: string): void;
  /** With none, goes back to the plan's. */
  setLimits(limits?: Limits): void;
  isLoading: boolean;
  error: unknown;
  reload(): void;
}

const NO_LIMIT = "none";

function readLimits(time: string | undefined, risk: string | undefined): Limits | undefined {
  if (time === undefined && risk === undefined) return undefined;
  const read = (text?: string): number | undefined => (text && text !== NO_LIMIT ? Number(text) : undefined);
  return limitsSchema.safeParse({ time: read(time), risk: read(risk) }).data;
}

export function useReference(studyId: string): Reference {
  const [{ run: runId, plan, maxTime, maxRisk }, setParams] = useUrlState();
  const runs = useRuns(studyId, { kind: "solve", baseline: true });
  // A link from a what-if's briefing names a run that is not the baseline's.
  const chosen = runs.data?.find(({ id }) => id === runId) ?? runs.data?.[0];
  const run = useRun<"solve">(chosen?.id);
  const plans = run.data?.output?.plans ?? [];
  const head = plans.find(({ id }) => id === plan && chosen?.id === runId) ?? plans[0];
  const direct = readLimits(maxTime, maxRisk);
  return {
    run: run.data,
    head,
    limits: direct ?? limitsOf(head),
    direct: direct !== undefined,
    params: { run: runId, plan, maxTime, maxRisk },
    choosePlan: (run, plan) => setParams({ run, plan, maxTime: null, maxRisk: null }),
    setLimits: (limits) =>
      setParams({ maxTime: limits && (limits.time ?? NO_LIMIT), maxRisk: limits && (limits.risk ?? NO_LIMIT) }),
    isLoading: runs.isLoading || run.isLoading,
    error: runs.error ?? run.error,
    reload: () => [runs, run].forEach((resource) => resource.reload()),
  };
}
