/** What the heuristics and the tree share during one search. It owns the incumbent, and makes every LP solve for them. */
import { clamp, sumBy } from "es-toolkit";
import { type Aim, sizeOf, valueAt } from "./aim";
import type { Decomposition } from "./benders/decomposition";
import { type ProofPool, sumOfProofs } from "./dual-proofs";
import { type Fixing, FREE, type Flips } from "./fixing";
import type { Memory } from "./memory";
import type { Solution } from "./mip";
import type { LpResult, LpSolution, Relaxation } from "./relaxation";
import type { Basis, LpTools } from "./restricted-lp";
import type { Outcome, SplitLp } from "./split-lp";

/** What lasts from one search to the next. */
export interface SearchTools extends Pick<LpTools, "newSolver" | "parameters" | "profiler"> {
  /** The tree's LP: the master's where there is a decomposition, and otherwise the whole problem's. */
  lp: Relaxation;
  whole: SplitLp;
  decomposition?: Decomposition;
  proofs: ProofPool;
  memory: Memory;
  /** For each binary. */
  ranks: readonly number[];
  moves(fixing: Fixing): Flips[];
}

export interface SearchGoal extends Aim {
  /** Of all objectives in the LPs. */
  weights: number[];
  limits: number[];
  /** Only those on objectives with continuous columns. */
  continuousLimits: number[];
  /** About how large the value will be, before there is a solution. */
  expectedSize: number;
  /** The most that each objective may be. */
  ceilings: number[];
  /** The LP's objective exceeds the aim's value by at most this, through its tie-breaking terms. */
  offset: number;
  /** The value of a solution that the caller already has. */
  primalBound: number;
  deadline: number;
  shouldStop(): boolean;
  onIncumbent(solution: Solution): void;
}

export interface Incumbent {
  fixing: Fixing;
  solution: Solution;
}

/** This carries the proof: a part that was not reached says nothing. */
function boundIn({ results, solution }: Outcome): number {
  if (solution) return sumBy(results, ({ result }) => result.bound);
  return results.at(-1)?.result.status === "infeasible" ? Infinity : -Infinity;
}

/** Cut-offs and LP bounds are in the LP's objective. The primal and dual bounds are on the aim's value. */
export class SearchState {
  private best?: Incumbent;
  private readonly tried = new Map<string, number>();
  private timedOut = false;
  private isCautious = false;

  constructor(
    readonly tools: SearchTools,
    readonly goal: SearchGoal,
  ) {}

  get incumbent(): Incumbent | undefined {
    return this.best;
  }

  get primalBound(): number {
    return this.best ? valueAt(this.goal, this.best.solution.objectives) : this.goal.primalBound;
  }

  /** The gap, as a fraction of an LP's objective. That lacks the constant, and so may be far larger than the value's size. */
  private get lpGap(): number {
    const { gap, constant, expectedSize } = this.goal;
    const size = this.primalBound < Infinity ? this.sizeOf(this.primalBound) : expectedSize;
    return constant && size ? gap * Math.min(1, size / Math.abs(constant)) : gap;
  }

  sizeOf(value: number): number {
    return sizeOf(this.goal, value);
  }

  get interrupted(): boolean {
    return this.timedOut || this.goal.shouldStop();
  }

  /** What an LP must get below to improve on the incumbent by this share of the gap. */
  cutoff(share = 1): number {
    const { gap, offset } = this.goal;
    return this.primalBound === Infinity
      ? Infinity
      : this.primalBound - share * gap * this.sizeOf(this.primalBound) + offset;
  }

  /** An `exact` solve gives a bound to prune by. A `diving` one is quicker and as feasible, but its bound is weak. */
  solve(fixing: Fixing, basis: Basis | undefined, cutoff: number, kind: "exact" | "diving"): LpResult {
    const { lp, decomposition, proofs, parameters } = this.tools;
    const { weights, limits, deadline } = this.goal;
    const isRough = kind === "diving" && !decomposition;
    const tolerance = this.lpGap * (isRough ? parameters.pricing.divingTolerance : parameters.pricing.tolerance);
    lp.setWeights(weights);
    lp.setLimits(this.isCautious && kind === "diving" ? [...weights.map((_, each) => limits[each]), -1] : limits);
    const result = lp.solve({ fixing, basis, cutoff, tolerance, heuristic: kind === "diving", deadline });
    if (result.proof) proofs.add(result.proof);
    this.timedOut ||= result.status === "timeLimit";
    return result;
  }

  /** During `work`, the master's `diving` solves keep its reserve. They prove nothing then. */
  cautiously<T>(work: () => T): T {
    this.isCautious = true;
    const result = work();
    this.isCautious = false;
    return result;
  }

  /** A bound on the whole problem for this choice of all binaries, if it has been evaluated. */
  boundOf(fixing: Fixing): number | undefined {
    return this.tried.get(fixing.join(""));
  }

  /** Solves the whole problem for one choice of all binaries, and takes its solution if that is the best so far. Returns a bound on it. */
  evaluate(fixing: Fixing): number {
    const known = this.boundOf(fixing);
    if (known !== undefined) return known;
    const { decomposition } = this.tools;
    const inMaster = decomposition && this.solve(fixing, undefined, Infinity, "exact");
    const hoped = inMaster?.status === "optimal" ? inMaster : undefined;
    const outcome = this.solveFixed(fixing, this.goal.limits);
    decomposition?.learn(outcome.results, this.goal.weights, hoped);
    if (outcome.solution && valueAt(this.goal, outcome.solution.objectives) < this.primalBound) {
      this.best = { fixing, solution: outcome.solution.expand() };
      this.goal.onIncumbent(this.best.solution);
    }
    const bound = boundIn(outcome);
    if (!this.timedOut) this.tried.set(fixing.join(""), bound);
    return bound;
  }

  /**
   * Gets cuts at `binaries` near a solution of the master, and returns a bound there. Each closed binary is
   * opened a little, which gives true prices for opening it. That may leave no solution, so `Infinity` proves nothing.
   */
  cutAt(solution: LpSolution, binaries: Float64Array): number {
    const { lp, decomposition, parameters } = this.tools;
    const near = binaries.map((value, binary) =>
      lp.rootFixing[binary] !== FREE ? lp.rootFixing[binary] : clamp(value, parameters.benders.perturbation, 1),
    );
    const outcome = this.solveFixed(near, this.goal.continuousLimits);
    decomposition?.learn(outcome.results, this.goal.weights, solution);
    const slope = (binary: number): number =>
      sumBy(outcome.results, ({ result }) => result.proof?.coefficients[binary] ?? 0);
    return near.reduce((bound, value, binary) => bound + slope(binary) * (binaries[binary] - value), boundIn(outcome));
  }

  private solveFixed(fixing: ArrayLike<number>, limits: number[]): Outcome {
    const { whole, proofs, parameters } = this.tools;
    const { weights, deadline } = this.goal;
    const outcome = whole.solve({
      fixing,
      limits,
      goals: [weights],
      tolerance: parameters.pricing.tolerance * this.lpGap,
      deadline,
    });
    const results = outcome.results.map(({ result }) => result);
    const { status, proof } = results[results.length - 1];
    if (outcome.solution) proofs.add(sumOfProofs(results.map((result) => result.proof!)));
    else if (status === "infeasible" && proof) proofs.add(proof);
    this.timedOut ||= status === "timeLimit";
    return outcome;
  }
}
