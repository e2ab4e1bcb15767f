/** Solves one problem under one goal after another, each from the warm state that the last one left. */
import { branchAndBound } from "./branch-and-bound";
import { diveFromStart } from "./diving";
import type { Fixing } from "./fixing";
import { Solver } from "./highs";
import { type Answer, gapBase, type Solution } from "./mip";
import { type ParameterChanges, parametersWith } from "./parameters";
import { presolve } from "./presolve";
import type { Problem } from "./problem";
import { PseudoCosts } from "./pseudo-costs";
import { type LpSolution, Relaxation } from "./relaxation";
import type { Basis } from "./restricted-lp";
import { SearchState, type SearchTools } from "./search-state";
import { Profiler, type SearchStatistics } from "./statistics";
import { Tree } from "./tree";
import type { WarmStart } from "./warm-start";

/** The tree aims a little inside the gap, so that rounding cannot carry a result outside it. */
const GAP_MARGIN = 0.99;
const SMALLEST_GAP = 1e-9;

export interface SearchRequest {
  /** The objective to minimise. */
  primary: number;
  /** The most that each objective may be; `Infinity` or missing for no limit. */
  limits: number[];
  gap: number;
  /** The objectives that break ties (AUGMECON's slack term), and about how large the primary one will be. */
  ties?: { objectives: number[]; expectedSize: number };
  /** Choices of all binaries to try first. */
  starts?: Fixing[];
  /** The value of a solution that the caller has. Only a better one is returned. */
  primalBound?: number;
  /** A proved bound on the primary objective that the caller has. */
  dualBound?: number;
  /** As `Date.now()`. */
  deadline?: number;
  /** Is told the LP solves so far, and whether a solution was found. */
  shouldStop?(solves: number, found: boolean): boolean;
  onIncumbent?(solution: Solution, dualBound: number): void;
}

interface Evaluation {
  fixing: Fixing;
  primary: number;
  limits: number[];
  /** Small weights on the other objectives for a first LP, which keep the simplex from wandering among equal solutions. */
  ties: number[];
  cutoff: number;
  deadline: number;
}

/** These change only how fast the search is. */
export interface SearchHints {
  /** Columns that are probably 0, and so are left to pricing. */
  lazy?(column: number): boolean;
  /** For a binary column: dives settle the lower ranks first, and the tree branches on the leading ranks first. */
  rank?(column: number): number;
  parameters?: ParameterChanges;
}

export interface SearchOptions extends SearchHints {
  /** For each objective, a value that no solution exceeds. This carries the proof: one that is too low prunes solutions. */
  ceilings?: number[];
}

export class Search {
  /** One for each objective. */
  private readonly pseudoCosts: PseudoCosts[];
  private rootBasis?: Basis;

  private constructor(
    readonly problem: Problem,
    private readonly tools: Omit<SearchTools, "pseudoCosts">,
    private readonly ceilings: number[],
  ) {
    this.pseudoCosts = problem.objectives.map(() => new PseudoCosts(problem.binaries.length));
  }

  /** Every column must have a finite upper bound, given or implied by the rows. */
  static async create(problem: Problem, options: SearchOptions = {}): Promise<Search> {
    const { lazy = () => false, rank = () => 0, ceilings = [] } = options;
    const [solver, parameters, profiler] = [
      await Solver.forWarmLp(),
      parametersWith(options.parameters),
      new Profiler(),
    ];
    const lp = profiler.measure(
      "presolve",
      () => new Relaxation(solver, presolve(problem, parameters.presolve), lazy, parameters, profiler),
    );
    return new Search(problem, { lp, ranks: problem.binaries.map(rank), parameters, profiler }, ceilings);
  }

