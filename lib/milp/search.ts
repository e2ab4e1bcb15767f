/** Solves one problem under one goal after another, each from the warm state that the last one left. */
import { type Aim, sizeOf } from "./aim";
import { Decomposition } from "./benders/decomposition";
import type { Structure } from "./benders/structure";
import { branchAndBound } from "./branch-and-bound";
import { diveFromStart } from "./diving";
import { boundAt, ProofPool, sumOfProofs } from "./dual-proofs";
import { type Fixing, type Flips, singleFlips } from "./fixing";
import { Solver } from "./highs";
import { lazinessOf } from "./lazy-columns";
import { Memory } from "./memory";
import type { Answer, Solution } from "./mip";
import { type ParameterChanges, parametersWith } from "./parameters";
import { type Presolved, presolve } from "./presolve";
import type { Problem } from "./problem";
import type { Basis, LpTools } from "./restricted-lp";
import { SearchState } from "./search-state";
import type { FixedRequest } from "./solve-in-order";
import type { Helpers, PartErrand, PartReply } from "./split-lp";
import { Profiler, type SearchStatistics } from "./statistics";
import { tieBreaking, type Ties } from "./tie-breaking";
import { Tree } from "./tree";
import type { Findings, Lesson, WarmStart } from "./warm-start";
import { WholeLp } from "./whole-lp";

/** The tree aims a little inside the gap, so that rounding cannot carry a result outside it. */
const GAP_MARGIN = 0.99;
const SMALLEST_GAP = 1e-9;
/** A solution that just meets what is needed must not be cut off by rounding. */
const NEEDED_MARGIN = 1e-6;

export interface SearchRequest extends Aim {
  /** The most that each objective may be; `Infinity` or missing for no limit. */
  limits: number[];
  ties?: Ties;
  /** Choices of all binaries to try first. */
  starts?: Fixing[];
  /** The value of a solution that the caller has. Only a better one is returned. */
  primalBound?: number;
  /** A proved bound on the value that the caller has. */
  dualBound?: number;
  /** As `Date.now()`. */
  deadline?: number;
  /** Is told the LP solves so far, and whether a solution was found. */
  shouldStop?(solves: number, found: boolean): boolean;
  onIncumbent?(solution: Solution, dualBound: number): void;
}

export type Goals = Pick<FixedRequest, "limits" | "goals" | "warmUps" | "evening"> & {
  fixing: Fixing;
  deadline?: number;
  /** It may give up once the first goal is proved to be above this. */
  needed?: number;
};

/** These change only how fast the search is. */
export interface SearchHints {
  /** Columns that are probably 0, and so are left to pricing: the kind of each, as in `Laziness`. */
  lazy?: Int32Array;
  /** For a binary column: dives settle the lower ranks first, and the tree branches on the leading ranks first. */
  rank?(column: number): number;
  /** What local search may do to a choice of all binaries. Left out, it flips single ones. */
  moves?(fixing: Fixing): Flips[];
  /** With it, the tree works on a small Benders master. */
  structure?: Structure;
  parameters?: ParameterChanges;
}

export interface SearchOptions extends SearchHints {
  /** For each objective, a value that no solution exceeds. This carries the proof: one that is too low prunes solutions. */
  ceilings?: number[];
}

export class Search {
  /** One for each objective. */
  private readonly memories: Memory[];
  private readonly decomposition?: Decomposition;
  private readonly proofs: ProofPool;
  private readonly whole: WholeLp;
  /** Of the master, or of the whole LP where there is none. */
  private rootBasis?: Basis;
  private last?: SearchState;

  private constructor(
    readonly problem: Problem,
    presolved: Presolved,
    private readonly options: SearchOptions,
    private readonly tools: LpTools,
  ) {
    const { structure, lazy } = options;
    this.memories = problem.objectives.map(() => new Memory(problem.binaries.length));
    if (structure && !presolved.infeasible)
      this.decomposition = new Decomposition(problem, presolved, structure, tools);
    this.whole = new WholeLp(
      presolved,
      this.decomposition !== undefined,
      lazinessOf(tools.parameters.pricing.isUsed ? lazy : undefined),
      tools,
    );
    this.proofs = new ProofPool(presolved, tools.parameters.localSearch.poolSize);
  }

