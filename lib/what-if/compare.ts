/** How one plan differs from another, and whether their gaps let that be said. */
import { own } from "@/lib/own";
import type { Plan, Schedule } from "@/lib/planning/result";
import { mostSpent, patientsIn } from "@/lib/planning/summary/queries";
import type { PlanSummary } from "@/lib/planning/summary/types";
import { same } from "@/lib/same";
import type { Study } from "@/lib/study/schema";
import { listSites, type Site } from "@/lib/study/sites";

export const MEASURES = ["coverage", "turnedAway", "time", "risk", "care", "waste"] as const;
export type Measure = (typeof MEASURES)[number];

/** A best-coverage plan in figures. Patients are expected values; spending is that of the dearest scenario. */
export interface Outcome extends Record<Measure, number> {
  admitted: number;
  gap: number;
}

export interface Difference {
  change: number;
  verdict: "better" | "worse" | "unclear" | "same";
}

export interface SiteChange {
  site: Site;
  change: "gained" | "lost" | "rescheduled";
  before: number[];
  after: number[];
}

/** Below this share, two figures differ only by the solver's rounding. */
const ROUNDING = 1e-7;

export function outcomeOf({ objectives, gap }: Pick<Plan, "objectives" | "gap">, summary: PlanSummary): Outcome {
  const { demand, turnedAway } = patientsIn(summary, {});
  const spending = { care: mostSpent(summary, "care"), waste: mostSpent(summary, "waste") };
  return { ...objectives, ...spending, turnedAway, admitted: demand - turnedAway, gap };
}

/**
 * How far a figure could move if the plan were improved by all of its gap. For coverage that is proved; the other
 * figures are taken to move in proportion, and those turned away by as many as could be admitted besides.
 */
function margin(outcome: Outcome, measure: Measure): number {
  if (measure === "coverage" && outcome.coverage === 0) return outcome.gap;
  return outcome.gap * outcome[measure === "turnedAway" ? "admitted" : measure];
}

export function difference(before: Outcome, after: Outcome, measure: Measure): Difference {
  const change = after[measure] - before[measure];
  const size = Math.abs(change);
  if (size <= ROUNDING * Math.max(1, before[measure])) return { change: 0, verdict: "same" };
  if (size <= Math.max(margin(before, measure), margin(after, measure))) return { change, verdict: "unclear" };
  return { change, verdict: change > 0 === (measure === "coverage") ? "better" : "worse" };
}

/** The candidates whose schedule differs, in the study's order. */
export function siteChanges(study: Study, beforeOpen: Schedule, afterOpen: Schedule): SiteChange[] {
  return listSites(study).flatMap((site): SiteChange[] => {
    const [before, after] = [own(beforeOpen, site.id) ?? [], own(afterOpen, site.id) ?? []];
    if (same(before, after)) return [];
    const change = before.length === 0 ? "gained" : after.length === 0 ? "lost" : "rescheduled";
    return [{ site, change, before, after }];
  });
}
