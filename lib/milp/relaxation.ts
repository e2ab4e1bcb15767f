/**
 * A problem's LP relaxation, kept warm between solves. HiGHS holds only the columns that have proved useful. The others
 * are priced after each solve, so every bound and every proof of infeasibility holds for the whole problem.
 */
import { range, sumBy } from "es-toolkit";
import { type Fixing, FREE } from "./fixing";
import { type Ending, Solver } from "./highs";
import { type Presolved, presolve } from "./presolve";
import { price, type Pricing, rowProofs } from "./pricing";
import { dot, type Problem, termsOf, weightedCosts } from "./problem";
import { ProofPool } from "./proofs";
import { adoptBasis, describeBasis, type WarmStart } from "./warm-start";
import { type Cut, type Snapshot, WorkingSet } from "./working-set";

const LARGEST_COST = 64;
const MAX_MAGNIFICATION = 1e4;
const CUT_VIOLATION = 0.02;
/** Columns added in one round, for each row of the problem. */
const COLUMNS_A_ROUND = 0.6;
/** A column that this many solves have not used may be dropped. */
const UNUSED_SOLVES = 50;
const TOLERANCE = { tight: 1e-9, loose: 1e-7 };
const DEVEX_PRICING = 1;

export interface LpRequest {
  /** Give up once the optimum is proved to be at least this. */
  cutoff?: number;
  /** Columns left out may be worth this fraction of the optimum. The bound allows for them. */
  slack: number;
  /** Take HiGHS's word that the cut-off is reached, within the slack. That proves nothing. */
  rough?: boolean;
  /** As `Date.now()`. */
  deadline: number;
}

export interface LpPoint {
  status: "optimal";
  /** The weighted sum here, and the least that it could be with all columns. */
  value: number;
  bound: number;
  objectives: number[];
  /** For all columns, in the presolved problem's units. */
  scaled: Float64Array;
  basis: Snapshot;
  /** The next three hold a number for each binary. */
  levels: Float64Array;
  reducedCosts: Float64Array;
  /** What the rows that it takes part in are worth, at the dual prices. */
  stakes: Float64Array;
}

export type LpOutcome = LpPoint | { status: Exclude<Ending, "optimal">; bound: number };

export class Relaxation {
  solves = 0;
  iterations = 0;
  /** What each binary may be in the problem itself. */
  readonly given: Fixing;
  readonly proofs: ProofPool;
  private readonly problem: Problem;
  private readonly held: WorkingSet;
  private readonly costs: Float64Array;
  /** The solve that last used each column; never passed for those that are always held. */
  private readonly lastUsed: Float64Array;
  private weights: number[] = [];
  /** The true weighted sum is HiGHS's objective times this. */
  private costUnit = 1;
  private magnified = false;
  /** The basis that HiGHS is at, if it is a known one. */
  private current?: Snapshot;

  private constructor(
    private readonly solver: Solver,
    private readonly presolved: Presolved,
    spare: (column: number) => boolean,
  ) {
    this.problem = presolved.problem;
    const { lower, upper, binaries } = this.problem;
    this.given = Int8Array.from(binaries, (column) => (lower[column] === upper[column] ? lower[column] : FREE));
    this.proofs = new ProofPool(rowProofs(presolved));
    this.costs = new Float64Array(lower.length);
    // The first column is among them because HiGHS will not solve a model with none.
    const always = range(lower.length).filter(
      (column) =>
        column === 0 || presolved.isBinary[column] || lower[column] !== 0 || (upper[column] > 0 && !spare(column)),
    );
    this.lastUsed = new Float64Array(lower.length);
    for (const column of always) this.lastUsed[column] = Infinity;
    this.held = new WorkingSet(solver, this.problem, this.costs, always);
  }

  /** `spare` names the columns that are probably 0, which start outside HiGHS. */
  static async create(problem: Problem, spare: (column: number) => boolean = () => false): Promise<Relaxation> {
    const options = { presolve: "off", simplex_scale_strategy: 0, simplex_dual_edge_weight_strategy: DEVEX_PRICING };
    return new Relaxation(await Solver.create(options), presolve(problem), spare);
  }

