/**
 * What HiGHS holds of one part: every row, some of the columns, and some cuts.
 * It owns all that changes between solves: bounds, limits, costs and the basis.
 */
import { range } from "es-toolkit";
import type { Cut } from "./cut";
import { FREE } from "./fixing";
import { BASIC, type LpStatus, type Solver } from "./highs";
import type { SearchParameters } from "./parameters";
import type { Part } from "./parts";
import { packLines, pickLines, type Term } from "./problem";
import type { Profiler } from "./statistics";

const FEASIBILITY = { tight: 1e-9, loose: 1e-7 };

/** Good until the next `keepOnly`. */
export interface Basis {
  columns: Int8Array;
  rows: Int8Array;
  /** Those that are not slack, with their statuses. */
  cuts: Map<Cut, number>;
}

/** What pricing reads. */
export type LpData = Readonly<Record<"lower" | "upper" | "rowLower" | "rowUpper" | "costs", Float64Array>>;

export interface LpTools {
  newSolver(): Solver;
  parameters: SearchParameters;
  profiler: Profiler;
  /** What its time counts as. */
  activity: "simplex" | "masterSimplex";
}

export class RestrictedLp {
  readonly data: LpData;
  /** A number for each column, for pricing to work in. */
  readonly scratch: Float64Array;
  /** The bounds say all that the bound cuts do. */
  byBounds = false;
  private readonly solver: Solver;
  private held: number[] = [];
  private heldCuts = new Set<Cut>();
  /** Each column's place in `held`, or −1. */
  private readonly places: Int32Array;
  /** For each binary, the share of their upper bounds that HiGHS allows the columns whose indicator it is. */
  private readonly shares: Float64Array;
  /** The basis that HiGHS is at, if it is a known one. */
  private current?: Basis;
  private narrowed = false;

  /** `columns` must start with the binaries. */
  constructor(
    private readonly part: Part,
    columns: number[],
    private readonly tools: LpTools,
  ) {
    const { lower, upper, rowLower, rowUpper, binaries } = part.problem;
    this.scratch = new Float64Array(lower.length);
    this.data = {
      lower: lower.slice(),
      upper: upper.slice(),
      rowLower: rowLower.slice(),
      rowUpper: rowUpper.slice(),
      costs: this.scratch.slice(),
    };
    this.places = new Int32Array(lower.length);
    this.shares = new Float64Array(binaries.length).fill(1);
    this.solver = tools.newSolver();
    this.load(columns, []);
  }

  /** In HiGHS's order. */
  get columns(): readonly number[] {
    return this.held;
  }

  get cuts(): Cut[] {
    return [...this.heldCuts];
  }

  holds(column: number): boolean {
    return this.places[column] >= 0;
  }

  holdsCut(cut: Cut): boolean {
    return this.heldCuts.has(cut);
  }

  setCosts(costs: Float64Array, factor: number): void {
    for (let column = 0; column < costs.length; column++) this.data.costs[column] = factor * costs[column];
    this.solver.setCosts(this.pick(this.data.costs, this.held));
  }

  setRowLimit(row: number, limit: number): void {
    if (this.data.rowUpper[row] === limit) return;
    this.data.rowUpper[row] = limit;
    this.solver.setRowBounds(row, -Infinity, limit);
  }

  /** Binaries may be fixed at fractions. With `byBounds`, each also holds its columns to that share of their bounds. */
  fix(fixing: ArrayLike<number>, byBounds: boolean): void {
    const { lower, upper } = this.data;
    this.byBounds = byBounds;
    const changed: number[] = [];
    const reshared = new Uint8Array(fixing.length);
    for (let binary = 0; binary < fixing.length; binary++) {
      const [from, to] = fixing[binary] === FREE ? [0, 1] : [fixing[binary], fixing[binary]];
      if (from !== lower[binary] || to !== upper[binary]) changed.push(binary);
      [lower[binary], upper[binary]] = [from, to];
      reshared[binary] = +(this.shares[binary] !== (byBounds ? to : 1));
      this.shares[binary] = byBounds ? to : 1;
    }
    const { indicators } = this.part;
    const others = reshared.includes(1)
      ? this.held.filter((column) => indicators[column] >= 0 && reshared[indicators[column]])
      : [];
    this.passBounds([...changed, ...others]);
  }

  /** Fixes these columns at their values, and these rows at one side, until `widen`. The last solution must meet that. */
  narrow(columns: number[], values: Float64Array, rows: number[], sides: number[]): void {
    const { lower, upper, rowLower, rowUpper } = this.data;
    for (const column of columns) lower[column] = upper[column] = values[column];
    rows.forEach((row, place) => (rowLower[row] = rowUpper[row] = sides[place]));
    const fixed = new Set(columns.filter((column) => this.holds(column)));
    this.passBounds(this.held.filter((column) => fixed.has(column)));
    this.solver.setRowsBounds(rows, sides, sides);
    this.narrowed = true;
  }

  widen(): void {
    if (!this.narrowed) return;
    const { problem } = this.part;
    const [binaries, objectives] = [problem.binaries.length, problem.objectives.length];
    for (const bound of ["lower", "upper"] as const) this.data[bound].set(problem[bound].subarray(binaries), binaries);
    this.data.rowLower.set(problem.rowLower);
    this.data.rowUpper.set(problem.rowUpper.subarray(objectives), objectives);
    this.passBounds(this.held);
    this.solver.setRowsBounds(range(problem.rowLower.length), [...this.data.rowLower], [...this.data.rowUpper]);
    this.narrowed = false;
  }

