/** Carries a basis over to another search, or to a slightly different problem, such as the same study after an edit. */
import type { Fixing } from "./fixing";
import { BASIC } from "./highs";
import type { Part } from "./parts";
import type { SparseVector } from "./problem";
import type { Basis, RestrictedLp } from "./restricted-lp";

/** In the place of a status: HiGHS did not hold the column. */
export const NOT_HELD = -1;

/** The basis status of each column and row, by the original problem's numbers. */
export interface WarmStart {
  columns: Int8Array;
  rows: Int8Array;
}

/**
 * An LP's duals and solution, which Benders cuts are made from. They are in the original problem's numbers and units.
 * Any duals give true cuts, also after an edit or on another thread.
 */
export interface Lesson {
  weights: number[];
  size: number;
  duals: SparseVector;
  values: SparseVector;
}

/** What a search passes to those on other threads. None of it carries the proof. */
export interface Findings {
  primary: number;
  limits: number[];
  /** Of its best solution. */
  fixing?: Fixing;
  start?: WarmStart;
  lessons: Lesson[];
}

export function emptyStart(columns: number, rows: number): WarmStart {
  return { columns: new Int8Array(columns).fill(NOT_HELD), rows: new Int8Array(rows).fill(BASIC) };
}

export function describeBasis(
  { sourceRows, parentColumns, problem }: Part,
  lp: RestrictedLp,
  basis: Basis,
  into: WarmStart,
): void {
  lp.columns.forEach((column, place) => {
    const status = basis.columns[place] ?? 0;
    // Every part has the binaries, and in most they are idle.
    if (column >= problem.binaries.length || into.columns[parentColumns[column]] !== BASIC)
      into.columns[parentColumns[column]] = status;
  });
  sourceRows.forEach((row, place) => basis.rows[place] !== BASIC && (into.rows[row] = basis.rows[place]));
}

/** HiGHS mends the basis where the two problems differ. */
export function adoptBasis({ sourceRows, parentColumns }: Part, lp: RestrictedLp, { columns, rows }: WarmStart): Basis {
  const missing: number[] = [];
  for (let column = 0; column < parentColumns.length; column++) {
    if (columns[parentColumns[column]] !== NOT_HELD && !lp.holds(column)) missing.push(column);
  }
  lp.addColumns(missing);
  return {
    columns: new Int8Array(lp.columns.map((column) => Math.max(0, columns[parentColumns[column]]))),
    rows: new Int8Array(sourceRows.map((row) => rows[row])),
    cuts: new Map(),
  };
}
