/** What the heuristics and the tree share during one search. It owns the incumbent, and makes every LP solve for them. */
import type { Fixing } from "./fixing";
import type { MasterResult } from "./master-search";
import { gapBase } from "./mip";
import type { SearchParameters } from "./parameters";
import type { PseudoCosts } from "./pseudo-costs";
import type { LpResult, LpSolution, Relaxation } from "./relaxation";
import type { Basis } from "./restricted-lp";
import type { Profiler } from "./statistics";

/** What lasts from one search to the next. */
export interface SearchTools {
  lp: Relaxation;
  pseudoCosts: PseudoCosts;
  /** For each binary. Dives settle the lower ranks first, and the tree branches on the leading ranks first. */
  ranks: readonly number[];
  parameters: SearchParameters;
  profiler: Profiler;
}

export interface SearchGoal {
  /** The objective to minimise. */
  primary: number;
  gap: number;
  /** The most that each objective may be. */
  ceilings: number[];
  /** The LP's objective exceeds the primary one by at most this, through its tie-breaking terms. */
  offset: number;
  /** The value of a solution that the caller already has. */
  primalBound: number;
  deadline: number;
  shouldStop(): boolean;
  onIncumbent(solution: LpSolution): void;
}

/** Cut-offs and LP bounds are in the LP's objective. The primal and dual bounds are in the primary objective. */
export class SearchState {
  private best?: LpSolution;
  private timedOut = false;

  constructor(
    readonly tools: SearchTools,
    readonly goal: SearchGoal,
  ) {}

  get incumbent(): LpSolution | undefined {
    return this.best;
  }

  get primalBound(): number {
    return this.best?.objectives[this.goal.primary] ?? this.goal.primalBound;
  }

  get interrupted(): boolean {
    return this.timedOut || this.goal.shouldStop();
  }

  /** Work done on this problem, in simplex iterations. Unlike time, it is the same in every run. */
  get work(): number {
    const { lp, profiler, parameters } = this.tools;
    const { lpSolveWork, masterNodeWork } = parameters.schedule;
    return profiler.iterations + lpSolveWork * lp.solves + masterNodeWork * lp.benders.nodes;
  }

  /** What an LP must get below to improve on the incumbent by this share of the gap. */
  cutoff(share = 1): number {
    const { gap, offset } = this.goal;
    return this.primalBound === Infinity
      ? Infinity
      : this.primalBound - share * gap * gapBase(this.primalBound) + offset;
  }

  /**
   * `exact` gives a bound to prune by. `diving` is quicker and as feasible, but its bound is weak.
   * `none` makes do with the columns at hand.
   */
  solve(fixing: Fixing, basis: Basis | undefined, cutoff: number, pricing: "exact" | "diving" | "none"): LpResult {
    const { lp, parameters } = this.tools;
    const { gap, deadline } = this.goal;
    const gaps = { exact: parameters.pricing.tolerance, diving: parameters.pricing.divingTolerance, none: Infinity };
    const result = lp.solve({
      fixing,
      basis,
      cutoff,
      tolerance: gaps[pricing] * gap,
      heuristic: pricing === "diving",
      deadline,
    });
    this.timedOut ||= result.status === "timeLimit";
    return result;
  }

  /** Takes a solution whose binaries are whole, if it is the best so far. */
  offer(solution: LpSolution): void {
    if (solution.objectives[this.goal.primary] >= this.primalBound) return;
    this.best = solution;
    this.goal.onIncumbent(solution);
  }

  /** Offers the best solution for one choice of all binaries. */
  evaluate(fixing: Fixing): LpResult {
    const result = this.solve(fixing, this.best?.basis, this.cutoff(0), "exact");
    if (result.status === "optimal") this.offer(result);
    return result;
  }

  /** Asks the Benders cuts for a completion, near `guess`, that may improve on the incumbent by `share` of the gap. */
  solveMaster(fixing: Fixing, guess: Float64Array, share: number, nodeLimit: number): MasterResult {
    const { primary, ceilings, offset } = this.goal;
    const within = ceilings.with(primary, Math.min(ceilings[primary], this.cutoff(share) - offset));
    return this.tools.profiler.measure("bendersCuts", () =>
      this.tools.lp.benders.solveMaster(fixing, Int8Array.from(guess, Math.round), within, nodeLimit),
    );
  }
}
