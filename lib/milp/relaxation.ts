/**
 * A problem's LP relaxation, kept warm between solves. HiGHS holds only the columns that have proved useful. The others
 * are priced here after each solve, so every bound and every proof of infeasibility holds for the whole problem.
 */
import { range } from "@/lib/collections";
import { type Ending, Solver } from "./highs";
import { type Presolved, presolve } from "./presolve";
import { dot, type Problem } from "./problem";
import { type Cut, type Snapshot, WorkingSet } from "./working-set";

const E = process.env;
const LARGEST_COST = +(E.LC ?? 64);
const MAX_MAGNIFICATION = 1e4;
const CUT_VIOLATION = 0.02;
const DEVEX = +(E.EW ?? 1);
const [DUAL, PRIMAL] = [1, 4];

/** For each binary: 0, 1 or FREE. */
export type Fixing = Int8Array;
export const FREE = -1;

export interface LpRequest {
  /** Give up once the optimum is proved to be above this. */
  cutoff?: number;
  /** Columns left out may be worth this fraction of the optimum. The bound allows for them. */
  slack: number;
  /** As `Date.now()`. */
  deadline: number;
}

export interface LpPoint {
  status: "optimal";
  bound: number;
  /** The weighted sum at this point. */
  value: number;
  objectives: number[];
  /** Scaled, for all columns. */
  scaled: Float64Array;
  /** The next three hold a number for each binary. */
  levels: Float64Array;
  reducedCosts: Float64Array;
  /** What the rows that it takes part in are worth, at the dual prices. */
  stakes: Float64Array;
}

export type LpOutcome = LpPoint | { status: "cutoff" | "infeasible" | "timeLimit"; bound: number };

export class Relaxation {
  solves = 0;
  iterations = 0;
  runs = 0;
  runMs = 0;
  private readonly problem: Problem;
  private readonly costs: Float64Array;
  private readonly reduced: Float64Array;
  readonly held: WorkingSet;
  private readonly core: Uint8Array;
  /** What each binary may be in the problem itself. */
  readonly given: Fixing;
  /** The solve at which each column was last of use. */
  private readonly lastUsed: Int32Array;
  private weights: number[] = [];
  /** The true weighted sum is HiGHS's objective times this. */
  private costUnit = 1;
  private costsChanged = false;
  private perturbed = true;
  private magnified = false;

  private constructor(
    private readonly solver: Solver,
    private readonly presolved: Presolved,
    spare: (column: number) => boolean,
  ) {
    this.problem = presolved.problem;
    const { lower, upper, binaries } = this.problem;
    this.costs = new Float64Array(lower.length);
    this.reduced = new Float64Array(lower.length);
    this.lastUsed = new Int32Array(lower.length);
    this.given = Int8Array.from(binaries, (column) => (lower[column] === upper[column] ? lower[column] : FREE));
    this.core = Uint8Array.from(lower, (least, column) => +(least !== 0 || (upper[column] > 0 && !spare(column))));
    for (const column of binaries) this.core[column] = 1;
    this.held = new WorkingSet(
      solver,
      this.problem,
      this.costs,
      range(lower.length).filter((column) => this.core[column]),
    );
  }

  /** `spare` names the columns that are probably 0, which start outside HiGHS. */
  static async create(problem: Problem, spare: (column: number) => boolean = () => false): Promise<Relaxation> {
    const solver = await Solver.create({
      presolve: "off",
      primal_feasibility_tolerance: +(E.PT ?? 1e-9),
      simplex_scale_strategy: +(E.SC ?? 0),
      simplex_dual_edge_weight_strategy: DEVEX,
      ...JSON.parse(E.OPT ?? "{}"),
    });
    return new Relaxation(solver, presolve(problem), spare);
  }

  setWeights(weights: number[]): void {
    if (weights.every((weight, objective) => weight === this.weights[objective])) return;
    this.costsChanged = this.weights.length > 0;
    this.perturbed = weights.filter((weight) => weight !== 0).length === 1;
    this.weights = weights;
    const { starts, indices, values } = this.problem.rows;
    this.costs.fill(0);
    this.presolved.objectiveUnits.forEach((unit, row) => {
      for (let entry = starts[row]; entry < starts[row + 1]; entry++)
        this.costs[indices[entry]] += (weights[row] ?? 0) * unit * values[entry];
    });
    this.costUnit = 1;
    this.magnified = false;
    this.scaleCosts(LARGEST_COST / (this.costs.reduce((largest, cost) => Math.max(largest, Math.abs(cost)), 0) || 1));
  }

