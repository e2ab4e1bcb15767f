/** Carries a basis over to a slightly different problem, such as the same study after an edit. */
import { BASIC } from "./highs";
import type { Presolved } from "./presolve";
import type { Problem } from "./problem";
import type { Basis, RestrictedLp } from "./restricted-lp";

/** By the original problem's numbers. */
export interface WarmStart {
  /** The basis status of each column that HiGHS lp. */
  columns: Map<number, number>;
  /** The same for the rows that were not slack. */
  rows: Map<number, number>;
  /** The columns whose cuts were tight, with the cut's status. */
  cuts: Map<number, number>;
}

export function describeBasis({ sourceRows }: Presolved, lp: RestrictedLp, basis: Basis, within?: Problem): WarmStart {
  const [columns, rows] = [within?.lower.length ?? Infinity, within?.rowLower.length ?? Infinity];
  const tight = (keys: number[], first: number): Map<number, number> =>
    new Map(
      keys
        .map((key, index) => [key, basis.rows[first + index] ?? BASIC] as const)
        .filter(([, status]) => status !== BASIC),
    );
  return {
    columns: new Map(
      lp.columns
        .map((column, place) => [column, basis.columns[place] ?? 0] as const)
        .filter(([column]) => column < columns),
    ),
    rows: new Map([...tight(sourceRows, 0)].filter(([row]) => row < rows)),
    cuts: tight(
      lp.cuts.map(({ column }) => column),
      sourceRows.length,
    ),
  };
}

/** For a new LP. HiGHS mends the basis where the two problems differ. */
export function adoptBasis(
  { sourceRows, indicators }: Presolved,
  lp: RestrictedLp,
  { columns, rows, cuts }: WarmStart,
): Basis {
  lp.addColumns([...columns.keys()].filter((column) => !lp.holds(column)));
  lp.addCuts(
    [...cuts.keys()]
      .filter((column) => indicators[column] >= 0)
      .map((column) => ({ column, binary: indicators[column] })),
  );
  return {
    columns: Int8Array.from(lp.columns, (column) => columns.get(column) ?? 0),
    rows: Int8Array.from([
      ...sourceRows.map((row) => rows.get(row) ?? BASIC),
      ...lp.cuts.map(({ column }) => cuts.get(column) as number),
    ]),
  };
}
