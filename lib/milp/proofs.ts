/**
 * Every LP solve leaves an inequality between the objectives and the binaries that holds for all solutions, whatever
 * the limits: a Benders cut. Given how large the objectives may be, each is a knapsack row over the binaries, and
 * those rows alone can rule out a subtree or point to a better solution, with no LP.
 */
import { sumBy } from "es-toolkit";
import { type Fixing, FREE } from "./fixing";
import { type Completion, Repair } from "./repair";

/** Σ weights × objectives ≥ constant + Σ coefficients × binaries, with no weight below 0. */
export interface Proof {
  weights: number[];
  constant: number;
  coefficients: Float64Array;
}

const CAPACITY = 400;
const ROUNDING = 1e-9;

export class ProofPool {
  /** Work done so far. */
  branchings = 0;
  /** `used`: when each last mattered. */
  private proofs: (Proof & { used: number })[];
  private readonly capacity: number;
  private clock = 0;

  constructor(permanent: Proof[]) {
    this.proofs = permanent.map((proof) => ({ ...proof, used: Number.MAX_VALUE }));
    this.capacity = permanent.length + CAPACITY;
  }

  add(proof: Proof): void {
    if (!Number.isFinite(proof.constant)) return;
    this.proofs.push({ ...proof, used: ++this.clock });
    if (this.proofs.length > this.capacity)
      this.proofs = this.proofs.sort((a, b) => b.used - a.used).slice(0, -CAPACITY / 4);
  }

  /**
   * Looks for a completion of `fixing`, near `guess`, that no proof rules out when each objective is at most `most`.
   * Gives up after `patience` branchings.
   */
  complete(fixing: Fixing, guess: Fixing, most: number[], patience: number): Completion {
    const rows = this.proofs.flatMap((proof) => {
      const { weights, constant, coefficients } = proof;
      const allowed = sumBy(weights, (weight, objective) => (weight > 0 ? weight * most[objective] : 0));
      const room = allowed - constant + ROUNDING * (Math.abs(allowed) + Math.abs(constant));
      const highest = coefficients.reduce(
        (total, value, binary) => total + (fixing[binary] === FREE ? Math.max(0, value) : value * fixing[binary]),
        0,
      );
      return highest > room ? [{ proof, coefficients, room }] : [];
    });
    const repair = new Repair(rows, fixing, guess, patience);
    const completion = repair.run();
    this.branchings += repair.branchings;
    this.clock++;
    rows.forEach(({ proof }, row) => {
      if (repair.mattered[row]) proof.used = Math.max(proof.used, this.clock);
    });
    return completion;
  }
}
