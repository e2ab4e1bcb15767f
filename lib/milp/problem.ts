/** A sparse mixed-integer linear programme with any number of objectives. */
import { range } from "es-toolkit";

/** A column and its coefficient. */
export type Term = readonly [column: number, coefficient: number];

/** Compressed rows or columns: line `i` holds the entries from `starts[i]` to before `starts[i + 1]`. */
export interface SparseLines {
  starts: Int32Array;
  indices: Int32Array;
  values: Float64Array;
}

export interface Problem {
  lower: Float64Array;
  upper: Float64Array;
  /** The columns that must be 0 or 1. */
  binaries: number[];
  rowLower: Float64Array;
  rowUpper: Float64Array;
  rows: SparseLines;
  /** Each objective is a row, so a limit on it is that row's bound. All are minimised: negate one to maximise it. */
  objectives: number[];
}

/** The lines that `without` names count as empty. */
export function transpose(
  { starts, indices, values }: SparseLines,
  width: number,
  without: number[] = [],
): SparseLines {
  const lines = range(starts.length - 1).filter((line) => !without.includes(line));
  const next = new Int32Array(width + 1);
  for (const line of lines)
    for (let entry = starts[line]; entry < starts[line + 1]; entry++) next[indices[entry] + 1]++;
  for (let index = 0; index < width; index++) next[index + 1] += next[index];
  const result = { starts: next.slice(), indices: new Int32Array(next[width]), values: new Float64Array(next[width]) };
  for (const line of lines) {
    for (let entry = starts[line]; entry < starts[line + 1]; entry++) {
      const place = next[indices[entry]]++;
      result.indices[place] = line;
      result.values[place] = values[entry];
    }
  }
  return result;
}

export function pick(values: ArrayLike<number>, chosen: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(chosen.length);
  for (let place = 0; place < chosen.length; place++) picked[place] = values[chosen[place]];
  return picked;
}

/** The chosen lines, in that order. */
export function pickLines({ starts, indices, values }: SparseLines, chosen: readonly number[]): SparseLines {
  const size = chosen.reduce((total, line) => total + starts[line + 1] - starts[line], 0);
  const result = {
    starts: new Int32Array(chosen.length + 1),
    indices: new Int32Array(size),
    values: new Float64Array(size),
  };
  let count = 0;
  chosen.forEach((line, place) => {
    for (let entry = starts[line]; entry < starts[line + 1]; entry++) {
      result.indices[count] = indices[entry];
      result.values[count++] = values[entry];
    }
    result.starts[place + 1] = count;
  });
  return result;
}

/** A vector without its zeros. */
export type SparseVector = Omit<SparseLines, "starts">;

export function sparse(vector: Float64Array): SparseVector {
  const used: number[] = [];
  for (let index = 0; index < vector.length; index++) if (vector[index] !== 0) used.push(index);
  return { indices: new Int32Array(used), values: pick(vector, used) };
}

export function termsOf({ starts, indices, values }: SparseLines, line: number): Term[] {
  const terms: Term[] = [];
  for (let entry = starts[line]; entry < starts[line + 1]; entry++) terms.push([indices[entry], values[entry]]);
  return terms;
}

export function packLines(lines: readonly (readonly Term[])[]): SparseLines {
  const size = lines.reduce((total, line) => total + line.length, 0);
  const [starts, indices, values] = [new Int32Array(lines.length + 1), new Int32Array(size), new Float64Array(size)];
  let count = 0;
  lines.forEach((line, index) => {
    for (const term of line) {
      if (term[1] === 0) continue;
      indices[count] = term[0];
      values[count++] = term[1];
    }
    starts[index + 1] = count;
  });
  return { starts, indices: indices.subarray(0, count), values: values.subarray(0, count) };
}

/** One line of the matrix times a vector. */
export function dot({ starts, indices, values }: SparseLines, line: number, vector: ArrayLike<number>): number {
  let total = 0;
  for (let entry = starts[line]; entry < starts[line + 1]; entry++) total += values[entry] * vector[indices[entry]];
  return total;
}

export function objectiveValues(problem: Problem, solution: ArrayLike<number>): number[] {
  return problem.objectives.map((row) => dot(problem.rows, row, solution));
}

/** The cost of each column under a weighted sum of the objectives. */
export function weightedCosts(problem: Problem, weights: readonly number[]): Float64Array {
  const { starts, indices, values } = problem.rows;
  const costs = new Float64Array(problem.lower.length);
  problem.objectives.forEach((row, objective) => {
    if (weights[objective] === 0) return;
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      costs[indices[entry]] += weights[objective] * values[entry];
    }
  });
  return costs;
}
