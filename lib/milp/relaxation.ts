/**
 * A problem's LP relaxation, solved by column generation and kept warm between solves. The columns that HiGHS does not
 * hold are priced after each solve, so every bound and every proof of infeasibility holds for the whole problem.
 */
import { range, sumBy } from "es-toolkit";
import { BendersPool } from "./benders-cuts";
import { type Fixing, FREE } from "./fixing";
import type { LpStatus, Solver } from "./highs";
import type { SearchParameters } from "./parameters";
import type { Presolved } from "./presolve";
import { price, type Pricing } from "./pricing";
import { dot, type Problem, termsOf, weightedCosts } from "./problem";
import { type Basis, type BoundCut, RestrictedLp } from "./restricted-lp";
import type { Profiler } from "./statistics";
import { adoptBasis, describeBasis, type WarmStart } from "./warm-start";

export interface LpRequest {
  fixing: Fixing;
  /** Where to start. Left out, that is where the last solve ended. */
  basis?: Basis;
  /** Give up once the optimum is proved to be at least this. */
  cutoff?: number;
  /** Columns left out may be worth this fraction of the optimum. The bound allows for them. */
  tolerance: number;
  /** Take HiGHS's word that the cut-off is reached, within the tolerance. That proves nothing. */
  heuristic?: boolean;
  /** As `Date.now()`. */
  deadline: number;
}

export interface LpSolution {
  status: "optimal";
  /** The weighted sum here, and the least that it could be with all columns. */
  value: number;
  bound: number;
  objectives: number[];
  /** For all columns, in the presolved problem's units. */
  scaled: Float64Array;
  basis: Basis;
  /** The next three hold a number for each binary. First, its value. */
  binaries: Float64Array;
  reducedCosts: Float64Array;
  /** Σ |entry × dual| over the rows that it takes part in. */
  dualWeights: Float64Array;
}

export type LpResult = LpSolution | { status: Exclude<LpStatus, "optimal">; bound: number };

export class Relaxation {
  solves = 0;
  /** Of the last solve that had a solution. */
  lastBasis?: Basis;
  /** What each binary may be in the problem itself. */
  readonly rootFixing: Fixing;
  readonly benders: BendersPool;
  private readonly lp: RestrictedLp;
  /** The solve that last used each column; never passed for those that are always held. */
  private readonly lastUsed: Float64Array;
  private weights: number[] = [];
  /** The true weighted sum is HiGHS's objective times this. */
  private costUnit = 1;
  private rescaled = false;

  /** `lazy` names the columns that are probably 0, which start outside HiGHS. */
  constructor(
    solver: Solver,
    private readonly presolved: Presolved,
    lazy: (column: number) => boolean,
    private readonly parameters: SearchParameters,
    private readonly profiler: Profiler,
  ) {
    const { lower, upper, binaries } = presolved.problem;
    this.rootFixing = Int8Array.from(binaries, (column) => (lower[column] === upper[column] ? lower[column] : FREE));
    this.benders = new BendersPool(presolved, parameters.benders.poolSize);
    // The first column is among them because HiGHS will not solve a model with none.
    const always = range(lower.length).filter(
      (column) =>
        column === 0 || presolved.isBinary[column] || lower[column] !== 0 || (upper[column] > 0 && !lazy(column)),
    );
    this.lastUsed = new Float64Array(lower.length);
    for (const column of always) this.lastUsed[column] = Infinity;
    this.lp = new RestrictedLp(solver, presolved, always, parameters.lp, profiler);
  }

