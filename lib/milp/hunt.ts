/** What the dives, the local search and the tree share while they work on one question: the LP and the best so far. */
import type { Fixing } from "./fixing";
import { gapBase } from "./mip";
import type { PseudoCosts } from "./pseudo-costs";
import type { LpOutcome, LpPoint, Relaxation } from "./relaxation";
import type { Completion } from "./repair";

/** How much, in gaps, the columns left out of an LP may seem to be worth. Pricing overstates it many times. */
const PRICING_SHARES = { exact: 0.02, rough: 3 };
/** What an LP solve and a branching on the proofs cost, in simplex iterations. */
const EFFORT = { solve: 30, branching: 0.1 };

export interface HuntSettings {
  lead: number;
  gap: number;
  /** The most that each objective may be. */
  most: number[];
  /** The LP's objective exceeds the lead by at most this, through its tie-breaking terms. */
  offset: number;
  /** The value of a solution that the caller already has. */
  toBeat: number;
  /** For each binary. Dives settle the lower ranks first, and the tree branches on ranks 0 and 1 before others. */
  ranks: readonly number[];
  deadline: number;
  shouldStop(): boolean;
  onSolution(solution: LpPoint): void;
}

/** Values and bounds here are in the LP's objective, unless they are called "lead". */
export class Hunt {
  best?: LpPoint;
  bestLead: number;
  private timedOut = false;

  constructor(
    readonly lp: Relaxation,
    readonly costs: PseudoCosts,
    readonly settings: HuntSettings,
  ) {
    this.bestLead = settings.toBeat;
  }

  get interrupted(): boolean {
    return this.timedOut || this.settings.shouldStop();
  }

  /** Work done on this problem, in simplex iterations. Unlike time, it is the same in every run. */
  get work(): number {
    return this.lp.iterations + EFFORT.solve * this.lp.solves + EFFORT.branching * this.lp.proofs.branchings;
  }

  /** What an LP must get below to improve on the best by this share of the gap. */
  cutoff(share = 1): number {
    const { gap, offset } = this.settings;
    return this.bestLead === Infinity ? Infinity : this.bestLead - share * gap * gapBase(this.bestLead) + offset;
  }

  /** A rough solve is quicker and its point is as feasible, but its bound is weak. */
  solve(fixing: Fixing, cutoff: number, rough = false): LpOutcome {
    const { gap, deadline } = this.settings;
    this.lp.fix(fixing);
    const outcome = this.lp.solve({
      cutoff,
      slack: (rough ? PRICING_SHARES.rough : PRICING_SHARES.exact) * gap,
      rough,
      deadline,
    });
    this.timedOut ||= outcome.status === "timeLimit";
    return outcome;
  }

  /** Takes a point whose binaries are whole, if it is the best so far. */
  offer(point: LpPoint): void {
    const lead = point.objectives[this.settings.lead];
    if (lead >= this.bestLead) return;
    this.best = point;
    this.bestLead = lead;
    this.settings.onSolution(point);
  }

  /** Offers the best flows for one choice of all binaries. */
  evaluate(fixing: Fixing): LpOutcome {
    if (this.best) this.lp.restore(this.best.basis);
    const outcome = this.solve(fixing, this.cutoff(0));
    if (outcome.status === "optimal") this.offer(outcome);
    return outcome;
  }

  /** The best that the columns at hand allow: the quickest way to a point. */
  sketch(fixing: Fixing): LpOutcome {
    this.lp.fix(fixing);
    return this.lp.solve({ slack: Infinity, deadline: this.settings.deadline });
  }

  /** Asks the proofs for a completion, near `levels`, that may improve on the best by `share` of the gap. */
  complete(fixing: Fixing, levels: Float64Array, share: number, patience: number): Completion {
    const { lead, most, offset } = this.settings;
    const within = most.with(lead, Math.min(most[lead], this.cutoff(share) - offset));
    return this.lp.proofs.complete(fixing, Int8Array.from(levels, Math.round), within, patience);
  }
}
