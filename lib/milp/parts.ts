/** Splits a presolved problem into the parts that have nothing to do with each other once the binaries are fixed. */
import { range } from "es-toolkit";
import type { Presolved } from "./presolve";
import { pick, type SparseLines, transpose } from "./problem";

/** A problem of its own, with all the binaries first. Only the first part has their terms in the objectives. */
export interface Part extends Omit<Presolved, "rowUnits" | "sourceRowCount"> {
  /** The matrix by columns. It leaves out the objectives that cannot be limited here, as their dense rows slow the simplex. */
  entries: SparseLines;
  /** The numbers of its columns and rows in the problem that it was cut from. */
  parentColumns: Int32Array;
  parentRows: number[];
}

/** The objectives that have a continuous column, so that a limit on one ties parts together. */
export function continuousObjectives({ problem: { objectives, rows }, isBinary }: Presolved): number[] {
  return objectives.filter((row) =>
    rows.indices.subarray(rows.starts[row], rows.starts[row + 1]).some((column) => !isBinary[column]),
  );
}

/** For each column, the number of its part, or −1 for a binary or a column that is always 0. */
function partsOfColumns({ problem, isBinary }: Presolved, smallest: number): Int32Array {
  const { starts, indices } = problem.rows;
  const leaders = new Int32Array(isBinary.length).map((_, column) => column);
  const leaderOf = (column: number): number => {
    while (leaders[column] !== column) column = leaders[column] = leaders[leaders[column]];
    return column;
  };
  for (let row = problem.objectives.length; row + 1 < starts.length; row++) {
    let leader = -1;
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      if (isBinary[indices[entry]]) continue;
      if (leader < 0) leader = leaderOf(indices[entry]);
      else leaders[leaderOf(indices[entry])] = leader;
    }
  }
  const counts = (column: number): boolean =>
    !isBinary[column] && (problem.upper[column] !== 0 || problem.lower[column] !== 0);
  const [sizes, numbers] = [new Int32Array(leaders.length), new Int32Array(leaders.length).fill(-1)];
  for (let column = 0; column < leaders.length; column++) if (counts(column)) sizes[leaderOf(column)]++;
  let [part, filled] = [0, 0];
  return leaders.map((_, column) => {
    if (!counts(column)) return -1;
    const leader = leaderOf(column);
    if (numbers[leader] >= 0) return numbers[leader];
    if (filled >= smallest) [part, filled] = [part + 1, 0];
    filled += sizes[leader];
    return (numbers[leader] = part);
  });
}

function cutOut(
  whole: Presolved,
  parentColumns: Int32Array,
  parentRows: number[],
  isFirst: boolean,
  unlimited: number[],
): Part {
  const { problem, isBinary, objectiveUnits } = whole;
  const { starts, indices, values } = problem.rows;
  const places = new Int32Array(isBinary.length).fill(-1);
  parentColumns.forEach((column, place) => (places[column] = place));
  const copyEntries = (into?: SparseLines): number => {
    let count = 0;
    parentRows.forEach((row, place) => {
      const skipsBinaries = !isFirst && row < objectiveUnits.length;
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
        const column = indices[entry];
        if (places[column] < 0 || (skipsBinaries && isBinary[column])) continue;
        if (into) {
          into.indices[count] = places[column];
          into.values[count] = values[entry];
        }
        count++;
      }
      if (into) into.starts[place + 1] = count;
    });
    return count;
  };
  const size = copyEntries();
  const rows = {
    starts: new Int32Array(parentRows.length + 1),
    indices: new Int32Array(size),
    values: new Float64Array(size),
  };
  copyEntries(rows);
  return {
    problem: {
      lower: pick(problem.lower, parentColumns),
      upper: pick(problem.upper, parentColumns),
      binaries: range(problem.binaries.length),
      rowLower: pick(problem.rowLower, parentRows),
      rowUpper: pick(problem.rowUpper, parentRows),
      rows,
      objectives: problem.objectives,
    },
    columnUnits: pick(whole.columnUnits, parentColumns),
    objectiveUnits,
    sourceRows: parentRows.map((row) => whole.sourceRows[row]),
    isBinary: new Uint8Array(parentColumns.length).fill(1, 0, problem.binaries.length),
    indicators: parentColumns.map((column) => (whole.indicators[column] < 0 ? -1 : places[whole.indicators[column]])),
    infeasible: whole.infeasible,
    entries: transpose(rows, parentColumns.length, unlimited),
    parentColumns,
    parentRows,
  };
}

/**
 * Parts of fewer than `smallest` columns are joined to the next. `limited` names the continuous objectives that may get
 * a limit, which needs a `smallest` of `Infinity`, for a single part.
 */
export function splitIntoParts(whole: Presolved, smallest: number, limited: number[] = []): Part[] {
  const { binaries, objectives, rows } = whole.problem;
  const partOf = partsOfColumns(whole, smallest);
  const count = 1 + partOf.reduce((most, part) => Math.max(most, part), 0);
  const [columnsIn, rowsIn] = [binaries, objectives].map((first) => range(count).map(() => [...first]));
  partOf.forEach((part, column) => part >= 0 && columnsIn[part].push(column));
  // HiGHS will not solve a model with no column.
  if (columnsIn[0].length === 0) columnsIn[0].push(0);
  for (let row = objectives.length; row + 1 < rows.starts.length; row++) {
    const continuous = rows.indices
      .subarray(rows.starts[row], rows.starts[row + 1])
      .find((column) => partOf[column] >= 0);
    rowsIn[continuous === undefined ? 0 : partOf[continuous]].push(row);
  }
  const unlimited = continuousObjectives(whole).filter((objective) => !limited.includes(objective));
  return columnsIn.map((columns, part) => cutOut(whole, new Int32Array(columns), rowsIn[part], part === 0, unlimited));
}