  setLimits(limits: number[]): void {
    this.presolved.objectiveUnits.forEach((unit, row) => {
      const limit = (limits[row] ?? Infinity) / unit;
      if (limit === this.problem.rowUpper[row]) return;
      this.problem.rowUpper[row] = limit;
      this.solver.setRowBounds(row, -Infinity, limit);
    });
  }

  fix(fixing: Fixing): void {
    const { binaries, lower, upper } = this.problem;
    const changed = binaries.filter((column, binary) => {
      const [least, most] = fixing[binary] === FREE ? [0, 1] : [fixing[binary], fixing[binary]];
      if (lower[column] === least && upper[column] === most) return false;
      lower[column] = least;
      upper[column] = most;
      return true;
    });
    this.solver.setColumnBounds(
      changed.map((column) => this.held.places[column]),
      changed.map((column) => lower[column]),
      changed.map((column) => upper[column]),
    );
  }

  solve({ cutoff = Infinity, slack, deadline }: LpRequest): LpOutcome {
    if (this.presolved.infeasible) return { status: "infeasible", bound: Infinity };
    this.solves++;
    let bound = -Infinity;
    let stopAt = cutoff;
    for (;;) {
      const ending = this.run(stopAt / this.costUnit, deadline);
      if (ending === "timeLimit") return { status: ending, bound };
      if (ending === "infeasible") {
        if (this.mendInfeasibility()) continue;
        return { status: ending, bound: Infinity };
      }
      const { values, duals } = this.solver.solution();
      const { total, missing } = this.price(duals, 1);
      bound = Math.max(bound, total * this.costUnit);
      if (E.V)
        console.log(
          ending,
          this.solver.iterations(),
          this.held.columns.length,
          total * this.costUnit,
          missing * this.costUnit,
          this.runMs,
        );
      if (bound >= cutoff) return { status: "cutoff", bound };
      if (ending === "optimal" && Math.abs(total + missing) < 1 && !this.magnified) {
        // The optimum is tiny beside the largest cost, and would drown in HiGHS's absolute tolerances.
        this.magnified = true;
        this.scaleCosts(Math.min(MAX_MAGNIFICATION, LARGEST_COST / Math.abs(total + missing)));
        continue;
      }
      if (ending === "optimal" && missing <= slack * Math.abs(total + missing))
        return this.point(values, duals, total * this.costUnit);
      if (this.addBestColumns()) continue;
      if (ending === "optimal") return this.point(values, duals, total * this.costUnit);
      stopAt = Infinity;
    }
  }

  /** Adds "flow ≤ its bound × the site's binary" wherever the point breaks it. Returns how many were added. */
  addCuts({ scaled }: LpPoint): number {
    const cuts: Cut[] = [];
    for (const column of this.held.columns) {
      const binary = this.presolved.switches[column];
      if (binary >= 0 && scaled[column] / this.problem.upper[column] > scaled[binary] + CUT_VIOLATION)
        cuts.push({ column, binary });
    }
    this.held.addCuts(cuts);
    return cuts.length;
  }

  /** Sheds what recent solves have not used, once it slows HiGHS down. Earlier snapshots become void. */
  prune(): void {
    const wanted = (column: number): boolean =>
      this.core[column] === 1 || this.lastUsed[column] > this.solves - +(E.AGE ?? 50);
    if (this.runs > 0) this.held.keepOnly(wanted);
  }

  /** A point's value for every column, in the problem's own units. */
  valuesOf({ scaled }: LpPoint): Float64Array {
    return scaled.map((value, column) => value * this.presolved.columnUnits[column]);
  }

  snapshot(): Snapshot {
    return this.held.snapshot();
  }

  restore(snapshot: Snapshot): void {
    this.held.restore(snapshot);
  }

  dispose(): void {
    this.solver.dispose();
  }

  private scaleCosts(factor: number): void {
    this.costUnit /= factor;
    for (let column = 0; column < this.costs.length; column++) this.costs[column] *= factor;
    this.solver.setCosts(Float64Array.from(this.held.columns, (column) => this.costs[column]));
  }

  private run(stopAt: number, deadline: number): Exclude<Ending, "failed"> {
    this.solver.configure({
      objective_bound: Math.min(stopAt, 1e30),
      simplex_strategy: this.costsChanged && E.PR ? PRIMAL : DUAL,
    });
    this.costsChanged = false;
    for (let attempt = 0; attempt < 2; attempt++) {
      const stalling = 20 * this.problem.rowLower.length + 1000;
      this.solver.configure({
        dual_simplex_cost_perturbation_multiplier: this.perturbed || attempt > 0 ? 1 : 0,
        simplex_iteration_limit: attempt > 0 ? 2 ** 31 - 1 : stalling,
      });
      const t = performance.now();
      const ending = this.solver.run((deadline - Date.now()) / 1000);
      this.runMs += performance.now() - t;
      this.runs++;
      this.iterations += this.solver.iterations();
      if (ending !== "failed") return ending;
      if (E.VV) console.log("FAILED");
      this.solver.forgetBasis();
    }
    throw new Error("HiGHS met numerical trouble. Check the study for figures that are far too large or too small.");
  }

