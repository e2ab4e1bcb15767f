import type { RatedPlan } from "@/components/hooks";
import { indexAmong } from "@/lib/planning/summary/digest";

/** What the pages compare plans by. `coverage` and `time` are the optimised objectives, and `risk` is an index. */
export type Measure = "withBed" | "turnedAway" | "worst" | "siteCost" | "minutes" | "risk" | "coverage" | "time";

type Measured = Pick<RatedPlan, "objectives" | "digest">;

/** Gives the measures of any one of the plans. */
export function measurer(plans: Measured[]): (plan: Measured) => Record<Measure, number> {
  const riskIndex = indexAmong(plans.map(({ objectives }) => objectives.risk));
  return ({ objectives: { coverage, time, risk }, digest: { withBed, turnedAway, worst, siteCost, minutes } }) => ({
    withBed,
    turnedAway,
    worst: worst.withBed,
    siteCost,
    minutes,
    risk: riskIndex(risk),
    coverage,
    time,
  });
}
