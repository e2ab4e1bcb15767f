/** Carries a basis over to a slightly different problem, such as the same study after an edit. */
import { BASIC } from "./highs";
import type { Part } from "./parts";
import type { Basis, RestrictedLp } from "./restricted-lp";

/** By the original problem's numbers. */
export interface WarmStart {
  /** The basis status of each column that HiGHS held. */
  columns: Map<number, number>;
  /** The same for the rows that were not slack. */
  rows: Map<number, number>;
  /** What the Benders cuts were made from. */
  lessons?: Lesson[];
}

/** An LP's duals and solution in true units, without their zeros. Any duals give true cuts, also after an edit. */
export interface Lesson {
  weights: number[];
  size: number;
  duals: Map<number, number>;
  values: Map<number, number>;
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
    if (column >= problem.binaries.length || !into.columns.has(parentColumns[column]) || status === BASIC)
      into.columns.set(parentColumns[column], status);
  });
  sourceRows.forEach((row, place) => basis.rows[place] !== BASIC && into.rows.set(row, basis.rows[place]));
}

/** For a new LP. HiGHS mends the basis where the two problems differ. */
export function adoptBasis({ sourceRows, parentColumns }: Part, lp: RestrictedLp, { columns, rows }: WarmStart): Basis {
  lp.addColumns([...parentColumns.keys()].filter((column) => !lp.holds(column) && columns.has(parentColumns[column])));
  return {
    columns: Int8Array.from(lp.columns, (column) => columns.get(parentColumns[column]) ?? 0),
    rows: Int8Array.from(sourceRows, (row) => rows.get(row) ?? BASIC),
    cuts: new Map(),
  };
}