  /**
   * The Lagrangian bound for any row prices, which is valid however inexact they are. `missing` is the part of it
   * that comes from columns outside HiGHS. With `costWeight` 0, a positive total proves infeasibility.
   */
  private price(prices: Float64Array, costWeight: 0 | 1): { total: number; missing: number } {
    const { rowLower, rowUpper, lower, upper } = this.problem;
    const { reduced, costs } = this;
    const { entries, places, cuts } = this.held;
    let total = 0;
    for (let row = 0; row < rowLower.length; row++) {
      const side = prices[row] > 0 ? rowLower[row] : rowUpper[row];
      if (Number.isFinite(side)) total += prices[row] * side;
      else prices[row] = 0;
    }
    for (let column = 0; column < reduced.length; column++)
      reduced[column] = costWeight * costs[column] - dot(entries, column, prices);
    cuts.forEach(({ column, binary }, index) => {
      const price = Math.min(0, prices[rowLower.length + index]);
      reduced[column] -= price;
      reduced[binary] += price * upper[column];
    });
    let missing = 0;
    const { switches } = this.presolved;
    for (let column = 0; column < reduced.length; column++) {
      if (reduced[column] >= 0) {
        total += reduced[column] * lower[column];
      } else if (switches[column] >= 0 && upper[switches[column]] === 0) {
        reduced[column] = 0;
      } else {
        total += reduced[column] * upper[column];
        if (places[column] < 0) missing -= reduced[column] * upper[column];
      }
    }
    return { total, missing };
  }

  /** Adds the columns that the last pricing found most promising. */
  private addBestColumns(): boolean {
    const { reduced, held } = this;
    const { upper, rowLower } = this.problem;
    const promising: number[] = [];
    for (let column = 0; column < reduced.length; column++) {
      if (reduced[column] < -1e-9 && held.places[column] < 0 && upper[column] > 0) promising.push(column);
    }
    const best = promising
      .sort((a, b) => reduced[a] - reduced[b])
      .slice(0, Math.ceil(rowLower.length * +(E.ADD ?? 0.25)));
    for (const column of best) this.lastUsed[column] = this.solves;
    if (best.length > 0) held.addColumns(best);
    return best.length > 0;
  }

  /** HiGHS's columns allow no solution. Adds those that could change that, or returns false if none can. */
  private mendInfeasibility(): boolean {
    const ray = this.solver.dualRay();
    if (ray) {
      const { total, missing } = this.price(ray, 0);
      if (E.V) console.log("ray", this.solver.iterations(), total, missing);
      if (total > 0) return false;
      if (total + missing > 0) return this.addBestColumns();
    }
    if (E.VV) console.log("NO RAY", !!ray);
    const rest = range(this.costs.length).filter(
      (column) => this.held.places[column] < 0 && this.problem.upper[column] > 0,
    );
    if (rest.length > 0) this.held.addColumns(rest);
    return rest.length > 0;
  }

  private point(values: Float64Array, duals: Float64Array, bound: number): LpPoint {
    const { binaries, rows } = this.problem;
    const { starts, indices, values: entries } = this.held.entries;
    const scaled = new Float64Array(this.costs.length);
    this.held.columns.forEach((column, place) => {
      scaled[column] = values[place];
      if (values[place] > 0) this.lastUsed[column] = this.solves;
    });
    const objectives = this.presolved.objectiveUnits.map((unit, row) => unit * dot(rows, row, scaled));
    const stake = (column: number): number => {
      let total = Math.abs(this.costs[column]);
      for (let entry = starts[column]; entry < starts[column + 1]; entry++)
        total += Math.abs(entries[entry] * duals[indices[entry]]);
      return (total * this.costUnit) / 2;
    };
    return {
      status: "optimal",
      bound,
      value: objectives.reduce((total, value, objective) => total + (this.weights[objective] ?? 0) * value, 0),
      objectives,
      scaled,
      levels: Float64Array.from(binaries, (column) => scaled[column]),
      reducedCosts: Float64Array.from(binaries, (column) => this.reduced[column] * this.costUnit),
      stakes: Float64Array.from(binaries, stake),
    };
  }
}
