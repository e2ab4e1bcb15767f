/** What the searches for one objective have learnt that makes the next one quicker. None of it carries the proof. */
import { isEqual, minBy, sumBy } from "es-toolkit";
import type { Fixing } from "./fixing";
import { PseudoCosts } from "./pseudo-costs";
import type { WarmStart } from "./warm-start";

const KEPT = 12;

function distance(first: number[], second: number[]): number {
  return sumBy([...first.keys()], (objective) => {
    const [a, b] = [first[objective], second[objective] ?? Infinity];
    return a === b ? 0 : Math.min(1, Math.abs(a - b) / Math.max(Math.abs(a), Math.abs(b)) || 1);
  });
}

export class Memory {
  readonly pseudoCosts: PseudoCosts;
  /** The binaries of the latest searches' solutions. */
  elite: Fixing[] = [];
  private starts: { limits: number[]; start: WarmStart }[] = [];

  constructor(binaries: number) {
    this.pseudoCosts = new PseudoCosts(binaries);
  }

  keepSolution(fixing: Fixing): void {
    this.elite = [...this.elite.filter((other) => !isEqual(other, fixing)), fixing].slice(-KEPT);
  }

  keepStart(limits: number[], start: WarmStart): void {
    this.starts = [{ limits, start }, ...this.starts].slice(0, KEPT);
  }

  /** From the search whose limits were most like these. */
  nearestStart(limits: number[]): WarmStart | undefined {
    return minBy(this.starts, (earlier) => distance(limits, earlier.limits))?.start;
  }
}
