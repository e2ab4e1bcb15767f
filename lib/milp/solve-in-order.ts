/** One part's LP with its binaries fixed: its goals in order. */
import type { Evening } from "./evening";
import { sparse, type SparseVector } from "./problem";
import type { LpResult, LpSolution, Relaxation } from "./relaxation";

export interface FixedRequest {
  /** May hold fractions. */
  fixing: ArrayLike<number>;
  limits: number[];
  /** The weights of the objectives in each goal. Each goal is minimised with those before it held at their best. */
  goals: number[][];
  /** For each goal, one to solve before it and not hold. One with few ties keeps the simplex from wandering among equal solutions. */
  warmUps?: (number[] | undefined)[];
  /** The shares are evened out, and held, before the goal with this number, which is not the first. */
  evening?: Evening & { before: number };
  /** It gives up once its first solve is proved to reach this. */
  cutoff?: number;
  tolerance: number;
  deadline: number;
}

export interface PartAnswer {
  /** The LP of the first goal. */
  first: LpResult;
  /** The solution after the last goal. */
  last?: { objectives: number[]; scaled: SparseVector };
}

export function solveInOrder(lp: Relaxation, request: FixedRequest): PartAnswer {
  const { limits, goals, warmUps = [], evening } = request;
  const solve = (weights: number[], cutoff = Infinity): LpResult => {
    lp.setWeights(weights);
    return lp.solve({ ...request, cutoff, byBounds: true });
  };
  lp.setLimits(limits);
  const start = solve(warmUps[0] ?? goals[0], request.cutoff);
  if (start.status === "cutoff") lp.release(lp.lastBasis);
  const first = warmUps[0] && start.status === "optimal" ? solve(goals[0]) : start;
  if (first.status !== "optimal") return { first };
  let last = first;
  for (let goal = 1; goal < goals.length; goal++) {
    lp.holdOptimum(last);
    if (evening?.before === goal && !lp.holdEven(last, evening, request)) break;
    const warmUp = warmUps[goal];
    if (warmUp) solve(warmUp);
    const next = solve(goals[goal]);
    if (next.status !== "optimal") break;
    last = next;
  }
  lp.release((start as LpSolution).basis);
  return { first, last: { objectives: last.objectives, scaled: sparse(last.scaled) } };
}
