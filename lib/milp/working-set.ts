/** The part of a presolved problem that HiGHS holds: every row, some of the columns, and some cuts. */
import { BASIC, type Solver } from "./highs";
import { packLines, type Problem, type SparseLines, type Term, termsOf, transpose } from "./problem";

/** column ≤ its upper bound × binary */
export interface Cut {
  column: number;
  binary: number;
}

/** A basis, good until the next `keepOnly`. */
export interface Snapshot {
  columns: Int8Array;
  rows: Int8Array;
}

export class WorkingSet {
  /** The whole matrix by columns. */
  readonly entries: SparseLines;
  /** The columns held, in HiGHS's order. */
  columns: number[] = [];
  /** Each column's place in `columns`, or −1. */
  readonly places: Int32Array;
  cuts: Cut[] = [];

  /** `problem` and `costs` are live: what is loaded later takes their values at that time. */
  constructor(
    private readonly solver: Solver,
    private readonly problem: Problem,
    private readonly costs: Float64Array,
    columns: number[],
  ) {
    this.entries = transpose(problem.rows, costs.length);
    this.places = new Int32Array(costs.length);
    this.load(columns, []);
  }

  addColumns(columns: number[]): void {
    if (columns.length === 0) return;
    const { lower, upper } = this.problem;
    for (const column of columns) this.places[column] = this.columns.push(column) - 1;
    this.solver.addColumns({
      costs: Float64Array.from(columns, (column) => this.costs[column]),
      lower: Float64Array.from(columns, (column) => lower[column]),
      upper: Float64Array.from(columns, (column) => upper[column]),
      entries: packLines(columns.map((column) => termsOf(this.entries, column))),
    });
  }

  addCuts(cuts: Cut[]): void {
    if (cuts.length === 0) return;
    this.cuts = this.cuts.concat(cuts);
    const lines = cuts.map(({ column, binary }): Term[] => [
      [this.places[column], 1],
      [this.places[binary], -this.problem.upper[column]],
    ]);
    this.solver.addRows({
      lower: new Float64Array(cuts.length).fill(-Infinity),
      upper: new Float64Array(cuts.length),
      entries: packLines(lines),
    });
  }

  /** Tells HiGHS the present bounds of some columns, in rising order, that it has held from the start. */
  passBounds(columns: number[]): void {
    const { lower, upper } = this.problem;
    this.solver.setColumnBounds(
      columns.map((column) => this.places[column]),
      columns.map((column) => lower[column]),
      columns.map((column) => upper[column]),
    );
  }

  snapshot(): Snapshot {
    const { colStatus, rowStatus } = this.solver.basis();
    return { columns: new Int8Array(colStatus), rows: new Int8Array(rowStatus) };
  }

  /** Columns added since the snapshot start at their lower bound, and cuts added since start slack. */
  restore({ columns, rows }: Snapshot): void {
    const colStatus = new Int32Array(this.columns.length);
    const rowStatus = new Int32Array(this.problem.rowLower.length + this.cuts.length).fill(BASIC);
    colStatus.set(columns);
    rowStatus.set(rows);
    this.solver.setBasis({ colStatus, rowStatus });
  }

  /** Goes back to a basis, less its slack cuts and the columns at their lower bound that `wanted` does not name. */
  keepOnly(basis: Snapshot, wanted: (column: number) => boolean): Snapshot {
    const rows = this.problem.rowLower.length;
    const cuts = this.cuts.filter((_, index) => (basis.rows[rows + index] ?? BASIC) !== BASIC);
    const inCuts = new Set(cuts.map(({ column }) => column));
    const kept = this.columns.map((column, place) => basis.columns[place] > 0 || inCuts.has(column) || wanted(column));
    this.load(
      this.columns.filter((_, place) => kept[place]),
      cuts,
    );
    const smaller = {
      columns: basis.columns.filter((_, place) => kept[place]),
      rows: basis.rows.filter((status, row) => row < rows || status !== BASIC),
    };
    this.restore(smaller);
    return smaller;
  }

  private load(columns: number[], cuts: Cut[]): void {
    const { rowLower, rowUpper } = this.problem;
    const none = new Float64Array(0);
    const rows = packLines(Array.from(rowLower, () => []));
    this.solver.load({ lower: none, upper: none, binaries: [], rowLower, rowUpper, rows }, none);
    this.places.fill(-1);
    this.columns = [];
    this.cuts = [];
    this.addColumns(columns);
    this.addCuts(cuts);
  }
}
