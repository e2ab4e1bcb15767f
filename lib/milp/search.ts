/** Answers one question after another about a problem, each from the warm state that the last one left. */
import { BranchAndBound } from "./branch-and-bound";
import { diveFromStart } from "./dive";
import type { Fixing } from "./fixing";
import { Hunt } from "./hunt";
import { type Answer, gapBase, type Solution } from "./mip";
import type { Problem } from "./problem";
import { PseudoCosts } from "./pseudo-costs";
import { type LpPoint, Relaxation } from "./relaxation";
import type { WarmStart } from "./warm-start";
import type { Snapshot } from "./working-set";

/** The share of the gap that tie-breaking may use up, and the least that it can work with. */
const TIE_BREAK = { share: 0.05, least: 1e-6 };
/** Tie-breaking is weighed again when the lead objective turns out this much smaller than expected. */
const SIZE_MISS = 10;
/** The tree aims a little inside the gap, so that rounding cannot carry a result outside it. */
const GAP_MARGIN = 0.99;
const SMALLEST_GAP = 1e-9;
const POLISH_SLACK = 1e-7;
const HOLD_ROOM = 1e-9;

export interface SearchRequest {
  /** The objective to minimise. */
  lead: number;
  /** The most that each objective may be; `Infinity` or missing for no limit. */
  limits: number[];
  gap: number;
  /** About how large the lead objective will be. Given this, the others break ties: AUGMECON's slack term. */
  leadSize?: number;
  /** Choices of all binaries to try first. */
  starts?: Fixing[];
  /** The value of a solution that the caller has. Only a better one is returned. */
  toBeat?: number;
  /** A bound on the lead objective that the caller has. */
  bound?: number;
  /** As `Date.now()`. */
  deadline?: number;
  /** Is told the LP solves so far, and whether a solution was found. */
  shouldStop?(solves: number, found: boolean): boolean;
  onSolution?(solution: Solution, bound: number): void;
}

export interface SearchHints {
  /** Columns that are probably 0. */
  spare?(column: number): boolean;
  /** For a binary column: dives settle the lower ranks first, and the tree branches on ranks 0 and 1 before others. */
  rank?(column: number): number;
  /** For each objective, a value that no solution exceeds. */
  ceilings?: number[];
}

export class Search {
  private readonly pseudoCosts: PseudoCosts[];
  private rootBasis?: Snapshot;

  private constructor(
    readonly problem: Problem,
    private readonly lp: Relaxation,
    private readonly ranks: number[],
    private readonly ceilings: number[],
  ) {
    this.pseudoCosts = problem.objectives.map(() => new PseudoCosts(problem.binaries.length));
  }

  /** Every column must have a finite upper bound, given or implied by the rows. */
  static async create(problem: Problem, { spare, rank = () => 0, ceilings = [] }: SearchHints = {}): Promise<Search> {
    return new Search(problem, await Relaxation.create(problem, spare), problem.binaries.map(rank), ceilings);
  }

  minimise(request: SearchRequest): Answer {
    const { lp } = this;
    const { lead, limits, leadSize = 0, deadline = Infinity } = request;
    const gap = Math.max(request.gap, SMALLEST_GAP) * GAP_MARGIN;
    const most = this.problem.objectives.map((_, objective) =>
      Math.min(limits[objective] ?? Infinity, this.ceilings[objective] ?? Infinity),
    );
    // Each other objective is weighed to add at most an equal part of `offset`, so bounds are good but for that.
    const tied = [...most.keys()].filter(
      (objective) => objective !== lead && most[objective] > 0 && most[objective] < Infinity,
    );
    const offset = tied.length > 0 && TIE_BREAK.share * gap >= TIE_BREAK.least ? TIE_BREAK.share * gap * leadSize : 0;
    this.rootBasis &&= lp.restartFrom(this.rootBasis);
    lp.setWeights(
      most.map((value, objective) => (tied.includes(objective) ? offset / tied.length / value : +(objective === lead))),
    );
    lp.setLimits(limits);

    const solvesBefore = lp.solves;
    const missedSize = (): boolean => offset > 0 && SIZE_MISS * gapBase(hunt.bestLead) < leadSize;
    const hunt: Hunt = new Hunt(lp, this.pseudoCosts[lead], {
      lead,
      gap,
      most,
      offset,
      toBeat: request.toBeat ?? Infinity,
      ranks: this.ranks,
      deadline,
      shouldStop: () =>
        missedSize() ||
        Date.now() >= deadline ||
        (request.shouldStop?.(lp.solves - solvesBefore, hunt.best !== undefined) ?? false),
      onSolution: (point) => request.onSolution?.(this.solutionAt(point), tree.leadBound),
    });
    const tree = new BranchAndBound(hunt, request.bound ?? -Infinity, this.rootBasis);
    for (const fixing of request.starts ?? []) diveFromStart(hunt, fixing, this.rootBasis);
    tree.run();
    this.rootBasis = tree.root?.basis ?? this.rootBasis;

    const solution = hunt.best && this.solutionAt(hunt.best);
    const bound = tree.leadBound;
    if (missedSize()) {
      const again = this.minimise({
        ...request,
        leadSize: gapBase(hunt.bestLead),
        toBeat: hunt.bestLead,
        bound,
        starts: [],
      });
      return { ...again, solution: again.solution ?? solution };
    }
    if (tree.incomplete && hunt.bestLead === Infinity) {
      throw new Error("HiGHS met numerical trouble. Look for figures that are far too large or too small.");
    }
    return {
      status: !tree.finished || tree.incomplete ? "stopped" : bound === Infinity ? "infeasible" : "proved",
      bound,
      solution,
    };
  }

  /** With all binaries fixed, minimises a weighted sum. Returns nothing if it finds no solution within the limits. */
  polish(fixing: Fixing, limits: number[], weights: number[], deadline = Infinity): Solution | undefined {
    this.lp.fix(fixing);
    this.lp.setLimits(limits);
    this.lp.setWeights(weights);
    const outcome = this.lp.solve({ slack: POLISH_SLACK, deadline });
    return outcome.status === "optimal" ? this.solutionAt(outcome) : undefined;
  }

  /** The state of the last search, for `startFrom`. */
  warmStart(): WarmStart | undefined {
    return this.rootBasis && this.lp.describe(this.rootBasis);
  }

  /** Before the first search, takes over the state of a search on a similar problem, renumbered for this one. */
  startFrom(start: WarmStart): void {
    this.rootBasis = this.lp.adopt(start);
  }

  fixingOf({ values }: Solution): Fixing {
    return Int8Array.from(this.problem.binaries, (column) => Math.round(values[column]));
  }

  dispose(): void {
    this.lp.dispose();
  }

  private solutionAt(point: LpPoint): Solution {
    return { values: this.lp.valuesOf(point), objectives: point.objectives };
  }
}

/** The limit that keeps an objective from getting worse than `value`, but for rounding. */
export function holdAt(value: number): number {
  return value + HOLD_ROOM * Math.abs(value);
}
