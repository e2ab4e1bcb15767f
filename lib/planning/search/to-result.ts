/** Turns the engine's fronts into results. */
import type { Notice } from "@/lib/errors";
import type { Front, FrontPoint } from "@/lib/pareto/types";
import { OBJECTIVES, type Objectives, type Plan, type Result } from "../result";
import type { Found } from "./task";

function named([negatedCoverage, time, risk]: number[]): Objectives {
  return { coverage: 0 - negatedCoverage, time, risk };
}

function toPlan({ id, primary, limits: [, time, risk], gap, point }: FrontPoint<Found>): Plan {
  const optimised = OBJECTIVES[primary];
  return {
    id: id.startsWith("best") ? `best-${optimised}` : id,
    objectives: named(point.objectives),
    optimised,
    limits: { ...(time < Infinity && { time }), ...(risk < Infinity && { risk }) },
    gap,
    open: point.open,
    flows: point.flows,
  };
}

/** A plan that has not changed since the last front stays the same object, so that it is stored only once. */
export function resultWriter(warnings: Notice[]): (front: Front<Found>) => Result {
  const started = Date.now();
  const plans = new WeakMap<Found, Plan>();
  const planOf = (entry: FrontPoint<Found>): Plan => {
    const [known, plan] = [plans.get(entry.point), toPlan(entry)];
    if (known?.id !== plan.id || known.gap !== plan.gap) plans.set(entry.point, plan);
    return plans.get(entry.point) as Plan;
  };
  return ({ status, payoff, points, solves }) => ({
    format: "surgeplan-result",
    version: 1,
    status,
    payoff: payoff.map(named),
    plans: points.map(planOf),
    diagnosis: [],
    warnings,
    effort: { seconds: (Date.now() - started) / 1000, solves },
  });
}
