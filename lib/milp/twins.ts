/** Parts such as scenarios are alike in all but their numbers. One that starts from another's basis needs a third of the iterations. */
import { minBy } from "es-toolkit";
import { BASIC } from "./highs";
import type { Part } from "./parts";
import type { Relaxation } from "./relaxation";
import { emptyStart, LEAST_SHARED, NOT_HELD } from "./warm-start";

/** For each column and row, a number below their count. Those that play the same role in their parts have the same one. */
export interface Twins {
  columns: Int32Array;
  rows: Int32Array;
}

/** Parts that are near in this are likely to have near bases. */
function bulkOf({ problem, columnUnits }: Part): number {
  return problem.upper.reduce((total, bound, column) => total + bound * columnUnits[column], 0);
}

/** Gives `lp` the basis of the nearest of the `solved`, if that has twins for most of its columns. */
export function startFromTwin(lp: Relaxation, solved: Relaxation[], twins: Twins): void {
  const bulk = bulkOf(lp.part);
  const source = minBy(solved, ({ part }) => Math.abs(bulkOf(part) - bulk))!;
  const start = emptyStart(twins.columns.length, twins.rows.length);
  source.describe(start);
  const columns = new Map<number, number>();
  for (const column of source.part.parentColumns) columns.set(twins.columns[column], start.columns[column]);
  const rows = new Map(source.part.sourceRows.map((row) => [twins.rows[row], start.rows[row]]));
  const { parentColumns, sourceRows } = lp.part;
  const shared = parentColumns.filter((column) => columns.has(twins.columns[column])).length;
  if (shared < LEAST_SHARED * parentColumns.length) return;
  for (const column of parentColumns) start.columns[column] = columns.get(twins.columns[column]) ?? NOT_HELD;
  for (const row of sourceRows) start.rows[row] = rows.get(twins.rows[row]) ?? BASIC;
  lp.adopt(start);
}
