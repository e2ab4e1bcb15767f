/**
 * The part of a presolved problem that HiGHS holds: every row, some of the columns, and some cuts.
 * It owns all that changes between solves: bounds, limits, costs and the basis.
 */
import { range } from "es-toolkit";
import { type Fixing, FREE } from "./fixing";
import { BASIC, type LpStatus, type Solver } from "./highs";
import type { SearchParameters } from "./parameters";
import type { Presolved } from "./presolve";
import { packLines, type Term, termsOf } from "./problem";
import type { Profiler } from "./statistics";

const FEASIBILITY = { tight: 1e-9, loose: 1e-7 };

/** column ≤ its upper bound × binary */
export interface BoundCut {
  column: number;
  binary: number;
}

/** Good until the next `keepOnly`. */
export interface Basis {
  columns: Int8Array;
  rows: Int8Array;
}

/** What pricing reads. */
export interface LpData {
  readonly lower: ArrayLike<number>;
  readonly upper: ArrayLike<number>;
  readonly rowUpper: ArrayLike<number>;
  readonly costs: ArrayLike<number>;
}

export class RestrictedLp {
  private readonly state: Record<keyof LpData, Float64Array>;
  private held: number[] = [];
  private heldCuts: BoundCut[] = [];
  /** Each column's place in `held`, or −1. */
  private readonly places: Int32Array;
  /** The basis that HiGHS is at, if it is a known one. */
  private current?: Basis;

  /** `columns` must include every binary, in rising order. */
  constructor(
    private readonly solver: Solver,
    private readonly presolved: Presolved,
    columns: number[],
    private readonly parameters: SearchParameters["lp"],
    private readonly profiler: Profiler,
  ) {
    const { lower, upper, rowUpper } = presolved.problem;
    const costs = new Float64Array(lower.length);
    this.state = { lower: lower.slice(), upper: upper.slice(), rowUpper: rowUpper.slice(), costs };
    this.places = new Int32Array(lower.length);
    this.load(columns, []);
  }

  get data(): LpData {
    return this.state;
  }

  /** In HiGHS's order. */
  get columns(): readonly number[] {
    return this.held;
  }

  get cuts(): readonly BoundCut[] {
    return this.heldCuts;
  }

  holds(column: number): boolean {
    return this.places[column] >= 0;
  }

  setCosts(costs: ArrayLike<number>, factor: number): void {
    for (let column = 0; column < costs.length; column++) this.state.costs[column] = factor * costs[column];
    this.solver.setCosts(Float64Array.from(this.held, (column) => this.state.costs[column]));
  }

  setRowLimit(row: number, limit: number): void {
    this.state.rowUpper[row] = limit;
    this.solver.setRowBounds(row, -Infinity, limit);
  }

  fix(fixing: Fixing): void {
    const { lower, upper } = this.state;
    const { binaries } = this.presolved.problem;
    binaries.forEach((column, binary) => {
      [lower[column], upper[column]] = fixing[binary] === FREE ? [0, 1] : [fixing[binary], fixing[binary]];
    });
    this.solver.setColumnBounds(
      binaries.map((column) => this.places[column]),
      binaries.map((column) => lower[column]),
      binaries.map((column) => upper[column]),
    );
  }

  addColumns(columns: number[]): void {
    if (columns.length === 0) return;
    const { lower, upper, costs } = this.state;
    for (const column of columns) this.places[column] = this.held.push(column) - 1;
    this.solver.addColumns({
      costs: Float64Array.from(columns, (column) => costs[column]),
      lower: Float64Array.from(columns, (column) => lower[column]),
      upper: Float64Array.from(columns, (column) => upper[column]),
      entries: packLines(columns.map((column) => termsOf(this.presolved.entries, column))),
    });
  }