  /** Every column must have a finite upper bound, given or implied by the rows. */
  static async create(problem: Problem, options: SearchOptions = {}): Promise<Search> {
    const [parameters, profiler] = [parametersWith(options.parameters), new Profiler()];
    const tools: LpTools = { newSolver: await Solver.forWarmLps(), parameters, profiler, activity: "simplex" };
    return profiler.measure(
      "presolve",
      () => new Search(problem, presolve(problem, parameters.presolve), options, tools),
    );
  }

  minimise(request: SearchRequest): Answer {
    const { parameters, profiler } = this.tools;
    const {
      primary,
      charges,
      constant,
      negligible = 0,
      limits,
      ties = { objectives: [], expectedSize: 0 },
      deadline = Infinity,
    } = request;
    const gap = Math.max(request.gap, SMALLEST_GAP) * GAP_MARGIN;
    const aim = { primary, charges, constant, gap, negligible: negligible * GAP_MARGIN };
    const ceilings = this.ceilingsWithin(limits);
    const { weights, offset } = tieBreaking(aim, ceilings, ties, parameters.tieBreaking);
    const tools = this.toolsFor(request);
    const basis = tools.lp.lastBasis && this.rootBasis;

    const solvesBefore = this.solves;
    const missedSize = (): boolean =>
      offset > 0 && parameters.tieBreaking.sizeMiss * sizeOf(aim, state.primalBound) < ties.expectedSize;
    const state: SearchState = new SearchState(tools, {
      ...aim,
      expectedSize: ties.expectedSize,
      weights,
      limits,
      continuousLimits: this.whole.continuousOnly(limits),
      ceilings,
      offset,
      primalBound: request.primalBound ?? Infinity,
      deadline,
      shouldStop: () =>
        missedSize() ||
        Date.now() >= deadline ||
        (request.shouldStop?.(this.solves - solvesBefore, state.incumbent !== undefined) ?? false),
      onIncumbent: (incumbent) => request.onIncumbent?.(incumbent, tree.dualBound),
    });
    this.last = state;
    const tree = new Tree(state, request.dualBound ?? -Infinity, basis);
    for (const start of request.starts ?? []) profiler.measure("dives", () => diveFromStart(state, start, basis));
    const root = branchAndBound(state, tree);
    if (root) this.rootBasis = root.basis;
    if (state.incumbent) tools.memory.keepSolution(state.incumbent.fixing);
    const start = this.decomposition && tools.whole.single && tools.whole.warmStart();
    if (start) tools.memory.keepStart(limits, start);

    const solution = state.incumbent?.solution;
    const { primalBound } = state;
    const { dualBound } = tree;
    if (missedSize()) {
      const resized = { ...ties, expectedSize: sizeOf(aim, primalBound) };
      const used = this.solves - solvesBefore;
      const shouldStop = (solves: number, found: boolean): boolean =>
        request.shouldStop?.(used + solves, found || solution !== undefined) ?? false;
      const again = this.minimise({ ...request, ties: resized, primalBound, dualBound, starts: [], shouldStop });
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

  /** With all binaries fixed, minimises the goals in order. Returns nothing if it finds no solution within the limits. */
  solveFixed(goals: Goals): Solution | undefined {
    const [lp, request] = [this.whole.withLimits(goals.limits), this.fixedRequest(goals)];
    const { results, solution } = this.tools.profiler.measure("fixedSolves", () => lp.solve(request));
    if (solution) this.proofs.add(sumOfProofs(results.map(({ result }) => result.proof!)));
    return solution?.expand();
  }

  /** False where it is known, with no LP of the whole problem, that these binaries leave `objective` above its limit. */
  mayMeet(fixing: Fixing, limits: number[], objective: number): boolean {
    const ceilings = this.ceilingsWithin(limits);
    if (
      this.proofs.bounds({ primary: objective }, ceilings).some((bound) => boundAt(bound, fixing) > limits[objective])
    )
      return false;
    const master = this.decomposition?.master;
    if (!master) return true;
    master.setWeights(ceilings.map((_, other) => +(other === objective)));
    master.setLimits(limits.with(objective, Infinity));
    const cutoff = limits[objective] + NEEDED_MARGIN * Math.abs(limits[objective]);
    const { bound, proof } = master.solve({ fixing, cutoff, tolerance: 0, deadline: Infinity });
    if (proof) this.proofs.add(proof);
    return bound <= limits[objective];
  }

  /** From now on, large parts of an LP are offered to these. */
  useHelpers(helpers: Helpers | undefined): void {
    this.tools.helpers = helpers;
  }

  /** For a search on the same problem. */
  runErrand(errand: PartErrand): PartReply | undefined {
    return this.whole.withLimits([]).runErrand(errand);
  }

  /** Says early that these objectives will get limits, which spares making the whole LP twice. */
  expectLimitsOn(objectives: number[]): void {
    this.whole.allowLimitsOn(objectives);
  }

  /** The state after the last LP of the whole problem, for `startFrom`. */
  warmStart(): WarmStart | undefined {
    return this.whole.warmStart();
  }

  /** Before the first search, takes over the state of a search on a similar problem, renumbered for this one. */
  startFrom(start: WarmStart | undefined): void {
    this.whole.startFrom(start);
  }

  /** What the latest Benders cuts were made from, oldest first. */
  get lessons(): readonly Lesson[] {
    return this.decomposition?.lessons ?? [];
  }

  /** Takes the lessons of a search on this problem or a similar one, by this one's numbers. */
  adopt(lessons: readonly Lesson[]): void {
    this.decomposition?.adopt(lessons);
  }

  /** What the present search, or else the last one, has learnt since the last call. */
  takeFindings(): Findings | undefined {
    const { last, decomposition } = this;
    if (!last || !decomposition) return undefined;
    const { primary, limits } = last.goal;
    const [fixing, start] = [last.incumbent?.fixing, this.whole.warmStart()];
    return { primary, limits, fixing, start, lessons: decomposition.takeUnshared() };
  }

  /** Takes the findings of another search on the same problem. */
  hear({ primary, limits, fixing, start, lessons }: Findings): void {
    this.adopt(lessons);
    if (fixing) this.memories[primary].keepSolution(fixing);
    if (start) this.memories[primary].keepStart(limits, start);
  }

  fixingOf({ values }: Solution): Fixing {
    return Int8Array.from(this.problem.binaries, (column) => Math.round(values[column]));
  }

  /** Where the time went since the last call. */
  takeStatistics(): SearchStatistics {
    return this.tools.profiler.take();
  }

  dispose(): void {
    this.whole.dispose();
    this.decomposition?.master.dispose();
  }

  /** LP solves so far, with those of the master at their weight. */
  private get solves(): number {
    return (
      this.whole.solves + (this.decomposition?.master.solves ?? 0) / this.tools.parameters.benders.masterSolvesPerSolve
    );
  }

  /** Brings the LPs to where this search starts best. */
  private toolsFor({ primary, limits }: SearchRequest): SearchState["tools"] {
    const { newSolver, parameters, profiler } = this.tools;
    const { rank = () => 0, moves = singleFlips } = this.options;
    const [whole, memory] = [this.whole.withLimits(limits), this.memories[primary]];
    const { decomposition } = this;
    const nearest = decomposition && (whole.single || !whole.hasBasis) && memory.nearestStart(limits);
    if (nearest) whole.startFrom(nearest);
    return {
      lp: decomposition?.master ?? whole.single!,
      whole,
      decomposition,
      proofs: this.proofs,
      memory,
      ranks: this.problem.binaries.map(rank),
      moves,
      newSolver,
      parameters,
      profiler,
    };
  }

  /** The last search's LP has few ties and its basis is at hand, so it goes first where it aims the same way. */
  private fixedRequest({ deadline = Infinity, needed = Infinity, ...request }: Goals): FixedRequest {
    const { primary = -1, charges = [], offset = 0 } = this.last?.goal ?? {};
    // The cut-off allows for the ties, but not for the charges.
    const weights = this.last?.goal.weights.map((weight, objective) => (charges[objective] ? 0 : weight));
    const warmUp =
      request.goals[0][primary] > 0 && weights?.some((weight, objective) => weight !== request.goals[0][objective])
        ? weights
        : undefined;
    const warmUps = [warmUp, ...(request.warmUps ?? []).slice(1)];
    const cutoff = needed + (warmUp ? offset : 0) + NEEDED_MARGIN * Math.abs(needed);
    return { ...request, warmUps, cutoff, deadline, tolerance: this.tools.parameters.pricing.fixedTolerance };
  }

  private ceilingsWithin(limits: number[]): number[] {
    return this.problem.objectives.map((_, objective) =>
      Math.min(limits[objective] ?? Infinity, this.options.ceilings?.[objective] ?? Infinity),
    );
  }
}
