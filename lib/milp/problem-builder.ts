import type { Problem, Term } from "./problem";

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
  private readonly latestEntry: number[] = [];

  column(label: ColumnLabel, upper = Infinity, lower = 0): number {
    this.lower.push(lower);
    this.upper.push(upper);
    this.latestEntry.push(-1);
    return this.columnLabels.push(label) - 1;
  }

  binary(label: ColumnLabel, lower: 0 | 1 = 0): number {
    const column = this.column(label, 1, lower);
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
    return this.rowLabels.push(label) - 1;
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
      lower: Float64Array.from(this.lower),
      upper: Float64Array.from(this.upper),
      binaries: [...this.binaries],
      rowLower: Float64Array.from(this.rowLower),
      rowUpper: Float64Array.from(this.rowUpper),
      rows: {
        starts: Int32Array.from(this.starts),
        indices: Int32Array.from(this.indices),
        values: Float64Array.from(this.values),
      },
      objectives: [...this.objectives],
    };
  }
}
