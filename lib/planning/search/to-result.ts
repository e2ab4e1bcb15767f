/** Turns the engine's fronts into results. */
import type { Notice } from "@/lib/errors";
import type { Front, FrontPoint } from "@/lib/pareto/types";
import type { Study } from "@/lib/study/schema";
import { type Objective, type Plan, type Result, type SolveSettings, tradeOf } from "../result";
import { recommendedOption } from "../summary/options";
import { resultLimits } from "./measures";
import { axesOf, byAxis, type PlanPoint } from "./oracle";

/** A plan that has not changed since the last front stays the same object, so that it is stored only once. */
export function resultWriter(
  study: Study,
  settings: SolveSettings,
  warnings: Notice[],
): (front: Front<PlanPoint>) => Result {
  const started = Date.now();
  const axes = axesOf(settings);
  const { startDate, periodDays, periods } = study;
  const written = new WeakMap<PlanPoint, Plan>();
  const planOf = ({ id, primary, limits, gap, point }: FrontPoint<PlanPoint>): Plan => {
    const known = written.get(point);
    if (known?.id === id && known.gap === gap) return known;
    const { objectives, ...rest } = point.plan;
    const plan = {
      id,
      objectives,
      optimised: axes[primary] as Objective,
      limits: resultLimits(byAxis(axes, limits)),
      gap,
      ...rest,
    };
    written.set(point, plan);
    return plan;
  };
  return ({ status, payoff, points, solves }) => {
    const plans = points.map(planOf);
    const recommended = tradeOf(settings) === "sites" ? recommendedOption(plans, settings.gap)?.id : undefined;
    return {
      format: "surgeplan-result",
      version: 1,
      status,
      horizon: { ...(startDate && { startDate }), periodDays, periods },
      payoff: payoff.map(({ plan }) => plan.objectives),
      plans,
      ...(recommended && { recommended }),
      diagnosis: [],
      warnings,
      effort: { seconds: (Date.now() - started) / 1000, solves },
    };
  };
}
