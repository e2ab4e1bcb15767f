/**
 * Makes a problem ready for many LP solves. Columns keep their numbers, and the feasible integer points stay the same.
 * The bounds that it implies carry the proof, since pricing charges each column at its bound.
 */
import { range } from "es-toolkit";
import { DEFAULT_PARAMETERS } from "./parameters";
import type { Problem, SparseLines } from "./problem";

const TOLERANCE = 1e-9;

export interface Presolved {
  /** Scaled, with every implied bound on its column, and without the rows that those bounds make idle. The objectives come first. */
  problem: Problem;
  /** A column's true value is its scaled value times this. Binaries are not scaled. */
  columnUnits: Float64Array;
  /** The same for each row, and for each objective. */
  rowUnits: number[];
  objectiveUnits: number[];
  /** Each row's number in the original problem. */
  sourceRows: number[];
  sourceRowCount: number;
  isBinary: Uint8Array;
  /** For each column, its indicator: a binary without which it is 0. −1 where it has none. */
  indicators: Int32Array;
  /** The bounds contradict each other. */
  infeasible: boolean;
}

/** The problem with bounds of its own, which presolve tightens. */
interface Draft extends Problem {
  isBinary: Uint8Array;
}

/** The least (side −1) or the most (side 1) that a row can add up to. */
function activity({ rows: { starts, indices, values }, lower, upper }: Draft, row: number, side: 1 | -1): number {
  let total = 0;
  for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
    const value = values[entry];
    if (value !== 0) total += value * (value * side > 0 ? upper : lower)[indices[entry]];
  }
  return total;
}

function applySingleton({ rows, rowLower, rowUpper, lower, upper }: Draft, row: number): void {
  const [column, value] = [rows.indices[rows.starts[row]], rows.values[rows.starts[row]]];
  lower[column] = Math.max(lower[column], (value > 0 ? rowLower : rowUpper)[row] / value);
  upper[column] = Math.min(upper[column], (value > 0 ? rowUpper : rowLower)[row] / value);
}

/** Lowers each continuous column's upper bound to what the row leaves room for. Returns whether any fell. */
function propagate(draft: Draft, row: number): boolean {
  const { rows, lower, upper, isBinary } = draft;
  const roomAbove = Math.max(0, draft.rowUpper[row] - activity(draft, row, -1));
  const roomBelow = Math.max(0, activity(draft, row, 1) - draft.rowLower[row]);
  let fell = false;
  for (let entry = rows.starts[row]; entry < rows.starts[row + 1]; entry++) {
    const column = rows.indices[entry];
    const value = rows.values[entry];
    const reach = lower[column] + (value > 0 ? roomAbove / value : roomBelow / -value);
    if (isBinary[column] || !(reach < upper[column])) continue;
    upper[column] = reach;
    fell = true;
  }
  return fell;
}

/** For a row "flows ≤ capacity × binary": notes the indicator, and lowers the capacity to what the flows can reach. */
function tightenIndicator(draft: Draft, row: number, indicators: Int32Array): void {
  const { starts, indices, values } = draft.rows;
  if (draft.rowUpper[row] !== 0 || draft.rowLower[row] > -Infinity) return;
  let [capacity, reach] = [-1, 0];
  for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
    const column = indices[entry];
    if (values[entry] === 0) continue;
    if (values[entry] > 0 && !draft.isBinary[column] && draft.lower[column] >= 0) {
      reach += values[entry] * draft.upper[column];
    } else if (capacity < 0 && values[entry] < 0 && draft.isBinary[column]) capacity = entry;
    else return;
  }
  if (capacity < 0) return;
  values[capacity] = -Math.min(-values[capacity], reach);
  for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
    if (values[entry] > 0 && indicators[indices[entry]] < 0) indicators[indices[entry]] = indices[capacity];
  }
}

const powerOfTwo = (size: number): number => (size > 0 && size < Infinity ? 2 ** Math.round(Math.log2(size)) : 1);

