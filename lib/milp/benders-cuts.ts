/**
 * Every LP solve leaves an inequality between the objectives and the binaries that holds for all solutions, whatever
 * the limits. Given how large the objectives may be, each is a knapsack row over the binaries. Those rows alone can
 * rule out a subtree or point to a better solution, with no LP. They carry the proof.
 */
import { sumBy } from "es-toolkit";
import { type Fixing, FREE } from "./fixing";
import { type MasterResult, MasterSearch } from "./master-search";
import type { Presolved } from "./presolve";
import { termsOf } from "./problem";

/** Σ weights × objectives ≥ constant + Σ coefficients × binaries, with no weight below 0. */
export interface BendersCut {
  weights: number[];
  constant: number;
  coefficients: Float64Array;
}

const ROUNDING = 1e-9;

/** What each row with several binaries says about them, whatever its other columns do. */
function rowCuts({ problem, isBinary, objectiveUnits }: Presolved): BendersCut[] {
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
      const cut = { weights, constant: -limit, coefficients: new Float64Array(binaries.length) };
      for (const [column, entry] of terms) {
        const value = sign * entry;
        if (isBinary[column]) cut.coefficients[places.get(column) as number] = value;
        else cut.constant += value * (value > 0 ? lower[column] : upper[column]);
      }
      return Number.isFinite(cut.constant) ? [cut] : [];
    });
  });
}

export class BendersPool {
  /** Nodes of all master searches so far. */
  nodes = 0;
  private cuts: (BendersCut & { lastActive: number })[];
  private readonly permanent: number;
  private clock = 0;

  constructor(
    presolved: Presolved,
    private readonly size: number,
  ) {
    this.cuts = rowCuts(presolved).map((cut) => ({ ...cut, lastActive: Number.MAX_VALUE }));
    this.permanent = this.cuts.length;
  }

  add(cut: BendersCut): void {
    if (!Number.isFinite(cut.constant)) return;
    this.cuts.push({ ...cut, lastActive: ++this.clock });
    if (this.cuts.length <= this.permanent + this.size) return;
    this.cuts = this.cuts.sort((a, b) => b.lastActive - a.lastActive).slice(0, -Math.ceil(this.size / 4));
  }

  /** Looks for a completion of `fixing`, near `guess`, that meets every cut with each objective at its ceiling. */
  solveMaster(fixing: Fixing, guess: Fixing, ceilings: number[], nodeLimit: number): MasterResult {
    const rows = this.cuts.flatMap((cut) => {
      const { weights, constant, coefficients } = cut;
      const allowed = sumBy(weights, (weight, objective) => (weight > 0 ? weight * ceilings[objective] : 0));
      const capacity = allowed - constant + ROUNDING * (Math.abs(allowed) + Math.abs(constant));
      const highest = coefficients.reduce(
        (total, value, binary) => total + (fixing[binary] === FREE ? Math.max(0, value) : value * fixing[binary]),
        0,
      );
      return highest > capacity ? [{ cut, coefficients, capacity }] : [];
    });
    const search = new MasterSearch(rows, fixing, guess, nodeLimit);
    const result = search.run();
    this.nodes += search.nodes;
    this.clock++;
    rows.forEach(({ cut }, row) => {
      if (search.active[row]) cut.lastActive = Math.max(cut.lastActive, this.clock);
    });
    return result;
  }
}
