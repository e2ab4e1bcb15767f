import { GrowingArray } from "./growing-array";
import { packLines, type Problem, type Term } from "./problem";

const NONE = new Float64Array(0);
const EMPTY: Problem = {
  lower: NONE,
  upper: NONE,
  binaries: [],
  rowLower: NONE,
  rowUpper: NONE,
  rows: packLines([]),
  objectives: [],
};

/** Collects columns and rows, each with a label that says what it stands for. */
export class ProblemBuilder<ColumnLabel = string, RowLabel = string> {
  readonly columnLabels: ColumnLabel[] = [];
  readonly rowLabels: RowLabel[] = [];
  private readonly binaries: number[];
  private readonly objectives: number[];
  private readonly lower: GrowingArray<Float64Array>;
  private readonly upper: GrowingArray<Float64Array>;
  private readonly rowLower: GrowingArray<Float64Array>;
  private readonly rowUpper: GrowingArray<Float64Array>;
  private readonly starts: GrowingArray<Int32Array>;
  private readonly indices: GrowingArray<Int32Array>;
  private readonly values: GrowingArray<Float64Array>;
  /** Each column's latest place in `indices`, so that a row that names it twice gets one entry. */
  private readonly latestEntry: GrowingArray<Int32Array>;

  /** What is added follows the columns, rows and objectives of `base`. */
  constructor(base = EMPTY) {
    this.binaries = [...base.binaries];
    this.objectives = [...base.objectives];
    this.lower = new GrowingArray(Float64Array, base.lower);
    this.upper = new GrowingArray(Float64Array, base.upper);
    this.rowLower = new GrowingArray(Float64Array, base.rowLower);
    this.rowUpper = new GrowingArray(Float64Array, base.rowUpper);
    this.starts = new GrowingArray(Int32Array, base.rows.starts);
    this.indices = new GrowingArray(Int32Array, base.rows.indices);
    this.values = new GrowingArray(Float64Array, base.rows.values);
    this.latestEntry = new GrowingArray(Int32Array, new Int32Array(base.lower.length).fill(-1));
  }

  column(label: ColumnLabel, upper = Infinity, lower = 0): number {
    this.columnLabels.push(label);
    this.lower.push(lower);
    this.upper.push(upper);
    this.latestEntry.push(-1);
    return this.lower.length - 1;
  }

  binary(label: ColumnLabel, lower: 0 | 1 = 0, upper: 0 | 1 = 1): number {
    const column = this.column(label, upper, lower);
    this.binaries.push(column);
    return column;
  }

  /** Adds to the row that the next `endRow` or `endObjective` finishes. */
  addTerm(column: number, coefficient: number): void {
    if (coefficient === 0) return;
    const entry = this.latestEntry.items[column];
    if (entry >= this.starts.items[this.starts.length - 1]) {
      this.values.items[entry] += coefficient;
      return;
    }
    this.latestEntry.items[column] = this.indices.length;
    this.indices.push(column);
    this.values.push(coefficient);
  }

  endRow(label: RowLabel, lower: number, upper: number): number {
    this.rowLabels.push(label);
    this.starts.push(this.indices.length);
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
    return this.rowLower.length - 1;
  }

  endObjective(label: RowLabel): void {
    this.objectives.push(this.endRow(label, -Infinity, Infinity));
  }

  row(label: RowLabel, terms: readonly Term[], lower: number, upper: number): number {
    for (const term of terms) this.addTerm(...term);
    return this.endRow(label, lower, upper);
  }

  minimise(label: RowLabel, terms: readonly Term[]): void {
    for (const term of terms) this.addTerm(...term);
    this.endObjective(label);
  }

  build(): Problem {
    return {
      lower: this.lower.toTyped(),
      upper: this.upper.toTyped(),
      binaries: [...this.binaries],
      rowLower: this.rowLower.toTyped(),
      rowUpper: this.rowUpper.toTyped(),
      rows: { starts: this.starts.toTyped(), indices: this.indices.toTyped(), values: this.values.toTyped() },
      objectives: [...this.objectives],
    };
  }
}
