/** Solves a study: the front of plans, or the one best plan under given limits. */
import { createHash } from "node:crypto";
import type { SearchStatistics } from "@/lib/milp/statistics";
import { openAxis } from "@/lib/pareto/grid";
import { sweep } from "@/lib/pareto/sweep";
import type { Oracle } from "@/lib/pareto/types";
import { assertSolvable, studyWarnings } from "@/lib/study/readiness";
import type { Study } from "@/lib/study/schema";
import type { WorkContext } from "@/lib/threads/task";
import { diagnose } from "./explain/diagnose";
import { OBJECTIVES, type Result, type Schedule, type SolveSettings } from "./result";
import { type Found, planTask } from "./search/task";
import { resultWriter } from "./search/to-result";

/** What threads may take to come to a halt, and the most of a time limit that is set aside for it. */
const HALT = { seconds: 1, share: 0.1 };

export interface SolveContext extends WorkContext {
  /** Called whenever a plan is found or improves. */
  onResult?(soFar: Result): void;
  /** Called after each search, with where its time went. */
  onStatistics?(statistics: SearchStatistics): void;
  /** The sites of earlier plans, best first, to start from. */
  hints?: Schedule[];
  interactive?: boolean;
  /** `false` leaves an infeasible study unexplained. */
  diagnose?: boolean;
}

function threadOracle(
  source: Study,
  gap: number,
  { runner, signal, hints = [], interactive, onStatistics }: SolveContext,
): Oracle<Found> {
  const study = { ...source, admissions: undefined };
  const key = createHash("sha256").update(JSON.stringify(study)).digest("hex");
  return async (question, lane, report) => {
    const isFirstCoveragePlan =
      question.primary === 0 && question.effort !== "quick" && question.primalBound === Infinity;
    const request = { study, key, question, gap, starts: isFirstCoveragePlan ? hints.slice(0, 1) : [] };
    try {
      const { statistics, ...reply } = await runner.run(planTask, request, {
        signal,
        interactive,
        affinity: interactive ? "interactive" : `${key}:${lane}`,
        onUpdate: ({ point, bound }) => report(point, bound),
      });
      onStatistics?.(statistics);
      return reply;
    } catch (error) {
      if (signal?.aborted) return { status: "stopped", bound: -Infinity };
      throw error;
    }
  };
}

/** When stopped by the caller or by the time limit, it resolves with what it has. */
export async function solveStudy(study: Study, settings: SolveSettings, caller: SolveContext): Promise<Result> {
  assertSolvable(study);
  const { grid, gap, limits, timeLimit = Infinity } = settings;
  const milliseconds = 1000 * (timeLimit - Math.min(HALT.seconds, HALT.share * timeLimit));
  const halt = new AbortController();
  const timer = milliseconds < 2 ** 31 ? setTimeout(() => halt.abort(), milliseconds) : undefined;
  const signal = caller.signal ? AbortSignal.any([caller.signal, halt.signal]) : halt.signal;
  const context = { ...caller, signal };
  const toResult = resultWriter(studyWarnings(study));
  try {
    const front = await sweep(threadOracle(study, gap, context), {
      objectives: OBJECTIVES.length,
      gap,
      cells: limits ? [Infinity, limits.time ?? Infinity, limits.risk ?? Infinity] : openAxis(grid),
      lanes: caller.runner.lanes,
      deadline: Date.now() + milliseconds,
      signal,
      onFront: caller.onResult && ((soFar) => caller.onResult?.(toResult(soFar))),
      onProgress: caller.onProgress,
    });
    if (front.status !== "infeasible" || caller.diagnose === false) return toResult(front);
    caller.onProgress?.({ stage: "diagnose", done: 0, total: 1 });
    const diagnosis = await diagnose(study, limits, context);
    return { ...toResult(front), diagnosis };
  } finally {
    clearTimeout(timer);
    // After a failure in one lane, the others must not run on.
    halt.abort();
  }
}
