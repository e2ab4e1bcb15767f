/** The paper's front: plans that trade coverage against time and risk, by the AUGMECON2 method. */
import { FRONT_OBJECTIVES, type Limits, type Plan, type SolveSettings } from "@/lib/model/result";
import { openAxis } from "@/lib/pareto/grid";
import { sweep } from "@/lib/pareto/sweep";
import type { Front, FrontPoint, Oracle, Point } from "@/lib/pareto/types";
import { asker, type MethodContext, type Plans } from "@/lib/search/ask";
import { NEARLY_EXACT_GAP } from "@/lib/search/aim";
import type { CheckedPlan } from "@/lib/search/task";
import type { Study } from "@/lib/study/schema";
import { frontTask } from "./task";

/** LP solves after which a search stops: with a plan, and without one. The whole grid waits for a `first` one. */
const MOST_SOLVES = {
  first: { found: 50, notFound: Infinity },
  quick: { found: 100, notFound: 300 },
  full: undefined,
};

interface PlanPoint extends Point {
  plan: CheckedPlan;
}

function pointOf(plan: CheckedPlan): PlanPoint {
  const { coverage, time, risk } = plan.objectives;
  return { plan, objectives: [-coverage, time, risk] };
}

function limitsOf([, time, risk]: number[]): Limits {
  return { ...(time < Infinity && { time }), ...(risk < Infinity && { risk }) };
}

function oracleFor(study: Study, { gap }: SolveSettings, context: MethodContext): Oracle<PlanPoint> {
  const ask = asker(frontTask, study, context, context.runner.lanes);
  return async ({ primary, limits, effort, ...asked }, lane, report) => {
    const isFirstCoveragePlan = primary === 0 && effort !== "quick" && asked.primalBound === Infinity;
    // Ties are broken over all choices of sites, which is worth it only for a corner that is proved.
    const breaksTies = asked.role === "corner" && gap <= NEARLY_EXACT_GAP && asked.seconds === Infinity;
    const question = {
      ...asked,
      primary: FRONT_OBJECTIVES[primary],
      limits: limitsOf(limits),
      gap,
      mostSolves: breaksTies ? undefined : MOST_SOLVES[effort],
      start: isFirstCoveragePlan ? (context.from ?? context.hint) : undefined,
    };
    const { plan, ...answer } = await ask(question, lane, (update) => report(pointOf(update.plan), update.bound));
    return { ...answer, point: plan && pointOf(plan) };
  };
}

/** A plan that has not changed since the last front stays the same object, so that it is stored only once. */
function plansReader(): (front: Front<PlanPoint>) => Plans {
  const written = new WeakMap<PlanPoint, Plan>();
  const planOf = ({ id, primary, limits, gap, point }: FrontPoint<PlanPoint>): Plan => {
    const known = written.get(point);
    if (known?.id === id && known.gap === gap) return known;
    const { objectives, ...rest } = point.plan;
    const plan = { id, objectives, optimised: FRONT_OBJECTIVES[primary], limits: limitsOf(limits), gap, ...rest };
    written.set(point, plan);
    return plan;
  };
  return ({ status, payoff, points }) => ({
    status,
    payoff: payoff.map(({ plan }) => plan.objectives),
    plans: points.map(planOf),
  });
}

export async function findFront(study: Study, settings: SolveSettings, context: MethodContext): Promise<Plans> {
  const { runner, signal, deadline, onPlans, onProgress } = context;
  const plansOf = plansReader();
  const front = await sweep(oracleFor(study, settings, context), {
    objectives: FRONT_OBJECTIVES.length,
    names: FRONT_OBJECTIVES,
    gap: settings.gap,
    cells: openAxis(settings.grid),
    lanes: runner.lanes,
    deadline,
    signal,
    onFront: (soFar) => onPlans(plansOf(soFar)),
    onProgress,
  });
  return plansOf(front);
}
