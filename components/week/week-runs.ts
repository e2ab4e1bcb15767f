import { takeWhile } from "es-toolkit";
import type { PlanReference, RunSummary } from "@/lib/api/schemas";
import { asksForAdvice } from "@/lib/model/result";
import type { Study } from "@/lib/study/schema";

type Solve = RunSummary<"solve">;

export interface WeekRuns {
  /** The newest solve that seeks this week's advice. */
  advice?: Solve;
  /** The plan that the planner has accepted for this week. */
  accepted?: PlanReference;
  /** The plan that was followed into this week. */
  earlier?: PlanReference;
}

/** `runs` are the solves of the unedited study, newest first. */
export function weekRuns({ startDate, followed, ledger }: Study, runs: Solve[]): WeekRuns {
  const isOfWeek = ({ week }: Solve): boolean => week === (startDate ?? null);
  const isSigned = followed?.accepted && followed.startDate === startDate;
  // Those of a later week were undone, and so was any of this week that came before a run of an earlier one.
  const standing = runs.filter(({ week }) => !(week && startDate && week > startDate));
  const ofWeek = takeWhile(standing, isOfWeek);
  const leadsIn = ({ from }: Solve): boolean => standing.some((run) => run.id === from?.runId && !isOfWeek(run));
  const first = ofWeek.find(leadsIn) ?? ofWeek.at(-1);
  const hasAnswer = ({ status }: Solve): boolean => status !== "cancelled" && status !== "failed";
  const sought = ofWeek.filter(({ settings }) => asksForAdvice(settings));
  return {
    advice: sought.find(hasAnswer) ?? sought[0],
    accepted: isSigned && followed.run ? { runId: followed.run, planId: followed.plan } : undefined,
    earlier: (ledger?.length && first?.from) || undefined,
  };
}
