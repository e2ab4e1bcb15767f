/**
 * Makes some columns' shares of their sizes as even as the LP allows. It minimises a cost that is convex in each share:
 * piecewise linear, coarse first and then fine around each share. A piece is a copy of its column, so no row is added.
 */
import { range, uniq } from "es-toolkit";
import type { Part } from "./parts";
import type { Copy, LpData, RestrictedLp } from "./restricted-lp";

/** Steps of the share in each round. Shares that could be equal end within 1 ÷ FINE of each other. */
const [COARSE, FINE] = [16, 256];

export interface Evening {
  /** By column: what it is a share of, or 0 for one that does not take part. */
  sizes: Float64Array;
  /** Small weights on the objectives. They choose among equally even solutions, which keeps the simplex from wandering. */
  ties: number[];
}

/** A stretch of a column's range, and the cost of a unit there. */
interface Piece {
  from: number;
  to: number;
  cost: number;
}

/** The LP whose shares are evened out. */
export interface EvenedLp {
  part: Part;
  lp: RestrictedLp;
  /** What its costs are scaled to. */
  largestCost: number;
  /** Under whatever costs HiGHS has, which are the true ones times `factor`. Returns the value of each column. */
  solve(factor: number): Float64Array | undefined;
}

const coarse = (): number[] => range(COARSE + 1).map((step) => step / COARSE);

function fine(share: number): number[] {
  const [middle, reach] = [Math.round(share * FINE), FINE / COARSE];
  const near = range(Math.max(0, middle - reach), Math.min(FINE, middle + reach) + 1);
  return uniq([0, ...near.map((step) => step / FINE), 1]);
}

/** For each column that takes part and can move, its pieces in rising order. Their cost falls as the share rises, ever more slowly. */
function piecesOf(
  { parentColumns, columnUnits }: Part,
  { lower, upper }: LpData,
  sizes: Float64Array,
  scaled: Float64Array,
  breakpoints: (share: number) => number[],
): Map<number, Piece[]> {
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const pieces = new Map<number, Piece[]>();
  parentColumns.forEach((parent, column) => {
    if (sizes[parent] === 0 || lower[column] === upper[column]) return;
    const size = sizes[parent] / columnUnits[column];
    const points = breakpoints(scaled[column] / size);
    const all = points.slice(1).map((end, index) => ({
      from: Math.max(lower[column], points[index] * size),
      to: Math.min(upper[column], end * size),
      cost: (((points[index] + end) / 2 - 2) * columnUnits[column]) / total,
    }));
    const within = all.filter(({ from, to }) => from < to);
    if (within.length > 0) pieces.set(column, within);
  });
  return pieces;
}

/** Each column stands for the piece that it is in at `start`, and a copy of it adds or takes away each other piece. */
function solveInPieces(
  { lp, largestCost, solve }: EvenedLp,
  pieces: Map<number, Piece[]>,
  tieCosts: Float64Array,
  start: Float64Array,
): Float64Array | undefined {
  const factor = largestCost / [...pieces.values()].reduce((most, [{ cost }]) => Math.max(most, -cost), 0);
  const [costs, columns] = [tieCosts.slice(), [...pieces.keys()]];
  const before = { lower: lp.data.lower.slice(), upper: lp.data.upper.slice() };
  const within = { lower: before.lower.slice(), upper: before.upper.slice() };
  const copies: Copy[] = [];
  for (const [column, all] of pieces) {
    const own = all.find(({ to }) => start[column] <= to) ?? all[all.length - 1];
    for (const { from, to, cost } of all.filter((piece) => piece !== own)) {
      const [lower, upper] = from < own.from ? [from - to, 0] : [0, to - from];
      copies.push({ column, lower, upper, cost: factor * (tieCosts[column] + cost) });
    }
    [within.lower[column], within.upper[column]] = [own.from, own.to];
    costs[column] += own.cost;
  }
  lp.setCosts(costs, factor);
  lp.setBounds(columns, within);
  const solution = lp.withCopies(copies, () => solve(factor));
  lp.setBounds(columns, before);
  return solution;
}

/** Fixes the columns at their even shares, until the LP is widened. Returns whether it got that far. It leaves other costs behind. */
export function holdEven(on: EvenedLp, sizes: Float64Array, tieCosts: Float64Array, start: Float64Array): boolean {
  let [scaled, columns]: [Float64Array | undefined, number[]] = [start, []];
  for (const breakpoints of [coarse, fine]) {
    const pieces = piecesOf(on.part, on.lp.data, sizes, scaled, breakpoints);
    if (pieces.size === 0) return true;
    columns = [...pieces.keys()];
    scaled = solveInPieces(on, pieces, tieCosts, scaled);
    if (!scaled) return false;
  }
  on.lp.narrow(columns, scaled, [], []);
  return true;
}
