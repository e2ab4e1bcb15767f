/** Carries a basis over to a slightly different problem, such as the same study after an edit. */
import { BASIC } from "./highs";
import type { Presolved } from "./presolve";
import type { Snapshot, WorkingSet } from "./working-set";

/** By the original problem's numbers. */
export interface WarmStart {
  /** The basis status of each column that HiGHS held. */
  columns: Map<number, number>;
  /** The same for the rows that were not slack. */
  rows: Map<number, number>;
  /** The columns whose cuts were tight, with the cut's status. */
  cuts: Map<number, number>;
}

export function describeBasis({ sourceRows }: Presolved, held: WorkingSet, basis: Snapshot): WarmStart {
  const tight = (keys: number[], first: number): Map<number, number> =>
    new Map(
      keys
        .map((key, index) => [key, basis.rows[first + index] ?? BASIC] as const)
        .filter(([, status]) => status !== BASIC),
    );
  return {
    columns: new Map(held.columns.map((column, place) => [column, basis.columns[place] ?? 0])),
    rows: tight(sourceRows, 0),
    cuts: tight(
      held.cuts.map(({ column }) => column),
      sourceRows.length,
    ),
  };
}

/** For a new working set. HiGHS mends the basis where the two problems differ. */
export function adoptBasis(
  { sourceRows, switches }: Presolved,
  held: WorkingSet,
  { columns, rows, cuts }: WarmStart,
): Snapshot {
  held.addColumns([...columns.keys()].filter((column) => held.places[column] < 0));
  held.addCuts(
    [...cuts.keys()].filter((column) => switches[column] >= 0).map((column) => ({ column, binary: switches[column] })),
  );
  return {
    columns: Int8Array.from(held.columns, (column) => columns.get(column) ?? 0),
    rows: Int8Array.from([
      ...sourceRows.map((row) => rows.get(row) ?? BASIC),
      ...held.cuts.map(({ column }) => cuts.get(column) as number),
    ]),
  };
}
