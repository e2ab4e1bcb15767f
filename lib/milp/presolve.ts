/**
 * Makes a problem ready for many LP solves. Columns keep their numbers, and the feasible integer points stay the same.
 * The bounds that it implies carry the proof, since pricing charges each column at its bound.
 */
import { range } from "es-toolkit";
import { DEFAULT_PARAMETERS } from "./parameters";
import { packLines, type Problem, type SparseLines, type Term, termsOf, transpose } from "./problem";

const TOLERANCE = 1e-9;

export interface Presolved {
  /** Scaled, with every implied bound on its column, and without the rows that those bounds make idle. */
  problem: Problem;
  /** A column's true value is its scaled value times this. Binaries are not scaled. */
  columnUnits: Float64Array;
  /** The same for each objective. */
  objectiveUnits: number[];
  /** Each row's number in the original problem. */
  sourceRows: number[];
  /** The matrix by columns. */
  entries: SparseLines;
  isBinary: Uint8Array;
  /** For each column, its indicator: a binary without which it is 0. −1 where it has none. */
  indicators: Int32Array;
  /** The bounds contradict each other. */
  infeasible: boolean;
}

interface Row {
  source: number;
  terms: Term[];
  lower: number;
  upper: number;
}

interface Bounds {
  lower: Float64Array;
  upper: Float64Array;
}

/** The least (side −1) or the most (side 1) that the terms can add up to. */
function activity(terms: Term[], { lower, upper }: Bounds, side: 1 | -1): number {
  let total = 0;
  for (const [column, value] of terms) total += value * (value * side > 0 ? upper[column] : lower[column]);
  return total;
}

function applySingleton({ terms: [[column, value]], lower, upper }: Row, bounds: Bounds): void {
  const [from, to] = value > 0 ? [lower / value, upper / value] : [upper / value, lower / value];
  bounds.lower[column] = Math.max(bounds.lower[column], from);
  bounds.upper[column] = Math.min(bounds.upper[column], to);
}

/** Lowers each continuous column's upper bound to what the row leaves room for. */
function propagate({ terms, lower, upper }: Row, bounds: Bounds, isBinary: Uint8Array): void {
  const roomAbove = upper - activity(terms, bounds, -1);
  const roomBelow = activity(terms, bounds, 1) - lower;
  for (const [column, value] of terms) {
    const reach = bounds.lower[column] + Math.max(0, (value > 0 ? roomAbove : roomBelow) / Math.abs(value));
    if (!isBinary[column] && reach < bounds.upper[column]) bounds.upper[column] = reach;
  }
}

/** For a row "flows ≤ capacity × binary": notes the indicator, and lowers the capacity to what the flows can reach. */
function tightenIndicator(row: Row, bounds: Bounds, isBinary: Uint8Array, indicators: Int32Array): void {
  const flows = row.terms.filter(([column, value]) => value > 0 && !isBinary[column] && bounds.lower[column] >= 0);
  if (row.upper !== 0 || row.lower > -Infinity || flows.length !== row.terms.length - 1) return;
  const [binary, value] = row.terms.find(([column]) => isBinary[column]) ?? [-1, 0];
  if (value >= 0) return;
  row.terms = [...flows, [binary, -Math.min(-value, activity(flows, bounds, 1))]];
  for (const [column] of flows) if (indicators[column] < 0) indicators[column] = binary;
}

const powerOfTwo = (size: number): number => (size > 0 && size < Infinity ? 2 ** Math.round(Math.log2(size)) : 1);

/** Gives each column a range near 1 and each row a largest entry near 1. Powers of two lose no digits. */
function scale(rows: Row[], bounds: Bounds): { columnUnits: Float64Array; rowUnits: number[] } {
  const columnUnits = bounds.upper.map(powerOfTwo);
  columnUnits.forEach((unit, column) => {
    bounds.lower[column] /= unit;
    bounds.upper[column] /= unit;
  });
  const rowUnits = rows.map((row) => {
    const unit = powerOfTwo(
      row.terms.reduce((most, [column, value]) => Math.max(most, Math.abs(value) * columnUnits[column]), 0),
    );
    row.terms = row.terms.map(([column, value]) => [column, (value * columnUnits[column]) / unit]);
    row.lower /= unit;
    row.upper /= unit;
    return unit;
  });
  return { columnUnits, rowUnits };
}

export function presolve(source: Problem, { propagationPasses } = DEFAULT_PARAMETERS.presolve): Presolved {
  const bounds = { lower: source.lower.slice(), upper: source.upper.slice() };
  const isBinary = new Uint8Array(source.lower.length);
  for (const column of source.binaries) isBinary[column] = 1;
  const read = (row: number): Row => ({
    source: row,
    terms: termsOf(source.rows, row),
    lower: source.rowLower[row],
    upper: source.rowUpper[row],
  });
  const objectives = source.objectives.map(read);
  let rows = range(source.rowLower.length)
    .filter((row) => !source.objectives.includes(row))
    .map(read);

  for (const row of rows) if (row.terms.length === 1) applySingleton(row, bounds);
  for (const column of source.binaries) {
    bounds.lower[column] = Math.ceil(bounds.lower[column] - TOLERANCE) + 0;
    bounds.upper[column] = Math.floor(bounds.upper[column] + TOLERANCE);
  }
  let infeasible = bounds.lower.some(
    (lower, column) => lower > bounds.upper[column] + TOLERANCE * (1 + Math.abs(lower)),
  );
  bounds.upper = bounds.upper.map((upper, column) => Math.max(upper, bounds.lower[column]));
  rows = rows.filter(({ terms }) => terms.length !== 1);
  for (let pass = 0; pass < propagationPasses; pass++) for (const row of rows) propagate(row, bounds, isBinary);

  const indicators = new Int32Array(isBinary.length).fill(-1);
  for (const row of [...rows, ...objectives]) {
    row.terms = row.terms.filter(([column]) => bounds.lower[column] !== 0 || bounds.upper[column] !== 0);
    tightenIndicator(row, bounds, isBinary, indicators);
  }
  rows = rows.filter(
    ({ terms, lower, upper }) => activity(terms, bounds, -1) < lower || activity(terms, bounds, 1) > upper,
  );
  infeasible ||= rows.some(({ terms }) => terms.length === 0);

  const all = [...objectives, ...rows];
  const { columnUnits, rowUnits } = scale(all, bounds);
  const problem: Problem = {
    ...bounds,
    binaries: source.binaries,
    rowLower: Float64Array.from(all, ({ lower }) => lower),
    rowUpper: Float64Array.from(all, ({ upper }) => upper),
    rows: packLines(all.map(({ terms }) => terms)),
    objectives: range(objectives.length),
  };
  return {
    problem,
    entries: transpose(problem.rows, isBinary.length),
    columnUnits,
    objectiveUnits: rowUnits.slice(0, objectives.length),
    sourceRows: all.map((row) => row.source),
    isBinary,
    indicators,
    infeasible,
  };
}
