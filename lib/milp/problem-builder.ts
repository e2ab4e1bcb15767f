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

function joined<T extends Float64Array | Int32Array>(Type: new (length: number) => T, first: T, second: number[]): T {
  const all = new Type(first.length + second.length);
  all.set(first);
  all.set(second, first.length);
  return all;
}

/** Collects columns and rows, each with a label that says what it stands for. */
export class ProblemBuilder<ColumnLabel = string, RowLabel = string> {
  readonly columnLabels: ColumnLabel[] = [];
  readonly rowLabels: RowLabel[] = [];
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  private readonly binaries: number[] = [];
  private readonly objectives: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];
  /** Each column's latest place in `indices`, so that a row that names it twice gets one entry. */
  private readonly latestEntry: number[];

  /** What is added follows the columns, rows and objectives of `base`. */
  constructor(private readonly base = EMPTY) {
    this.latestEntry = Array.from(base.lower, () => -1);
  }

  column(label: ColumnLabel, upper = Infinity, lower = 0): number {
    this.lower.push(lower);
    this.upper.push(upper);
    this.latestEntry.push(-1);
    return this.base.lower.length + this.columnLabels.push(label) - 1;
  }

  binary(label: ColumnLabel, lower: 0 | 1 = 0, upper: 0 | 1 = 1): number {
    const column = this.column(label, upper, lower);
    this.binaries.push(column);
    return column;
  }

  /** Adds to the row that the next `endRow` or `endObjective` finishes. */
  addTerm(column: number, coefficient: number): void {
    if (coefficient === 0) return;
    const entry = this.latestEntry[column];
    if (entry >= this.starts[this.starts.length - 1]) {
      this.values[entry] += coefficient;
      return;
    }
    this.latestEntry[column] = this.indices.push(column) - 1;
    this.values.push(coefficient);
  }

  endRow(label: RowLabel, lower: number, upper: number): number {
    this.starts.push(this.indices.length);
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
    return this.base.rowLower.length + this.rowLabels.push(label) - 1;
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
    const { base } = this;
    const offset = base.rows.indices.length;
    return {
      lower: joined(Float64Array, base.lower, this.lower),
      upper: joined(Float64Array, base.upper, this.upper),
      binaries: [...base.binaries, ...this.binaries],
      rowLower: joined(Float64Array, base.rowLower, this.rowLower),
      rowUpper: joined(Float64Array, base.rowUpper, this.rowUpper),
      rows: {
        starts: joined(
          Int32Array,
          base.rows.starts,
          this.starts.slice(1).map((start) => offset + start),
        ),
        indices: joined(Int32Array, base.rows.indices, this.indices),
        values: joined(Float64Array, base.rows.values, this.values),
      },
      objectives: [...base.objectives, ...this.objectives],
    };
  }
}
