/**
 * Every LP solve leaves an inequality between the objectives and the binaries that holds for all solutions, whatever
 * the limits. These *dual proofs* bound a choice of all binaries with no LP.
 */
import { sumBy } from "es-toolkit";
import type { Aim } from "./aim";
import type { Presolved } from "./presolve";
import { termsOf } from "./problem";

/** Σ weights × objectives ≥ constant + Σ coefficients × binaries, with no weight below 0. */
export interface DualProof {
  weights: number[];
  constant: number;
  coefficients: Float64Array;
}

/** An aim's value is at least constant + Σ coefficients × binaries. */
export type LinearBound = Omit<DualProof, "weights">;

type Weighed = Pick<Aim, "primary" | "charges">;

const ROUNDING = 1e-9;
/** Makes a proof of infeasibility a bound that is far above every value where it is broken, and far below where it is not. */
const STEEP = 1e30;
/** Only such a bound is larger than this. */
export const BEYOND = 1e18;

/** `factor` times the proof, with `weights` added to its own. */
export function scaledProof(proof: DualProof, factor: number, weights: number[]): DualProof {
  return {
    weights: proof.weights.map((weight, objective) => factor * weight + weights[objective]),
    constant: factor * proof.constant,
    coefficients: proof.coefficients.map((coefficient) => factor * coefficient),
  };
}

/** For parts that were solved under the same weights, of which only the first has limits. */
export function sumOfProofs([first, ...others]: DualProof[]): DualProof {
  return {
    weights: first.weights,
    constant: sumBy([first, ...others], ({ constant }) => constant),
    coefficients: first.coefficients.map(
      (own, binary) => own + sumBy(others, ({ coefficients }) => coefficients[binary]),
    ),
  };
}

export function boundAt({ constant, coefficients }: LinearBound, binaries: ArrayLike<number>): number {
  let total = constant;
  for (let binary = 0; binary < coefficients.length; binary++) total += coefficients[binary] * binaries[binary];
  return total;
}

export class ProofPool {
  private proofs: DualProof[] = [];
  /** The proofs' bounds for the goal that was last asked about. */
  private known = { key: "", bounds: new WeakMap<DualProof, LinearBound | undefined>() };
  /** For each objective that has only binaries, their coefficients. */
  private readonly exact = new Map<number, Float64Array>();

  constructor(
    { problem, isBinary, objectiveUnits }: Presolved,
    private readonly size: number,
  ) {
    const { starts, indices } = problem.rows;
    objectiveUnits.forEach((unit, row) => {
      if (!indices.subarray(starts[row], starts[row + 1]).every((column) => isBinary[column])) return;
      const terms = new Map(termsOf(problem.rows, row));
      this.exact.set(
        row,
        Float64Array.from(problem.binaries, (column) => unit * (terms.get(column) ?? 0)),
      );
    });
  }

  add(proof: DualProof): void {
    if (!Number.isFinite(proof.constant)) return;
    this.proofs.push(proof);
    if (this.proofs.length > 2 * this.size) this.proofs.splice(0, this.size + 1);
  }

  /** What the limits and the latest proofs say about the aim's value, where no objective exceeds its ceiling. */
  bounds(aim: Weighed, ceilings: number[]): LinearBound[] {
    const { primary, charges } = aim;
    const key = [primary, charges, ceilings.with(primary, 0)].join();
    if (key !== this.known.key) this.known = { key, bounds: new WeakMap() };
    const { bounds } = this.known;
    const limits = [...this.exact].flatMap(([objective, coefficients]): DualProof[] =>
      objective === primary ? [] : [{ weights: [], constant: -ceilings[objective], coefficients }],
    );
    return [...limits, ...this.proofs].flatMap((proof) => {
      if (!bounds.has(proof)) bounds.set(proof, this.boundFrom(proof, aim, ceilings));
      return bounds.get(proof) ?? [];
    });
  }

  /** With `asLimits`, objectives of binaries are taken at their ceilings like the others, which prices them. */
  boundFrom(proof: DualProof, aim: Weighed, ceilings: number[], asLimits = false): LinearBound | undefined {
    const { primary, charges = [] } = aim;
    let { constant } = proof;
    const coefficients = proof.coefficients.slice();
    proof.weights.forEach((whole, objective) => {
      const weight = whole - (charges[objective] ?? 0) * proof.weights[primary];
      if (objective === primary || weight === 0) return;
      const exact = asLimits && weight > 0 ? undefined : this.exact.get(objective);
      if (!exact) constant -= weight * ceilings[objective];
      else for (let binary = 0; binary < exact.length; binary++) coefficients[binary] -= weight * exact[binary];
    });
    if (!Number.isFinite(constant)) return undefined;
    let size = Math.abs(constant);
    for (const coefficient of coefficients) size += Math.abs(coefficient);
    const factor = proof.weights[primary] > 0 ? 1 / proof.weights[primary] : STEEP / (size || 1);
    for (let binary = 0; binary < coefficients.length; binary++) coefficients[binary] *= factor;
    return { constant: factor * (constant - ROUNDING * (size || 1)), coefficients };
  }
}
