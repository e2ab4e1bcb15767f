/** Finishes a plan of the paper's front: it spends no time or risk that buys no coverage, and keeps no idle site. */
import type { Solution } from "@/lib/milp/mip";
import type { Question } from "@/lib/pareto/types";
import { type Objective, OBJECTIVES } from "../result";
import { closeSites } from "./close-sites";
import { type FixedSites, valueIn } from "./fixed-sites";

export const MINOR_WEIGHT = 1e-3;

interface Polish {
  primary: Objective;
  role: Question["role"];
  nearlyExact: boolean;
}

/**
 * With the primary objective held, minimises the others: in order for a corner, together for a cell.
 * The primary keeps the largest weight, as that changes no answer and lets the simplex start almost at the end.
 */
function minimiseOthers(fixed: FixedSites, start: Solution, { primary, role, nearlyExact }: Polish): Solution {
  const [second, third] = OBJECTIVES.filter((objective) => objective !== primary);
  const minor = nearlyExact ? 1 : MINOR_WEIGHT;
  const together = { [primary]: 1, [second]: minor, [third]: minor };
  if (role === "cell") return fixed.improve(start, [primary], together);
  const inOrder = fixed.improve(start, [primary], { ...together, [third]: minor * MINOR_WEIGHT });
  return fixed.improve(inOrder, [primary, second], together);
}

/** Closes each unused stretch where the plan stays feasible and gets no worse. */
export function closeLulls(fixed: FixedSites, solution: Solution): Solution {
  const { trimmed, lulls } = fixed.idleIn(solution);
  const limits = {
    ...fixed.holding(solution, "coverage"),
    time: valueIn(solution, "time"),
    risk: valueIn(solution, "risk"),
  };
  const weights = { coverage: 1, time: MINOR_WEIGHT, risk: MINOR_WEIGHT };
  return closeSites(fixed.model, { solution, open: trimmed }, lulls, (open) =>
    fixed.solve(open, limits, weights, solution),
  );
}

export function polishFlows(fixed: FixedSites, solution: Solution, polish: Polish): Solution {
  return closeLulls(fixed, minimiseOthers(fixed, solution, polish));
}
