import type { Limits, Schedule } from "@/lib/planning/result";
import { solveStudy } from "@/lib/planning/solve";
import type { Study } from "@/lib/study/schema";
import type { WorkContext } from "@/lib/threads/task";
import { expectedTurnedAway } from "./patients";
import type { Solved } from "./schema";

export interface Question {
  gap: number;
  limits: Limits;
  /** Sites to start from. */
  hint?: Schedule;
}

/** The plan with the best coverage, as a solve would give it; nothing where the study has none. */
export async function bestCoverage(
  study: Study,
  { gap, limits, hint }: Question,
  { runner, signal }: WorkContext,
): Promise<{ outcome: Solved; open: Schedule } | undefined> {
  const context = { runner, signal, hints: hint && [hint], diagnose: false };
  const { status, plans } = await solveStudy(study, { grid: 1, gap, limits }, context);
  signal?.throwIfAborted();
  if (status === "infeasible") return undefined;
  const [{ objectives, flows, open, gap: proved }] = plans;
  return { outcome: { status: "solved", objectives, gap: proved, turnedAway: expectedTurnedAway(study, flows) }, open };
}