  setWeights(weights: number[]): void {
    if (weights.every((weight, objective) => weight === this.weights[objective])) return;
    this.weights = weights;
    this.costs.set(
      weightedCosts(
        this.problem,
        this.presolved.objectiveUnits.map((unit, row) => unit * (weights[row] ?? 0)),
      ),
    );
    this.costUnit = 1;
    this.magnified = false;
    this.scaleCosts(LARGEST_COST / (this.costs.reduce((largest, cost) => Math.max(largest, Math.abs(cost)), 0) || 1));
  }

  setLimits(limits: number[]): void {
    this.presolved.objectiveUnits.forEach((unit, row) => {
      this.problem.rowUpper[row] = (limits[row] ?? Infinity) / unit;
      this.solver.setRowBounds(row, -Infinity, this.problem.rowUpper[row]);
    });
  }

  fix(fixing: Fixing): void {
    const { binaries, lower, upper } = this.problem;
    binaries.forEach((column, binary) => {
      [lower[column], upper[column]] = fixing[binary] === FREE ? [0, 1] : [fixing[binary], fixing[binary]];
    });
    this.held.passBounds(binaries);
  }

  solve({ cutoff = Infinity, slack, rough, deadline }: LpRequest): LpOutcome {
    if (this.presolved.infeasible) return { status: "infeasible", bound: Infinity };
    this.solves++;
    this.current = undefined;
    let [bound, stopAt] = [-Infinity, cutoff];
    for (;;) {
      const ending = this.run(stopAt / this.costUnit, deadline);
      if (ending === "timeLimit" || ending === "failed") return { status: ending, bound };
      if (ending === "infeasible") {
        if (this.mendInfeasibility()) continue;
        return { status: ending, bound: Infinity };
      }
      const { values, duals } = this.solver.solution();
      const pricing = price(this.presolved, this.held, duals, this.costs);
      const size = Math.abs(pricing.bound + pricing.missing);
      bound = Math.max(bound, pricing.bound * this.costUnit);
      if (bound >= cutoff || (rough && ending === "cutoff" && pricing.missing <= slack * size)) {
        this.keepProof(pricing);
        return { status: "cutoff", bound };
      }
      if (ending === "cutoff") {
        if (!this.addColumns(pricing)) stopAt = Infinity;
      } else if (size < 1 && !this.magnified) {
        // The optimum is tiny beside the largest cost, and would drown in HiGHS's absolute tolerances.
        this.magnified = true;
        this.scaleCosts(Math.min(MAX_MAGNIFICATION, LARGEST_COST / size));
      } else if (pricing.missing <= slack * size || !this.addColumns(pricing)) {
        this.keepProof(pricing);
        return this.point(values, duals, pricing);
      }
    }
  }

  /** Adds "column ≤ its bound × its binary" wherever the point breaks it. Returns whether any was added. */
  addCuts({ scaled }: LpPoint): boolean {
    const cuts = this.held.columns.flatMap((column): Cut[] => {
      const binary = this.presolved.switches[column];
      return binary >= 0 && scaled[column] / this.problem.upper[column] > scaled[binary] + CUT_VIOLATION
        ? [{ column, binary }]
        : [];
    });
    this.held.addCuts(cuts);
    return cuts.length > 0;
  }

  restore(basis: Snapshot): void {
    if (basis !== this.current) this.held.restore(basis);
    this.current = basis;
  }

  /** Goes back to a basis and sheds what recent solves have not used. All snapshots but the one returned become void. */
  restartFrom(basis: Snapshot): Snapshot {
    return (this.current = this.held.keepOnly(basis, (column) => this.lastUsed[column] > this.solves - UNUSED_SOLVES));
  }

  describe(basis: Snapshot): WarmStart {
    return describeBasis(this.presolved, this.held, basis);
  }

  adopt(start: WarmStart): Snapshot {
    this.markUsed([...start.columns.keys()]);
    return adoptBasis(this.presolved, this.held, start);
  }

  /** A point's value for every column, in the problem's own units. */
  valuesOf({ scaled }: LpPoint): Float64Array {
    return scaled.map((value, column) => value * this.presolved.columnUnits[column]);
  }