/** The chosen rows without their zeros, each scaled to a largest entry near 1. Powers of two lose no digits. */
function scaleRows(
  { starts, indices, values }: SparseLines,
  chosen: number[],
  columnUnits: Float64Array,
): [SparseLines, number[]] {
  const lines = { starts: new Int32Array(chosen.length + 1), indices: indices.slice(), values: values.slice() };
  let count = 0;
  const units = chosen.map((row, place) => {
    let largest = 0;
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      if (values[entry] === 0) continue;
      lines.indices[count] = indices[entry];
      lines.values[count] = values[entry] * columnUnits[indices[entry]];
      largest = Math.max(largest, Math.abs(lines.values[count++]));
    }
    const unit = powerOfTwo(largest);
    for (let entry = lines.starts[place]; entry < count; entry++) lines.values[entry] /= unit;
    lines.starts[place + 1] = count;
    return unit;
  });
  return [{ ...lines, indices: lines.indices.subarray(0, count), values: lines.values.subarray(0, count) }, units];
}

export function presolve(source: Problem, { propagationPasses } = DEFAULT_PARAMETERS.presolve): Presolved {
  const { binaries, objectives, rowLower, rowUpper } = source;
  const [lower, upper, values] = [source.lower.slice(), source.upper.slice(), source.rows.values.slice()];
  const { starts, indices } = source.rows;
  const isBinary = new Uint8Array(lower.length);
  for (const column of binaries) isBinary[column] = 1;
  const draft: Draft = { ...source, lower, upper, isBinary, rows: { starts, indices, values } };
  const isSingleton = (row: number): boolean => starts[row + 1] - starts[row] === 1 && values[starts[row]] !== 0;
  let rows = range(rowLower.length).filter((row) => !objectives.includes(row));

  for (const row of rows) if (isSingleton(row)) applySingleton(draft, row);
  for (const column of binaries) {
    lower[column] = Math.ceil(lower[column] - TOLERANCE) + 0;
    upper[column] = Math.floor(upper[column] + TOLERANCE);
  }
  let infeasible = false;
  for (let column = 0; column < lower.length; column++) {
    infeasible ||= lower[column] > upper[column] + TOLERANCE * (1 + Math.abs(lower[column]));
    upper[column] = Math.max(upper[column], lower[column]);
  }
  rows = rows.filter((row) => !isSingleton(row));
  for (let pass = 0; pass < propagationPasses; pass++) {
    if (rows.filter((row) => propagate(draft, row)).length === 0) break;
  }

  for (let entry = 0; entry < indices.length; entry++) {
    if (upper[indices[entry]] === 0 && lower[indices[entry]] === 0) values[entry] = 0;
  }
  const indicators = new Int32Array(lower.length).fill(-1);
  for (const row of rows) tightenIndicator(draft, row, indicators);
  rows = rows.filter((row) => activity(draft, row, -1) < rowLower[row] || activity(draft, row, 1) > rowUpper[row]);

  const sourceRows = [...objectives, ...rows];
  const columnUnits = upper.map(powerOfTwo);
  const [lines, rowUnits] = scaleRows(draft.rows, sourceRows, columnUnits);
  infeasible ||= sourceRows.some((_, row) => row >= objectives.length && lines.starts[row] === lines.starts[row + 1]);
  const problem: Problem = {
    lower: lower.map((bound, column) => bound / columnUnits[column]),
    upper: upper.map((bound, column) => bound / columnUnits[column]),
    binaries,
    rowLower: Float64Array.from(sourceRows, (row, place) => rowLower[row] / rowUnits[place]),
    rowUpper: Float64Array.from(sourceRows, (row, place) => rowUpper[row] / rowUnits[place]),
    rows: lines,
    objectives: range(objectives.length),
  };
  const objectiveUnits = rowUnits.slice(0, objectives.length);
  return {
    problem,
    columnUnits,
    rowUnits,
    objectiveUnits,
    sourceRows,
    sourceRowCount: rowLower.length,
    isBinary,
    indicators,
    infeasible,
  };
}
