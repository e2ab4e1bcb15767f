/** Turns row prices into a bound on the whole problem. The bound is valid however inexact the prices are. */
import type { Presolved } from "./presolve";
import { dot, termsOf } from "./problem";
import type { Proof } from "./proofs";
import type { WorkingSet } from "./working-set";

const WORTH_ADDING = -1e-9;

export interface Pricing {
  /** The Lagrangian bound under the present bounds and limits, in HiGHS's units. With no costs, above 0 is infeasible. */
  bound: number;
  /** How much of that is lost to columns that HiGHS does not hold. */
  missing: number;
  /** Those columns, the most promising first. */
  promising(): number[];
  /** Its weights lack those of the costs. */
  proof: Proof;
}

export function price(presolved: Presolved, held: WorkingSet, prices: Float64Array, costs?: Float64Array): Pricing {
  const { problem, isBinary, switches, objectiveUnits } = presolved;
  const { rowLower, rowUpper, lower, upper, binaries } = problem;
  const { entries, places, cuts } = held;
  let [constant, variable, missing] = [0, 0, 0];
  for (let row = 0; row < rowLower.length; row++) {
    const side = prices[row] > 0 ? rowLower[row] : rowUpper[row];
    if (!Number.isFinite(side)) prices[row] = 0;
    else if (row < objectiveUnits.length) variable += prices[row] * side;
    else constant += prices[row] * side;
  }

  const reduced = costs ? costs.slice() : new Float64Array(lower.length);
  for (let column = 0; column < reduced.length; column++) reduced[column] -= dot(entries, column, prices);
  cuts.forEach(({ column, binary }, index) => {
    const cutPrice = Math.min(0, prices[rowLower.length + index]);
    reduced[column] -= cutPrice;
    reduced[binary] += cutPrice * upper[column];
  });

  const outside: number[] = [];
  for (let column = 0; column < reduced.length; column++) {
    if (isBinary[column] || (upper[column] === 0 && lower[column] === 0)) continue;
    if (reduced[column] >= 0) {
      constant += reduced[column] * lower[column];
      continue;
    }
    // What a switched column could gain is had only when its binary is 1.
    const [gain, binary] = [reduced[column] * upper[column], switches[column]];
    if (binary < 0) constant += gain;
    else reduced[binary] += gain;
    if (places[column] >= 0 || (binary >= 0 && upper[binary] === 0)) continue;
    missing -= gain;
    if (reduced[column] < WORTH_ADDING) outside.push(column);
  }
  for (const column of binaries) variable += reduced[column] * (reduced[column] > 0 ? lower[column] : upper[column]);

  return {
    bound: constant + variable,
    missing,
    promising: () => outside.sort((a, b) => reduced[a] - reduced[b]),
    proof: {
      weights: objectiveUnits.map((unit, row) => -prices[row] / unit),
      constant,
      coefficients: Float64Array.from(binaries, (column) => reduced[column]),
    },
  };
}

/** What each row with several binaries says about them, whatever its other columns do. */
export function rowProofs({ problem, isBinary, objectiveUnits }: Presolved): Proof[] {
  const { rows, rowLower, rowUpper, lower, upper, binaries } = problem;
  const places = new Map(binaries.map((column, binary) => [column, binary]));
  return [...rowLower.keys()].flatMap((row) => {
    const terms = termsOf(rows, row);
    if (terms.filter(([column]) => isBinary[column]).length < 2) return [];
    const weights = objectiveUnits.map((unit, objective) => (objective === row ? 1 / unit : 0));
    const sides =
      row < weights.length
        ? [[1, 0]]
        : [
            [1, rowUpper[row]],
            [-1, -rowLower[row]],
          ];
    return sides.flatMap(([sign, limit]) => {
      const proof = { weights, constant: -limit, coefficients: new Float64Array(binaries.length) };
      for (const [column, entry] of terms) {
        const value = sign * entry;
        if (isBinary[column]) proof.coefficients[places.get(column) as number] = value;
        else proof.constant += value * (value > 0 ? lower[column] : upper[column]);
      }
      return Number.isFinite(proof.constant) ? [proof] : [];
    });
  });
}
