/** Learns how far the bound rises when a binary is pushed to 0 or to 1, to choose what to branch on. */
import type { LpSolution } from "./relaxation";

export class PseudoCosts {
  /** By side, then binary: the rise for each unit of movement, summed, and how often it was seen. */
  private readonly totals: Float64Array[];
  private readonly counts: Int32Array[];
  private risen = 0;
  private weighed = 0;

  constructor(count: number) {
    this.totals = [new Float64Array(count), new Float64Array(count)];
    this.counts = [new Int32Array(count), new Int32Array(count)];
  }

  record(parent: Pick<LpSolution, "binaries" | "dualWeights">, binary: number, side: number, rise: number): void {
    const perUnit = Math.max(0, rise) / Math.max(0.01, Math.abs(side - parent.binaries[binary]));
    this.totals[side][binary] += perUnit;
    this.counts[side][binary]++;
    this.risen += perUnit;
    this.weighed += parent.dualWeights[binary];
  }

  /** A binary that was never branched on is judged by its dual weight. */
  expectedRise({ binaries, dualWeights }: LpSolution, binary: number, side: number): number {
    const seen = this.counts[side][binary];
    const perUnit =
      seen > 0
        ? this.totals[side][binary] / seen
        : dualWeights[binary] * (this.weighed > 0 ? this.risen / this.weighed : 1);
    return perUnit * Math.abs(side - binaries[binary]);
  }
}