  setWeights(weights: number[]): void {
    if (weights.every((weight, objective) => weight === this.weights[objective])) return;
    const { problem, objectiveUnits } = this.presolved;
    const costs = weightedCosts(
      problem,
      objectiveUnits.map((unit, row) => unit * (weights[row] ?? 0)),
    );
    const largest = costs.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0) || 1;
    this.weights = weights;
    this.rescaled = false;
    this.costUnit = largest / this.parameters.lp.largestCost;
    this.lp.setCosts(costs, 1 / this.costUnit);
  }

  setLimits(limits: number[]): void {
    this.presolved.objectiveUnits.forEach((unit, row) => this.lp.setRowLimit(row, (limits[row] ?? Infinity) / unit));
  }

  solve({ fixing, basis, cutoff = Infinity, tolerance, heuristic, deadline }: LpRequest): LpResult {
    if (this.presolved.infeasible) return { status: "infeasible", bound: Infinity };
    const { lp } = this;
    if (basis) lp.restore(basis);
    lp.fix(fixing);
    this.solves++;
    const degenerate = this.weights.filter((weight) => weight !== 0).length <= 1;
    let [bound, stopAt] = [-Infinity, cutoff];
    for (;;) {
      const status = lp.solve(stopAt / this.costUnit, deadline, degenerate);
      if (status === "timeLimit" || status === "failed") return { status, bound };
      if (status === "infeasible") {
        if (this.priceInfeasibility()) continue;
        return { status, bound: Infinity };
      }
      const { values, duals } = lp.solution();
      const pricing = this.price(duals, "duals");
      const size = Math.abs(pricing.bound + pricing.missing);
      bound = Math.max(bound, pricing.bound * this.costUnit);
      if (bound >= cutoff || (heuristic && status === "cutoff" && pricing.missing <= tolerance * size)) {
        this.keepCut(pricing);
        return { status: "cutoff", bound };
      }
      if (status === "cutoff") {
        if (!this.addColumns(pricing)) stopAt = Infinity;
      } else if (size < 1 && !this.rescaled) {
        this.rescale(size);
      } else if (pricing.missing <= tolerance * size || !this.addColumns(pricing)) {
        this.keepCut(pricing);
        return this.solutionFrom(values, pricing);
      }
    }
  }

  /** Adds "column ≤ its bound × its indicator" wherever the solution breaks it. Returns whether any was added. */
  separate({ scaled }: LpSolution): boolean {
    const { indicators, problem } = this.presolved;
    return this.profiler.measure("boundCuts", () => {
      const cuts = this.lp.columns.flatMap((column): BoundCut[] => {
        const binary = indicators[column];
        return binary >= 0 &&
          scaled[column] / problem.upper[column] > scaled[binary] + this.parameters.cuts.minViolation
          ? [{ column, binary }]
          : [];
      });
      this.lp.addCuts(cuts);
      return cuts.length > 0;
    });
  }

  /** Goes back to a basis and sheds what recent solves have not used. All bases but the one returned become void. */
  restartFrom(basis: Basis): Basis {
    this.lastBasis = undefined;
    return this.lp.keepOnly(basis, (column) => this.lastUsed[column] > this.solves - this.parameters.pricing.maxAge);
  }

  describe(basis: Basis, within?: Problem): WarmStart {
    return describeBasis(this.presolved, this.lp, basis, within);
  }

  adopt(start: WarmStart): Basis {
    this.markUsed([...start.columns.keys()]);
    const basis = adoptBasis(this.presolved, this.lp, start);
    this.lp.restore(basis);
    return basis;
  }

  /** A solution's value for every column, in the problem's own units. */
  valuesOf({ scaled }: LpSolution): Float64Array {
    return scaled.map((value, column) => value * this.presolved.columnUnits[column]);
  }

  dispose(): void {
    this.lp.dispose();
  }

  private price(duals: Float64Array, kind: "duals" | "ray"): Pricing {
    return this.profiler.measure("pricing", () => price(this.presolved, this.lp, duals, kind));
  }

  /** An optimum that is tiny beside the largest cost would drown in HiGHS's absolute tolerances. */
  private rescale(optimum: number): void {
    const { maxRescaling, largestCost } = this.parameters.lp;
    const factor = Math.min(maxRescaling, largestCost / optimum);
    this.rescaled = true;
    this.costUnit /= factor;
    this.lp.setCosts(this.lp.data.costs, factor);
  }

  private keepCut({ cut }: Pricing): void {
    const weights = cut.weights.map((weight, objective) => weight + (this.weights[objective] ?? 0) / this.costUnit);
    this.benders.add({ ...cut, weights });
  }

  private addColumns(pricing: Pricing): boolean {
    const rows = this.presolved.problem.rowLower.length;
    const best = pricing.entering().slice(0, Math.ceil(this.parameters.pricing.columnsPerRow * rows));
    this.lp.addColumns(best);
    this.markUsed(best);
    return best.length > 0;
  }

  private markUsed(columns: number[]): void {
    for (const column of columns) this.lastUsed[column] = Math.max(this.lastUsed[column], this.solves);
  }

  /** Farkas pricing. Adds the columns that could make the LP feasible, or returns false if none can. */
  private priceInfeasibility(): boolean {
    const ray = this.lp.dualRay();
    const pricing = ray && this.price(ray, "ray");
    if (pricing && pricing.bound > 0) {
      this.benders.add(pricing.cut);
      return false;
    }
    if (pricing && pricing.bound + pricing.missing > 0 && this.addColumns(pricing)) return true;
    const { upper } = this.presolved.problem;
    const rest = range(upper.length).filter((column) => !this.lp.holds(column) && upper[column] > 0);
    this.lp.addColumns(rest);
    return rest.length > 0;
  }

  private solutionFrom(values: Float64Array, { bound, missing, cut, duals }: Pricing): LpSolution {
    const { problem, entries, objectiveUnits } = this.presolved;
    const { lp, costUnit } = this;
    const scaled = new Float64Array(problem.lower.length);
    lp.columns.forEach((column, place) => (scaled[column] = values[place]));
    this.markUsed(lp.columns.filter((column) => scaled[column] > 0));
    const dualWeight = (column: number): number =>
      Math.abs(lp.data.costs[column]) + sumBy(termsOf(entries, column), ([row, value]) => Math.abs(value * duals[row]));
    return {
      status: "optimal",
      value: (bound + missing) * costUnit,
      bound: bound * costUnit,
      objectives: objectiveUnits.map((unit, row) => unit * dot(problem.rows, row, scaled)),
      scaled,
      basis: (this.lastBasis = lp.basis()),
      binaries: Float64Array.from(problem.binaries, (column) => scaled[column]),
      reducedCosts: cut.coefficients.map((coefficient) => coefficient * costUnit),
      dualWeights: Float64Array.from(problem.binaries, (column) => dualWeight(column) * costUnit),
    };
  }
}
