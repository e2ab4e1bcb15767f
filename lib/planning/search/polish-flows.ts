/** Finishes a plan of the paper's front: it spends no time or risk that buys no coverage, and keeps no idle site. */
import type { Solution } from "@/lib/milp/mip";
import type { Question } from "@/lib/pareto/types";
import { type Objective, OBJECTIVES } from "../result";
import { closeSites } from "./close-sites";
import { type FixedSites, type Goal, valueIn } from "./fixed-sites";

const ROUNDING = 1e-9;

/** Closes each unused stretch where the plan stays feasible and gets no worse. `solution` is the best for the goals. */
export function closeLulls(fixed: FixedSites, solution: Solution, goals: Goal[]): Solution {
  const { trimmed, lulls } = fixed.idleIn(solution);
  return closeSites(fixed.model, { solution, open: trimmed }, lulls, (open) => {
    const other = fixed.solve(open, goals, solution);
    const isNoWorse = (measure: Objective): boolean =>
      valueIn(other!, measure) <= valueIn(solution, measure) + ROUNDING * Math.abs(valueIn(solution, measure));
    return other && OBJECTIVES.filter((measure) => goals.flat().includes(measure)).every(isNoWorse) ? other : undefined;
  });
}

/** With the primary objective held, minimises the others: in order for a corner, together for a cell. */
export function polishFlows(fixed: FixedSites, start: Solution, primary: Objective, role: Question["role"]): Solution {
  const others = OBJECTIVES.filter((objective) => objective !== primary);
  const goals = role === "cell" ? [primary, others] : [primary, ...others];
  return closeLulls(fixed, fixed.improve(start, goals), goals);
}