  addCuts(cuts: BoundCut[]): void {
    if (cuts.length === 0) return;
    this.heldCuts = this.heldCuts.concat(cuts);
    const lines = cuts.map(({ column, binary }): Term[] => [
      [this.places[column], 1],
      [this.places[binary], -this.state.upper[column]],
    ]);
    this.solver.addRows({
      lower: new Float64Array(cuts.length).fill(-Infinity),
      upper: new Float64Array(cuts.length),
      entries: packLines(lines),
    });
  }

  /**
   * HiGHS's cost perturbation undoes a warm start, at four times the iterations, so it is off unless the costs are
   * `degenerate`. On trouble it comes back with looser tolerances, and then with a fresh basis.
   */
  solve(cutoff: number, deadline: number, degenerate: boolean): LpStatus {
    const { iterationLimit, iterationsPerRow } = this.parameters;
    this.current = undefined;
    for (const attempt of range(3)) {
      if (attempt === 2) this.solver.forgetBasis();
      this.solver.configureSimplex({
        cutoff,
        perturbCosts: degenerate || attempt > 0,
        feasibilityTolerance: attempt === 0 ? FEASIBILITY.tight : FEASIBILITY.loose,
        iterationLimit: attempt === 0 ? iterationLimit + iterationsPerRow * this.state.rowUpper.length : Infinity,
      });
      const status = this.profiler.measure("simplex", () => {
        const reached = this.solver.run((deadline - Date.now()) / 1000);
        this.profiler.iterations += this.solver.iterations();
        return reached;
      });
      // HiGHS judges its result against the largest bound in the model, and so may pass one that breaks a small bound.
      const sound = status === "optimal" ? this.solver.primalError() <= FEASIBILITY.loose : status !== "failed";
      if (sound) return status;
    }
    return "failed";
  }

  /** `values` follow `columns`, and `duals` the rows and then the cuts. */
  solution(): { values: Float64Array; duals: Float64Array } {
    return this.solver.solution();
  }

  dualRay(): Float64Array | undefined {
    return this.solver.dualRay();
  }

  basis(): Basis {
    const { colStatus, rowStatus } = this.solver.basis();
    return (this.current = { columns: new Int8Array(colStatus), rows: new Int8Array(rowStatus) });
  }

  /** Columns added since the basis was taken start at their lower bound, and cuts added since start slack. */
  restore(basis: Basis): void {
    if (basis === this.current) return;
    const colStatus = new Int32Array(this.held.length);
    const rowStatus = new Int32Array(this.state.rowUpper.length + this.heldCuts.length).fill(BASIC);
    colStatus.set(basis.columns);
    rowStatus.set(basis.rows);
    this.solver.setBasis({ colStatus, rowStatus });
    this.current = basis;
  }

  /** Goes back to a basis, less its slack cuts and the columns at their lower bound that `wanted` does not name. */
  keepOnly(basis: Basis, wanted: (column: number) => boolean): Basis {
    const rows = this.state.rowUpper.length;
    const cuts = this.heldCuts.filter((_, index) => (basis.rows[rows + index] ?? BASIC) !== BASIC);
    const inCuts = new Set(cuts.map(({ column }) => column));
    const kept = this.held.map((column, place) => basis.columns[place] > 0 || inCuts.has(column) || wanted(column));
    this.load(
      this.held.filter((_, place) => kept[place]),
      cuts,
    );
    const smaller = {
      columns: basis.columns.filter((_, place) => kept[place]),
      rows: basis.rows.filter((status, row) => row < rows || status !== BASIC),
    };
    this.restore(smaller);
    return smaller;
  }

  dispose(): void {
    this.solver.dispose();
  }

  private load(columns: number[], cuts: BoundCut[]): void {
    const { rowLower } = this.presolved.problem;
    const none = new Float64Array(0);
    const rows = packLines(Array.from(rowLower, () => []));
    this.solver.load({ lower: none, upper: none, binaries: [], rowLower, rowUpper: this.state.rowUpper, rows }, none);
    this.places.fill(-1);
    this.held = [];
    this.heldCuts = [];
    this.addColumns(columns);
    this.addCuts(cuts);
  }
}
