/** What the workbench asks of the solver, and how it knows an answer that is already stored. */
import type { RunSummary } from "@/lib/api/schemas";
import { type Limits, type Plan, type SolveSettings, solveSettingsSchema } from "@/lib/planning/result";
import { same } from "@/lib/same";
import type { Edit } from "@/lib/study/edits";

export interface Question {
  edits: Edit[];
  settings: SolveSettings;
}

/** Leaves room for the solver's rounding, so that a plan fits the limits made from its own figures. */
const ROOM = 1 + 1e-6;

/** The limits under which a plan has the best coverage. One chosen for its time or risk is held to both figures. */
export function limitsOf(plan: Pick<Plan, "optimised" | "limits" | "objectives"> | undefined): Limits {
  if (!plan) return {};
  if (plan.optimised === "coverage") return plan.limits;
  return { time: plan.objectives.time * ROOM, risk: plan.objectives.risk * ROOM };
}

/** A what-if is solved as its baseline was, or their differences would partly be those of the settings. */
export function frontSettings(baseline: Partial<SolveSettings> = {}): SolveSettings {
  return solveSettingsSchema.parse({ grid: baseline.grid, gap: baseline.gap });
}

/** The newest of `runs`, which come newest first, that answers the question or is about to. */
export function findAnswer<R extends RunSummary<"solve">>(runs: R[], { edits, settings }: Question): R | undefined {
  return runs.find(
    (run) =>
      run.status !== "cancelled" &&
      run.status !== "failed" &&
      !run.outOfDate &&
      same(run.settings, settings) &&
      same(run.edits, edits),
  );
}
