/** Learns how far the bound rises when a binary is pushed to 0 or to 1, to choose what to branch on. */
import type { LpPoint } from "./relaxation";

export class PseudoCosts {
  /** By side, then binary: the rise for each unit of movement, summed, and how often it was seen. */
  private readonly totals: Float64Array[];
  private readonly counts: Int32Array[];
  private risen = 0;
  private staked = 0;

  constructor(binaries: number) {
    this.totals = [new Float64Array(binaries), new Float64Array(binaries)];
    this.counts = [new Int32Array(binaries), new Int32Array(binaries)];
  }

  record(parent: Pick<LpPoint, "levels" | "stakes">, binary: number, side: number, rise: number): void {
    const perUnit = Math.max(0, rise) / Math.max(0.01, Math.abs(side - parent.levels[binary]));
    this.totals[side][binary] += perUnit;
    this.counts[side][binary]++;
    this.risen += perUnit;
    this.staked += parent.stakes[binary];
  }

  /** A binary that was never pushed is judged by its stake. */
  expectedRise({ levels, stakes }: LpPoint, binary: number, side: number): number {
    const count = this.counts[side][binary];
    const perUnit =
      count > 0 ? this.totals[side][binary] / count : stakes[binary] * (this.staked > 0 ? this.risen / this.staked : 1);
    return perUnit * Math.abs(side - levels[binary]);
  }
}