  addColumns(columns: number[]): void {
    if (columns.length === 0) return;
    for (const column of columns) this.places[column] = this.held.push(column) - 1;
    this.solver.addColumns({
      costs: this.pick(this.data.costs, columns),
      lower: this.pick(this.data.lower, columns),
      upper: Float64Array.from(columns, (column) => this.upperOf(column)),
      entries: pickLines(this.part.entries, columns),
    });
  }

  addCuts(cuts: Cut[]): void {
    if (cuts.length === 0) return;
    for (const cut of cuts) this.heldCuts.add(cut);
    const lines = cuts.map(({ columns, values }) =>
      Array.from(columns, (column, place): Term => [this.places[column], values[place]]),
    );
    this.solver.addRows({
      lower: Float64Array.from(cuts, ({ limit }) => limit),
      upper: new Float64Array(cuts.length).fill(Infinity),
      entries: packLines(lines),
    });
  }

  /**
   * HiGHS's cost perturbation undoes a warm start, at four times the iterations, so it is off unless the costs are
   * `degenerate`. On trouble it comes back with looser tolerances, and then with a fresh basis.
   */
  solve(cutoff: number, deadline: number, degenerate: boolean): LpStatus {
    const { parameters, profiler, activity } = this.tools;
    const { iterationLimit, iterationsPerRow } = parameters.lp;
    const rows = this.data.rowUpper.length;
    this.current = undefined;
    for (const attempt of range(3)) {
      if (attempt === 2) this.solver.forgetBasis();
      this.solver.configureSimplex({
        cutoff,
        perturbCosts: degenerate || attempt > 0,
        feasibilityTolerance: attempt === 0 ? FEASIBILITY.tight : FEASIBILITY.loose,
        iterationLimit: attempt === 0 ? iterationLimit + iterationsPerRow * rows : Infinity,
      });
      const status = profiler.measure(activity, () => {
        const reached = this.solver.run((deadline - Date.now()) / 1000);
        profiler.countRun(this.solver.iterations(), rows);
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

  /** The present basis. Slack cuts leave the LP here, once there are many of them. */
  basis(): Basis {
    const { colStatus, rowStatus } = this.solver.basis();
    const rows = this.data.rowUpper.length;
    const [cuts, slack] = [new Map<Cut, number>(), [] as number[]];
    let row = rows;
    for (const cut of this.heldCuts) {
      if (rowStatus[row] === BASIC) slack.push(row);
      else cuts.set(cut, rowStatus[row]);
      row++;
    }
    if (slack.length > this.tools.parameters.lp.slackCuts + cuts.size) {
      this.solver.deleteRows(slack);
      this.heldCuts = new Set(cuts.keys());
    }
    return (this.current = {
      columns: new Int8Array(colStatus),
      rows: new Int8Array(rowStatus.subarray(0, rows)),
      cuts,
    });
  }

  /** Columns added since the basis was taken start at their lower bound, and cuts added since start slack. */
  restore(basis: Basis): void {
    if (basis === this.current) return;
    this.addCuts([...basis.cuts.keys()].filter((cut) => !this.heldCuts.has(cut)));
    const colStatus = new Int32Array(this.held.length);
    const rowStatus = new Int32Array(basis.rows.length + this.heldCuts.size);
    colStatus.set(basis.columns);
    rowStatus.set(basis.rows);
    this.cuts.forEach((cut, index) => (rowStatus[basis.rows.length + index] = basis.cuts.get(cut) ?? BASIC));
    this.solver.setBasis({ colStatus, rowStatus });
    this.current = basis;
  }

  /** Goes back to a basis, less its slack cuts and the columns at their lower bound that `wanted` does not name. */
  keepOnly(basis: Basis, wanted: (column: number) => boolean): Basis {
    const cuts = [...basis.cuts.keys()];
    const inCuts = new Set(cuts.flatMap(({ columns }) => [...columns]));
    const kept = this.held.map((column, place) => basis.columns[place] > 0 || inCuts.has(column) || wanted(column));
    this.load(
      this.held.filter((_, place) => kept[place]),
      cuts,
    );
    const smaller = { ...basis, columns: basis.columns.filter((_, place) => kept[place]) };
    this.restore(smaller);
    return smaller;
  }

  dispose(): void {
    this.solver.dispose();
  }

  private pick(values: Float64Array, columns: number[]): Float64Array {
    const picked = new Float64Array(columns.length);
    for (let place = 0; place < columns.length; place++) picked[place] = values[columns[place]];
    return picked;
  }

  private upperOf(column: number): number {
    const { lower, upper } = this.data;
    const binary = this.part.indicators[column];
    return binary < 0 ? upper[column] : Math.max(lower[column], upper[column] * this.shares[binary]);
  }

  /** `columns` must be in HiGHS's order. */
  private passBounds(columns: number[]): void {
    this.solver.setColumnBounds(
      columns.map((column) => this.places[column]),
      columns.map((column) => this.data.lower[column]),
      columns.map((column) => this.upperOf(column)),
    );
  }

  private load(columns: number[], cuts: Cut[]): void {
    const { rowLower, rowUpper } = this.data;
    const none = new Float64Array(0);
    const rows = { starts: new Int32Array(rowLower.length + 1), indices: new Int32Array(0), values: none };
    this.solver.load({ lower: none, upper: none, binaries: [], rowLower, rowUpper, rows }, none);
    this.places.fill(-1);
    this.held = [];
    this.heldCuts = new Set();
    this.addColumns(columns);
    this.addCuts(cuts);
  }
}
