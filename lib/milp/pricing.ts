/** Turns row duals into a bound on the whole problem. This carries the proof, and is valid however inexact the duals are. */
import type { BendersCut } from "./benders-cuts";
import type { Presolved } from "./presolve";
import { dot } from "./problem";
import type { RestrictedLp } from "./restricted-lp";

const WORTH_ADDING = -1e-9;

export interface Pricing {
  /** The Lagrangian bound under the present bounds and limits, in HiGHS's units. For a ray, above 0 is infeasible. */
  bound: number;
  /** How much of that is lost to columns that HiGHS does not hold. */
  missing: number;
  /** Those columns, by rising reduced cost. */
  entering(): number[];
  /** Its weights lack those of the costs. */
  cut: BendersCut;
  /** The row duals that were used: any that points at an infinite bound is 0. */
  duals: Float64Array;
}

/** A `ray` proves infeasibility, and is priced with no costs. */
export function price(presolved: Presolved, lp: RestrictedLp, given: Float64Array, kind: "duals" | "ray"): Pricing {
  const { problem, entries, isBinary, indicators, objectiveUnits } = presolved;
  const { rowLower, binaries } = problem;
  const { lower, upper, rowUpper, costs } = lp.data;
  const duals = given.slice(0, rowLower.length);
  let [constant, variable, missing] = [0, 0, 0];
  for (let row = 0; row < rowLower.length; row++) {
    const side = duals[row] > 0 ? rowLower[row] : rowUpper[row];
    if (!Number.isFinite(side)) duals[row] = 0;
    else if (row < objectiveUnits.length) variable += duals[row] * side;
    else constant += duals[row] * side;
  }

  const reduced = kind === "duals" ? new Float64Array(costs) : new Float64Array(lower.length);
  for (let column = 0; column < reduced.length; column++) reduced[column] -= dot(entries, column, duals);
  lp.cuts.forEach(({ column, binary }, index) => {
    const dual = Math.min(0, given[rowLower.length + index]);
    reduced[column] -= dual;
    reduced[binary] += dual * upper[column];
  });

  const outside: number[] = [];
  for (let column = 0; column < reduced.length; column++) {
    if (isBinary[column] || (upper[column] === 0 && lower[column] === 0)) continue;
    if (reduced[column] >= 0) {
      constant += reduced[column] * lower[column];
      continue;
    }
    // What a column with an indicator could gain is had only when that is 1.
    const [gain, binary] = [reduced[column] * upper[column], indicators[column]];
    if (binary < 0) constant += gain;
    else reduced[binary] += gain;
    if (lp.holds(column) || (binary >= 0 && upper[binary] === 0)) continue;
    missing -= gain;
    if (reduced[column] < WORTH_ADDING) outside.push(column);
  }
  for (const column of binaries) variable += reduced[column] * (reduced[column] > 0 ? lower[column] : upper[column]);

  return {
    bound: constant + variable,
    missing,
    entering: () => outside.sort((a, b) => reduced[a] - reduced[b]),
    cut: {
      weights: objectiveUnits.map((unit, row) => -duals[row] / unit),
      constant,
      coefficients: Float64Array.from(binaries, (column) => reduced[column]),
    },
    duals,
  };
}
