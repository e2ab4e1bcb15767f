/** Turns row duals into a bound on the whole problem. This carries the proof, and is valid however inexact the duals are. */
import type { Part } from "./parts";
import type { DualProof } from "./dual-proofs";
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
  proof: DualProof;
  /** The row duals that were used: any that points at an infinite bound is 0. */
  duals: Float64Array;
}

/** A `ray` proves infeasibility, and is priced with no costs. */
export function price(part: Part, lp: RestrictedLp, given: Float64Array, kind: "duals" | "ray"): Pricing {
  const { problem, indicators, objectiveUnits } = part;
  const { starts, indices, values } = problem.rows;
  const binaries = problem.binaries.length;
  const { lower, upper, rowLower, rowUpper, costs } = lp.data;
  const duals = given.slice(0, rowLower.length);
  const reduced = lp.scratch;
  if (kind === "duals") reduced.set(costs);
  else reduced.fill(0);

  let [constant, variable, missing] = [0, 0, 0];
  for (let row = 0; row < rowLower.length; row++) {
    const dual = duals[row];
    if (dual === 0) continue;
    const side = dual > 0 ? rowLower[row] : rowUpper[row];
    if (!Number.isFinite(side)) {
      duals[row] = 0;
      continue;
    }
    if (row < objectiveUnits.length) variable += dual * side;
    else constant += dual * side;
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) reduced[indices[entry]] -= dual * values[entry];
  }
  (lp.byBounds ? [] : lp.cuts).forEach((cut, index) => {
    const dual = given[rowLower.length + index];
    if (!(dual > 0)) return;
    constant += dual * cut.limit;
    for (let place = 0; place < cut.columns.length; place++) reduced[cut.columns[place]] -= dual * cut.values[place];
  });

  const outside: number[] = [];
  for (let column = binaries; column < reduced.length; column++) {
    const cost = reduced[column];
    if (cost >= 0) {
      constant += cost * lower[column];
      continue;
    }
    // What a column with an indicator could gain is had only when that is 1.
    const gain = cost * upper[column];
    const binary = indicators[column];
    if (binary < 0) constant += gain;
    else reduced[binary] += gain;
    const possible = binary < 0 ? gain : gain * upper[binary];
    if (possible === 0 || lp.holds(column)) continue;
    missing -= possible;
    if (cost < WORTH_ADDING) outside.push(column);
  }
  for (let binary = 0; binary < binaries; binary++)
    variable += reduced[binary] * (reduced[binary] > 0 ? lower : upper)[binary];

  return {
    bound: constant + variable,
    missing,
    entering: () => outside.sort((a, b) => reduced[a] - reduced[b]),
    proof: {
      weights: objectiveUnits.map((unit, row) => -duals[row] / unit),
      constant,
      coefficients: reduced.slice(0, binaries),
    },
    duals,
  };
}