  minimise(request: SearchRequest): Answer {
    const { lp, parameters, profiler } = this.tools;
    const { primary, limits, ties = { objectives: [], expectedSize: 0 }, deadline = Infinity } = request;
    const gap = Math.max(request.gap, SMALLEST_GAP) * GAP_MARGIN;
    const ceilings = this.ceilingsWithin(limits);
    const { weights, offset } = this.tieBreaking(primary, ceilings, gap, ties);
    this.rootBasis &&= lp.restartFrom(this.rootBasis);
    lp.setWeights(weights);
    lp.setLimits(limits);

    const solvesBefore = lp.solves;
    const missedSize = (): boolean =>
      offset > 0 && parameters.tieBreaking.sizeMiss * gapBase(state.primalBound) < ties.expectedSize;
    const state: SearchState = new SearchState(
      { ...this.tools, pseudoCosts: this.pseudoCosts[primary] },
      {
        primary,
        gap,
        ceilings,
        offset,
        primalBound: request.primalBound ?? Infinity,
        deadline,
        shouldStop: () =>
          missedSize() ||
          Date.now() >= deadline ||
          (request.shouldStop?.(lp.solves - solvesBefore, state.incumbent !== undefined) ?? false),
        onIncumbent: (incumbent) => request.onIncumbent?.(this.unscaled(incumbent), tree.dualBound),
      },
    );
    const tree = new Tree(state, request.dualBound ?? -Infinity, this.rootBasis);
    for (const start of request.starts ?? [])
      profiler.measure("dives", () => diveFromStart(state, start, this.rootBasis));
    this.rootBasis = branchAndBound(state, tree)?.basis ?? this.rootBasis;

    const solution = state.incumbent && this.unscaled(state.incumbent);
    const { primalBound } = state;
    const { dualBound } = tree;
    if (missedSize()) {
      const again = this.minimise({
        ...request,
        ties: { ...ties, expectedSize: gapBase(primalBound) },
        primalBound,
        dualBound,
        starts: [],
      });
      return { ...again, solution: again.solution ?? solution };
    }
    if (tree.incomplete && primalBound === Infinity) {
      throw new Error("HiGHS met numerical trouble. Look for figures that are far too large or too small.");
    }
    return {
      status: !tree.finished || tree.incomplete ? "stopped" : dualBound === Infinity ? "infeasible" : "proved",
      bound: dualBound,
      solution,
    };
  }

  /** With all binaries fixed, minimises a weighted sum. Returns nothing if it finds no solution within the limits. */
  solveFixed(fixing: Fixing, limits: number[], weights: number[], deadline = Infinity): Solution | undefined {
    const { lp, parameters, profiler } = this.tools;
    lp.setLimits(limits);
    lp.setWeights(weights);
    const tolerance = parameters.pricing.fixedTolerance;
    const result = profiler.measure("fixedSolves", () => lp.solve({ fixing, tolerance, deadline }));
    return result.status === "optimal" ? this.unscaled(result) : undefined;
  }

  /** The exact best value of one objective with all binaries fixed. Returns nothing unless that is at most the cut-off. */
  evaluate({ fixing, primary, limits, ties, cutoff, deadline }: Evaluation): Solution | undefined {
    const ceilings = this.ceilingsWithin(limits).with(primary, cutoff);
    const { lp, profiler } = this.tools;
    if (profiler.measure("bendersCuts", () => lp.benders.solveMaster(fixing, fixing, ceilings, 0)) === "infeasible")
      return undefined;
    const only = ties.map((_, objective) => +(objective === primary));
    const near = this.solveFixed(fixing, limits, ties.with(primary, 1), deadline);
    const exact = near && this.solveFixed(fixing, limits, only, deadline);
    return exact && exact.objectives[primary] <= cutoff ? exact : undefined;
  }

  /** The state at the last search's root, or after the last LP, for `startFrom`. `within` leaves out what was added to it. */
  warmStart(at: "root" | "last", within?: Problem): WarmStart | undefined {
    const { lp } = this.tools;
    const basis = at === "root" ? this.rootBasis : lp.lastBasis;
    return basis && lp.describe(basis, within);
  }

  /** Before the first search, takes over the state of a search on a similar problem, renumbered for this one. */
  startFrom(start: WarmStart): void {
    this.rootBasis = this.tools.lp.adopt(start);
  }

  fixingOf({ values }: Solution): Fixing {
    return Int8Array.from(this.problem.binaries, (column) => Math.round(values[column]));
  }

  /** Where the time went since the last call. */
  takeStatistics(): SearchStatistics {
    return this.tools.profiler.take();
  }

  dispose(): void {
    this.tools.lp.dispose();
  }

  private ceilingsWithin(limits: number[]): number[] {
    return this.problem.objectives.map((_, objective) =>
      Math.min(limits[objective] ?? Infinity, this.ceilings[objective] ?? Infinity),
    );
  }

  /** Each other objective is weighed to add at most an equal part of `offset`. Taking that off a bound carries the proof. */
  private tieBreaking(
    primary: number,
    ceilings: number[],
    gap: number,
    { objectives, expectedSize }: Required<SearchRequest>["ties"],
  ): { weights: number[]; offset: number } {
    const { gapShare, least } = this.tools.parameters.tieBreaking;
    const tied = objectives.filter(
      (objective) => objective !== primary && ceilings[objective] > 0 && ceilings[objective] < Infinity,
    );
    const offset = tied.length > 0 && gapShare * gap >= least ? gapShare * gap * expectedSize : 0;
    const weights = ceilings.map((ceiling, objective) =>
      tied.includes(objective) ? offset / tied.length / ceiling : +(objective === primary),
    );
    return { weights, offset };
  }

  private unscaled(solution: LpSolution): Solution {
    return { values: this.tools.lp.valuesOf(solution), objectives: solution.objectives };
  }
}
