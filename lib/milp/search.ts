/** Answers one question after another about a problem, each from the warm state that the last one left. */
import { BranchAndBound } from "./branch-and-bound";
import type { Answer, Solution } from "./mip";
import type { Problem } from "./problem";
import { PseudoCosts } from "./pseudo-costs";
import { type Fixing, type LpPoint, Relaxation } from "./relaxation";
import type { Snapshot } from "./working-set";

const E = process.env;
/** The share of the gap that tie-breaking may use up. */
const TIE_BREAK_SHARE = +(E.TB ?? 0.03);
/** The tree aims a little inside the gap, so that rounding cannot carry a result outside it. */
const GAP_MARGIN = 0.995;
const SMALLEST_GAP = 1e-9;
const POLISH_SLACK = 1e-7;
/** Room left on an objective that is held at its value. */
const HOLD_ROOM = 1e-10;

export interface SearchRequest {
  /** The objective to minimise. */
  lead: number;
  /** The most that each objective may be; `Infinity` or missing for no limit. */
  limits: number[];
  gap: number;
  /** About how large the lead objective will be. Given this, room under the limits breaks ties (AUGMECON's slack term). */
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
  /** For a binary column: dives settle the lower ranks first, and the tree branches on rank 0 before all others. */
  rank?(column: number): number;
  /** For each objective, a value that no solution exceeds. */
  ceilings?: number[];
}

export class Search {
  private readonly pseudoCosts = new Map<number, PseudoCosts>();
  private rootBasis?: Snapshot;

  private constructor(
    readonly problem: Problem,
    readonly lp: Relaxation,
    private readonly ranks: number[],
    private readonly ceilings: number[],
  ) {}

  /** Every column must have a finite upper bound, given or implied by the rows. */
  static async create(problem: Problem, { spare, rank = () => 1, ceilings = [] }: SearchHints = {}): Promise<Search> {
    return new Search(problem, await Relaxation.create(problem, spare), problem.binaries.map(rank), ceilings);
  }

  /** LP solves since it was created. */
  get solves(): number {
    return this.lp.solves;
  }

  minimise(request: SearchRequest): Answer {
    const { lead, limits, leadSize = 0, deadline = Infinity } = request;
    const gap = Math.max(request.gap, SMALLEST_GAP) * GAP_MARGIN;
    // Each limited objective is weighed so that, at its limit, it adds one share: the bound is good but for their sum.
    const share = gap < 5e-5 ? 0 : (TIE_BREAK_SHARE * gap * leadSize) / 2;
    const most = (objective: number): number =>
      Math.min(limits[objective] ?? Infinity, this.ceilings[objective] ?? Infinity);
    const isLimited = (objective: number): boolean =>
      objective !== lead && most(objective) > 0 && most(objective) < Infinity;
    const objectives = [...this.problem.objectives.keys()];
    if (this.rootBasis) this.lp.restore(this.rootBasis);
    this.lp.prune();
    this.lp.setWeights(
      objectives.map((objective) => (objective === lead ? 1 : isLimited(objective) ? share / most(objective) : 0)),
    );
    this.lp.setLimits(limits);

    const costs = this.pseudoCosts.get(lead) ?? new PseudoCosts(this.problem.binaries.length);
    this.pseudoCosts.set(lead, costs);
    const solvesBefore = this.solves;
    const tree: BranchAndBound = new BranchAndBound(this.lp, costs, {
      gap,
      offset: share * objectives.filter(isLimited).length,
      valueOf: (point) => point.objectives[lead],
      toBeat: request.toBeat ?? Infinity,
      bound: request.bound ?? -Infinity,
      ranks: this.ranks,
      deadline,
      shouldStop: () =>
        Date.now() >= deadline || (request.shouldStop?.(this.solves - solvesBefore, tree.best !== undefined) ?? false),
      onSolution: (point) => request.onSolution?.(this.solutionAt(point), tree.bound),
    });
    for (const fixing of request.starts ?? []) tree.tryFixing(fixing);
    tree.start();
    tree.run();
    this.rootBasis = tree.rootBasis;

    const { bound, best, finished } = tree;
    const status = !finished ? "stopped" : bound === Infinity ? "infeasible" : "proved";
    return { status, bound, solution: best && this.solutionAt(best) };
  }

  /**
   * With all binaries fixed, minimises each weighted sum in turn. `held` says which objectives may then get no worse.
   * Returns nothing if the fixing allows no solution within the limits.
   */
  polish(fixing: Fixing, limits: number[], stages: number[][], deadline = Infinity): Solution | undefined {
    let best: LpPoint | undefined;
    let held = limits;
    this.lp.fix(fixing);
    for (const weights of stages) {
      this.lp.setLimits(held);
      this.lp.setWeights(weights);
      const outcome = this.lp.solve({ slack: POLISH_SLACK, deadline });
      if (E.VV)
        console.log(
          "  polish",
          outcome.status,
          this.lp.solves,
          this.lp.iterations,
          outcome.status === "optimal" && outcome.objectives.join(),
        );
      if (outcome.status !== "optimal") break;
      best = outcome;
      held = outcome.objectives.map((value, objective) =>
        Math.min(held[objective] ?? Infinity, weights[objective] > 0 ? holdAt(value) : Infinity),
      );
    }
    return best && this.solutionAt(best);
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

/** The limit that keeps an objective from getting worse than `value`. */
export function holdAt(value: number): number {
  return value + HOLD_ROOM * Math.abs(value);
}
