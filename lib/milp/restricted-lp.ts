/**
 * What HiGHS holds of one part: every row, some of the columns, and some cuts.
 * It owns all that changes between solves: bounds, limits, costs and the basis.
 */
import { range, uniq } from "es-toolkit";
import type { Cut } from "./cut";
import { FREE } from "./fixing";
import { BASIC, type LpStatus, type Solver } from "./highs";
import type { SearchParameters } from "./parameters";
import type { Part } from "./parts";
import { packLines, pick, pickLines, type Term } from "./problem";
import type { Helpers } from "./split-lp";
import type { Profiler } from "./statistics";

const FEASIBILITY = { tight: 1e-9, loose: 1e-7 };

export interface Basis {
  columns: Int8Array;
  rows: Int8Array;
  /** Those that are not slack, with their statuses. */
  cuts: Map<Cut, number>;
}

/** Has the entries of `column`, with a cost and bounds of its own. */
export interface Copy {
  column: number;
  cost: number;
  lower: number;
  upper: number;
}

/** What pricing reads. */
export type LpData = Readonly<Record<"lower" | "upper" | "rowLower" | "rowUpper" | "costs", Float64Array>>;

export interface LpTools {
  newSolver(): Solver;
  parameters: SearchParameters;
  profiler: Profiler;
  helpers?: Helpers;
  /** What its time counts as. */
  activity: "simplex" | "masterSimplex";
  /** A solution that breaks no bound by more than this will do, even where HiGHS calls it imprecise. */
  allowedError?: number;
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
  /** What `narrow` has changed. */
  private narrowed: { columns: number[]; rows: number[] }[] = [];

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
    this.places = new Int32Array(lower.length).fill(-1);
    this.shares = new Float64Array(binaries.length).fill(1);
    this.solver = tools.newSolver();
    const none = new Float64Array(0);
    const rows = { starts: new Int32Array(rowLower.length + 1), indices: new Int32Array(0), values: none };
    this.solver.load({ lower: none, upper: none, binaries: [], rowLower, rowUpper, rows }, none);
    this.addColumns(columns);
  }

  /** In HiGHS's order. A column comes again for each copy of it. */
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
    const own = this.data.costs;
    const changed = this.placesWhere((column) => own[column] !== factor * costs[column]);
    for (let column = 0; column < costs.length; column++) own[column] = factor * costs[column];
    this.solver.setCosts(changed, pick(own, this.columnsAt(changed)));
  }

  setRowLimit(row: number, limit: number): void {
    if (this.data.rowUpper[row] === limit) return;
    this.data.rowUpper[row] = limit;
    this.passRowBounds([row]);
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
      ? this.placesWhere((column) => indicators[column] >= 0 && reshared[indicators[column]] === 1)
      : [];
    this.passBounds(changed.concat(others));
  }

  /** Fixes these columns at their values, and these rows at one side, until `widen`. The last solution must meet that. */
  narrow(columns: number[], values: Float64Array, rows: number[], sides: number[]): void {
    const { lower, upper, rowLower, rowUpper } = this.data;
    for (const column of columns) lower[column] = upper[column] = values[column];
    rows.forEach((row, place) => (rowLower[row] = rowUpper[row] = sides[place]));
    this.passBoundsOf(columns);
    this.passRowBounds(rows);
    this.narrowed.push({ columns, rows });
  }

  widen(): void {
    const { problem } = this.part;
    const { rowLower, rowUpper } = this.data;
    for (const { columns, rows } of this.narrowed.splice(0)) {
      this.setBounds(columns, problem);
      for (const row of rows) {
        rowLower[row] = problem.rowLower[row];
        if (row >= problem.objectives.length) rowUpper[row] = problem.rowUpper[row];
      }
      this.passRowBounds(rows);
    }
  }

  /** Takes the bounds of these columns from the lists. */
  setBounds(columns: number[], { lower, upper }: Pick<LpData, "lower" | "upper">): void {
    for (const column of columns) {
      this.data.lower[column] = lower[column];
      this.data.upper[column] = upper[column];
    }
    this.addColumns(columns.filter((column) => !this.holds(column) && lower[column] !== 0));
    this.passBoundsOf(columns);
  }

  /**
   * Holds the copies during `solve`, which returns nothing if it fails. Pricing's bound is false meanwhile.
   * Afterwards a column takes the place of its copy in the basis.
   */
  withCopies<T>(copies: Copy[], solve: () => T | undefined): T | undefined {
    const columns = copies.map(({ column }) => column);
    this.addColumns(uniq(columns).filter((column) => !this.holds(column)));
    const [from, to] = [this.held.length, this.held.length + copies.length];
    const [costs, lower, upper] = (["cost", "lower", "upper"] as const).map(
      (key) => new Float64Array(copies.map((copy) => copy[key])),
    );
    if (from < to) this.solver.addColumns({ costs, lower, upper, entries: pickLines(this.part.entries, columns) });
    this.held = this.held.concat(columns);

    const result = solve();
    const basis = result && this.solver.basis();
    for (let place = from; basis && place < to; place++) {
      if (basis.colStatus[place] === BASIC) basis.colStatus[this.places[this.held[place]]] = BASIC;
    }
    this.solver.deleteColumns(from, to);
    this.held.splice(from, to - from);
    for (let place = from; place < this.held.length; place++) this.places[this.held[place]] = place;
    if (basis) this.solver.setBasis({ ...basis, colStatus: basis.colStatus.filter((_, at) => at < from || at >= to) });
    return result;
  }

  addColumns(columns: number[]): void {
    if (columns.length === 0) return;
    for (const column of columns) this.places[column] = this.held.push(column) - 1;
    this.solver.addColumns({
      costs: pick(this.data.costs, columns),
      lower: pick(this.data.lower, columns),
      upper: this.uppersOf(columns),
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
   * From a feasible basis, as that of a narrowed LP is, the primal simplex needs far fewer iterations than the dual.
   */
  solve(cutoff: number, deadline: number, degenerate: boolean, isFeasible = false): LpStatus {
    const { parameters, profiler, activity, allowedError } = this.tools;
    const { iterationLimit, iterationsPerRow } = parameters.lp;
    const rows = this.data.rowUpper.length;
    this.current = undefined;
    for (const attempt of range(3)) {
      if (attempt === 2) this.solver.forgetBasis();
      this.solver.configureSimplex({
        cutoff,
        perturbCosts: degenerate || attempt > 0,
        primal: (isFeasible || this.narrowed.length > 0) && attempt === 0,
        feasibilityTolerance: attempt === 0 ? FEASIBILITY.tight : FEASIBILITY.loose,
        iterationLimit: attempt === 0 ? iterationLimit + iterationsPerRow * rows : Infinity,
      });
      const status = profiler.measure(activity, () => {
        const reached = this.solver.run((deadline - Date.now()) / 1000);
        profiler.iterations += this.solver.iterations();
        return reached;
      });
      const isRough = allowedError !== undefined && (status === "optimal" || this.solver.isImprecise());
      if (isRough && this.solver.primalError() <= allowedError) return "optimal";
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

  dispose(): void {
    this.solver.dispose();
  }

  private placesWhere(isChosen: (column: number) => boolean): number[] {
    const places: number[] = [];
    for (let place = 0; place < this.held.length; place++) if (isChosen(this.held[place])) places.push(place);
    return places;
  }

  private columnsAt(places: number[]): number[] {
    return places.map((place) => this.held[place]);
  }

  private uppersOf(columns: number[]): Float64Array {
    const { indicators } = this.part;
    const uppers = pick(this.data.upper, columns);
    for (let place = 0; place < columns.length; place++) {
      const binary = indicators[columns[place]];
      if (binary >= 0) uppers[place] = Math.max(this.data.lower[columns[place]], uppers[place] * this.shares[binary]);
    }
    return uppers;
  }

  /** `places` must be in rising order. */
  private passBounds(places: number[]): void {
    const columns = this.columnsAt(places);
    this.solver.setColumnBounds(places, pick(this.data.lower, columns), this.uppersOf(columns));
  }

  private passBoundsOf(columns: number[]): void {
    const isChosen = new Uint8Array(this.places.length);
    for (const column of columns) isChosen[column] = 1;
    this.passBounds(this.placesWhere((column) => isChosen[column] === 1));
  }

  private passRowBounds(rows: number[]): void {
    this.solver.setRowBounds(rows, pick(this.data.rowLower, rows), pick(this.data.rowUpper, rows));
  }
}
