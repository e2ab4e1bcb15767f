import { sumBy } from "es-toolkit";
import { type Cut, violation } from "./cut";
import type { SearchParameters } from "./parameters";

/** HiGHS itself lets a row be broken by less than this. */
const LEAST_VIOLATION = 2e-7;

interface Entry {
  cut: Cut;
  /** About what share of the objective a unit of violation stands for. */
  worth: number;
  /** The round in which it was last broken. */
  lastBroken: number;
}

/** Cuts that hold everywhere, kept outside the LP until it breaks one. */
export class CutPool {
  private entries: Entry[] = [];
  private round = 0;

  constructor(private readonly parameters: SearchParameters["cuts"]) {}

  add(cut: Cut, worth: number): void {
    this.entries.push({ cut, worth, lastBroken: this.round });
    const { poolSize } = this.parameters;
    if (this.entries.length <= poolSize) return;
    this.entries = this.entries.sort((a, b) => b.lastBroken - a.lastBroken).slice(0, -Math.ceil(poolSize / 4));
  }

  /** The cuts that the solution breaks most; or none, if together they are worth less than `tolerance` of the objective. */
  separate(solution: Float64Array, tolerance: number, isHeld: (cut: Cut) => boolean): Cut[] {
    this.round++;
    const broken: { entry: Entry; loss: number }[] = [];
    for (const entry of this.entries) {
      const amount = violation(entry.cut, solution);
      if (amount > LEAST_VIOLATION && !isHeld(entry.cut)) broken.push({ entry, loss: amount * entry.worth });
    }
    const worst = broken.sort((a, b) => b.loss - a.loss).slice(0, this.parameters.perRound);
    if (sumBy(worst, ({ loss }) => loss) <= tolerance) return [];
    const chosen = worst.filter(({ loss }) => loss * worst.length > tolerance);
    for (const { entry } of chosen) entry.lastBroken = this.round;
    return chosen.map(({ entry }) => entry.cut);
  }
}
