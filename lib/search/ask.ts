/** Puts questions about one study to the threads. */
import { createHash } from "node:crypto";
import type { ParameterChanges } from "@/lib/milp/parameters";
import type { SearchStatistics } from "@/lib/milp/statistics";
import type { Result, Schedule } from "@/lib/model/result";
import type { Study } from "@/lib/study/schema";
import type { WorkContext } from "@/lib/threads/task";
import { NEARLY_EXACT_GAP } from "./aim";
import { News } from "./news";
import type { PlanAnswer, PlanQuestion, PlanTask, PlanUpdate } from "./task";

export interface AskContext extends WorkContext {
  /** Called after each search, with where its time went. */
  onStatistics?(statistics: SearchStatistics): void;
  /** The sites of an earlier plan, to start from. */
  hint?: Schedule;
  /** Sites to stay close to. For the paper's front they are only a place to start. */
  from?: Schedule;
  interactive?: boolean;
  /** For benchmarks, which turn the search's techniques off. */
  parameters?: ParameterChanges;
}

/** What a method makes of a solve. */
export type Plans = Pick<Result, "status" | "payoff" | "plans" | "recommended" | "value"> & { unsettled?: boolean };

export interface MethodContext extends AskContext {
  /** As `Date.now()`. */
  deadline: number;
  /** Called whenever a plan is found or improves. */
  onPlans(soFar: Plans): void;
}

/** Lanes may ask at the same time. A search that is stopped answers with what it has. */
export type Ask<Question> = (
  question: Question,
  lane: number,
  report: (update: PlanUpdate) => void,
) => Promise<PlanAnswer>;

/** What one of so many `lanes` finds is passed to the others. */
export function asker<Question extends PlanQuestion>(
  task: PlanTask<Question>,
  source: Study,
  { runner, signal, interactive, hint, parameters, onStatistics }: AskContext,
  lanes = 1,
): Ask<Question> {
  const study = { ...source, admissions: undefined };
  const key = createHash("sha256")
    .update(JSON.stringify([study, parameters]))
    .digest("hex");
  const news = lanes > 1 && parameters?.benders?.sharedLessons !== 0 ? new News(lanes) : undefined;
  return async (question, lane, report) => {
    const model = { study, key, parameters, nearlyExact: question.gap <= NEARLY_EXACT_GAP };
    try {
      const { statistics, findings, ...answer } = await runner.run(
        task,
        { ...model, question, afterEdit: Boolean(interactive || hint), findings: news?.takeFor(lane) },
        {
          signal,
          interactive,
          helpers: runner,
          affinity: interactive ? "interactive" : `${key}:${lane}`,
          onUpdate(update) {
            news?.post(lane, update.findings);
            report(update);
          },
        },
      );
      news?.post(lane, findings);
      onStatistics?.(statistics);
      return answer;
    } catch (error) {
      if (signal?.aborted) return { status: "stopped", bound: -Infinity };
      throw error;
    }
  };
}