  dispose(): void {
    this.solver.dispose();
  }

  private scaleCosts(factor: number): void {
    this.costUnit /= factor;
    for (let column = 0; column < this.costs.length; column++) this.costs[column] *= factor;
    this.solver.setCosts(Float64Array.from(this.held.columns, (column) => this.costs[column]));
  }

  /**
   * HiGHS's cost perturbation undoes a warm start, at four times the iterations, so it is off wherever further
   * objectives break the ties. On trouble it comes back with looser tolerances, and then with a fresh basis.
   */
  private run(stopAt: number, deadline: number): Ending {
    const breaksTies = this.weights.filter((weight) => weight !== 0).length > 1;
    for (const attempt of range(3)) {
      if (attempt === 2) this.solver.forgetBasis();
      this.solver.configure({
        objective_bound: Math.min(stopAt, 1e30),
        dual_simplex_cost_perturbation_multiplier: breaksTies && attempt === 0 ? 0 : 1,
        primal_feasibility_tolerance: attempt === 0 ? TOLERANCE.tight : TOLERANCE.loose,
        simplex_iteration_limit: attempt === 0 ? 1000 + 20 * this.problem.rowLower.length : 2 ** 31 - 1,
      });
      const ending = this.solver.run((deadline - Date.now()) / 1000);
      this.iterations += this.solver.iterations();
      // HiGHS judges its result against the largest bound in the model, and so may pass one that breaks a small bound.
      const sound = ending === "optimal" ? this.solver.primalError() <= TOLERANCE.loose : ending !== "failed";
      if (sound) return ending;
    }
    return "failed";
  }

  private keepProof({ proof }: Pricing): void {
    const weights = proof.weights.map((weight, objective) => weight + (this.weights[objective] ?? 0) / this.costUnit);
    this.proofs.add({ ...proof, weights });
  }

  private addColumns(pricing: Pricing): boolean {
    const best = pricing.promising().slice(0, Math.ceil(COLUMNS_A_ROUND * this.problem.rowLower.length));
    this.held.addColumns(best);
    this.markUsed(best);
    return best.length > 0;
  }

  private markUsed(columns: number[]): void {
    for (const column of columns) this.lastUsed[column] = Math.max(this.lastUsed[column], this.solves);
  }

  /** HiGHS's columns allow no solution. Adds those that could change that, or returns false if none can. */
  private mendInfeasibility(): boolean {
    const ray = this.solver.dualRay();
    const pricing = ray && price(this.presolved, this.held, ray);
    if (pricing && pricing.bound > 0) {
      this.proofs.add(pricing.proof);
      return false;
    }
    if (pricing && pricing.bound + pricing.missing > 0 && this.addColumns(pricing)) return true;
    const rest = range(this.costs.length).filter(
      (column) => this.held.places[column] < 0 && this.problem.upper[column] > 0,
    );
    this.held.addColumns(rest);
    return rest.length > 0;
  }

  private point(values: Float64Array, duals: Float64Array, { bound, missing, proof }: Pricing): LpPoint {
    const { binaries, rows } = this.problem;
    const scaled = new Float64Array(this.costs.length);
    this.held.columns.forEach((column, place) => (scaled[column] = values[place]));
    this.markUsed(this.held.columns.filter((column) => scaled[column] > 0));
    const stake = (column: number): number =>
      Math.abs(this.costs[column]) +
      sumBy(termsOf(this.held.entries, column), ([row, value]) => Math.abs(value * duals[row]));
    this.current = this.held.snapshot();
    return {
      status: "optimal",
      value: (bound + missing) * this.costUnit,
      bound: bound * this.costUnit,
      objectives: this.presolved.objectiveUnits.map((unit, row) => unit * dot(rows, row, scaled)),
      scaled,
      basis: this.current,
      levels: Float64Array.from(binaries, (column) => scaled[column]),
      reducedCosts: proof.coefficients.map((coefficient) => coefficient * this.costUnit),
      stakes: Float64Array.from(binaries, (column) => stake(column) * this.costUnit),
    };
  }
}
