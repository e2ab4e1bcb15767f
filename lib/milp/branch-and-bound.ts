/** Dives and a best-first branch and bound on a warm relaxation. */
import { minBy } from "@/lib/collections";
import { gapBase } from "./mip";
import type { PseudoCosts } from "./pseudo-costs";
import { type Fixing, FREE, type LpOutcome, type LpPoint, type Relaxation } from "./relaxation";
import type { Snapshot } from "./working-set";

const E = process.env;
const WHOLE = 1e-9;
const ROOT_CUT_ROUNDS = 3;
/** Bases are kept for this many open nodes; the others start from whatever basis is there. */
const MAX_SNAPSHOTS = 2000;

export interface TreeSettings {
  gap: number;
  /** The LP's objective exceeds the true one by at most this, through its tie-breaking terms. */
  offset: number;
  /** The true objective at a point. */
  valueOf(point: LpPoint): number;
  /** The value of a solution that the caller already has. */
  toBeat: number;
  /** A bound that the caller already has. */
  bound: number;
  /** For each binary. Dives settle the lower ranks first, and the tree branches on rank 0 before all others. */
  ranks: readonly number[];
  deadline: number;
  shouldStop(): boolean;
  onSolution(solution: LpPoint): void;
}

interface Node {
  fixing: Fixing;
  /** In the LP's objective. */
  bound: number;
  origin?: { parent: Pick<LpPoint, "levels" | "stakes">; binary: number };
  basis?: Snapshot;
}

const withFixed = (fixing: Fixing, binary: number, side: number): Fixing => fixing.with(binary, side);

export class BranchAndBound {
  best?: LpPoint;
  rootBasis?: Snapshot;
  private bestValue: number;
  private open: Node[];
  /** The least bound of what has been set aside as not worth searching. */
  private floor = Infinity;
  private timedOut = false;
  private root?: LpPoint;

  constructor(
    private readonly lp: Relaxation,
    private readonly costs: PseudoCosts,
    private readonly settings: TreeSettings,
  ) {
    this.bestValue = settings.toBeat;
    this.open = [{ fixing: lp.given, bound: -Infinity }];
  }

  /** No solution is below this. */
  get bound(): number {
    const least = this.open.reduce((bound, node) => Math.min(bound, node.bound), this.floor);
    return Math.min(this.bestValue, Math.max(this.settings.bound, least - this.settings.offset));
  }

  get finished(): boolean {
    return this.open.length === 0 || this.bound + this.settings.offset >= this.cutoff;
  }

  /** Takes the best flows for one choice of all binaries, if they beat the best so far. */
  tryFixing(fixing: Fixing): void {
    const outcome = this.solve(fixing, this.bestValue + this.settings.offset);
    if (outcome.status === "optimal") this.offer(outcome);
  }

  /** Solves and tightens the root, and dives from it. */
  start(): void {
    const [node] = this.open;
    for (let round = 0; !this.stopped; round++) {
      const outcome = this.solve(node.fixing, this.cutoff);
      node.bound = Math.max(node.bound, outcome.bound);
      if (outcome.status !== "optimal") {
        if (outcome.status !== "timeLimit") this.setAside((this.open.pop() as Node).bound);
        return;
      }
      this.root = outcome;
      if (round === ROOT_CUT_ROUNDS || this.lp.addCuts(outcome) === 0) break;
    }
    if (!this.root) return;
    node.basis = this.rootBasis = this.lp.snapshot();
    if (E.VV) console.log("  root", node.bound - this.settings.offset, this.lp.solves, this.lp.iterations);
    if (!this.stopped) this.dive(node.fixing, this.root);
  }

  /** Searches the tree until the gap is proved or it is told to stop. */
  run(): void {
    let nextDive = this.lp.solves + +(E.DI ?? 40);
    while (!this.stopped) {
      let node = minBy(this.open, ({ bound }) => bound);
      if (node?.basis) this.lp.restore(node.basis);
      if (node && this.lp.solves >= nextDive) {
        const before = this.lp.solves;
        this.improve(node);
        nextDive = this.lp.solves + +(E.DR ?? 2) * Math.max(10, this.lp.solves - before);
        continue;
      }
      while (node && !this.stopped) node = this.expand(node);
    }
  }

  private get stopped(): boolean {
    return this.timedOut || this.finished || this.settings.shouldStop();
  }

  /** A node whose LP cannot get below this cannot improve on the best by more than the gap. */
  private get cutoff(): number {
    const { gap, offset } = this.settings;
    return this.bestValue === Infinity ? Infinity : this.bestValue - gap * gapBase(this.bestValue) + offset;
  }

  private solve(fixing: Fixing, cutoff: number): LpOutcome {
    const { gap, deadline } = this.settings;
    this.lp.fix(fixing);
    const outcome = this.lp.solve({ cutoff, slack: gap * +(E.SL ?? 0.02), deadline });
    this.timedOut ||= outcome.status === "timeLimit";
    return outcome;
  }

  private setAside(bound: number): void {
    this.floor = Math.min(this.floor, bound);
  }

  private offer(point: LpPoint): void {
    const value = this.settings.valueOf(point);
    if (value >= this.bestValue) return;
    this.best = point;
    this.bestValue = value;
    for (const { bound } of this.open) if (bound >= this.cutoff) this.setAside(bound);
    this.open = this.open.filter(({ bound }) => bound < this.cutoff);
    if (E.VV) console.log("  found", value, this.bound, this.lp.solves, this.lp.iterations, this.open.length);
    this.settings.onSolution(point);
  }

  /** The free binaries that are neither 0 nor 1. Of those ranked up to `strictRank`, only the lowest rank. */
  private fractional(fixing: Fixing, { levels }: LpPoint, strictRank: number): number[] {
    const { ranks } = this.settings;
    const split = [...fixing.keys()].filter(
      (binary) => fixing[binary] === FREE && levels[binary] > WHOLE && levels[binary] < 1 - WHOLE,
    );
    const lowest = Math.min(...split.map((binary) => ranks[binary]));
    return lowest <= strictRank ? split.filter((binary) => ranks[binary] === lowest) : split;
  }

  /** Rounds one binary after another, the most nearly open first, until a solution or a dead end. */
  private dive(from: Fixing, start: LpPoint): void {
    let [fixing, point] = [from, start];
    const { ranks } = this.settings;
    let batchFailed = -1;
    while (!this.stopped) {
      const { levels } = point;
      const split = this.fractional(fixing, point, +(E.DRK ?? 9));
      const binary = minBy(split, (candidate) => -levels[candidate]);
      if (binary === undefined) return this.offer(point);
      const cutoff = this.bestValue + this.settings.offset;
      const side = levels[binary] > +(E.TH ?? 0.4) ? 1 : 0;
      const cheap = +(E.CO ?? 0.1) * this.settings.gap * Math.abs(point.bound);
      if (!E.NOB && batchFailed !== ranks[binary] && (levels[binary] > 0.8 || levels[binary] < +(E.LOW ?? 0.25))) {
        const batch = fixing.map((value, other) =>
          value !== FREE || ranks[other] !== ranks[binary]
            ? value
            : side === 1
              ? levels[other] > 0.8 && levels[other] < 1 - WHOLE
                ? 1
                : FREE
              : levels[other] < +(E.LOW ?? 0.25)
                ? 0
                : FREE,
        );
        const basis = this.lp.snapshot();
        const it = this.lp.iterations;
        const outcome = this.solve(batch, Math.min(cutoff, point.bound + 3 * cheap));
        if (E.VD) console.log("    batch", side, outcome.status, outcome.bound.toFixed(5), this.lp.iterations - it);
        if (outcome.status === "optimal") {
          [fixing, point] = [batch, outcome];
          continue;
        }
        this.lp.restore(basis);
        batchFailed = ranks[binary];
      }
      let outcome = this.push(fixing, point, binary, side, cutoff);
      let chosen = side;
      if (outcome.status !== "optimal" || outcome.bound - point.bound > cheap) {
        const basis = outcome.status === "optimal" ? this.lp.snapshot() : undefined;
        const other = this.push(
          fixing,
          point,
          binary,
          1 - side,
          Math.min(
            cutoff,
            outcome.status === "optimal" ? outcome.bound - +(E.BI ?? 0) * (outcome.bound - point.bound) : Infinity,
          ),
        );
        if (other.status === "optimal") [outcome, chosen] = [other, 1 - side];
        else if (basis) this.lp.restore(basis);
      }
      if (outcome.status !== "optimal") return;
      [fixing, point] = [withFixed(fixing, binary, chosen), outcome];
    }
  }

  private push(fixing: Fixing, parent: LpPoint, binary: number, side: number, cutoff: number): LpOutcome {
    const it = this.lp.iterations;
    const outcome = this.solve(withFixed(fixing, binary, side), cutoff);
    if (E.VD)
      console.log(
        "   ",
        binary,
        parent.levels[binary].toFixed(2),
        "->",
        side,
        outcome.status,
        outcome.bound.toFixed(5),
        this.lp.iterations - it,
        "stake",
        parent.stakes[binary].toExponential(1),
      );
    if (outcome.status === "optimal" && !E.NOLEARN)
      this.costs.record(parent, binary, side, outcome.bound - parent.bound);
    return outcome;
  }

  /** Dives from an open node. */
  private improve({ fixing }: Node): void {
    const outcome = this.solve(fixing, this.cutoff);
    if (outcome.status === "optimal") this.dive(fixing, outcome);
  }

  /** Solves a node and replaces it by its children. Returns the child to go on with. */
  private expand(node: Node): Node | undefined {
    if (!this.open.includes(node)) return undefined;
    const outcome = this.solve(node.fixing, this.cutoff);
    if (outcome.status === "timeLimit") return undefined;
    const bound = Math.max(node.bound, outcome.bound);
    if (node.origin) {
      const { parent, binary } = node.origin;
      const rise = Math.min(bound, this.cutoff) - node.bound;
      if (rise < Infinity) this.costs.record(parent, binary, node.fixing[binary], rise);
    }
    this.open.splice(this.open.indexOf(node), 1);
    const candidates = outcome.status === "optimal" ? this.fractional(node.fixing, outcome, +(E.BRK ?? 0)) : [];
    if (outcome.status !== "optimal" || candidates.length === 0) {
      this.setAside(bound);
      if (outcome.status === "optimal") this.offer(outcome);
      return undefined;
    }

    const least = 1e-6 * Math.abs(bound);
    const rise = (binary: number, side: number): number =>
      Math.max(least, this.costs.expectedRise(outcome, binary, side));
    const binary = minBy(candidates, (candidate) => -rise(candidate, 0) * rise(candidate, 1)) as number;
    const fixing = this.fixByReducedCost(node.fixing, outcome);
    const basis = this.open.length < MAX_SNAPSHOTS ? this.lp.snapshot() : undefined;
    if (E.TC) this.lp.addCuts(outcome);
    const origin = { parent: { levels: outcome.levels, stakes: outcome.stakes }, binary };
    const children = [0, 1].map((side): Node => ({ fixing: withFixed(fixing, binary, side), bound, origin, basis }));
    this.open.push(...children);
    return children[outcome.levels[binary] > 0.5 ? 1 : 0];
  }

  /** Fixes each binary whose other value alone would lift the bound past the cut-off. */
  private fixByReducedCost(fixing: Fixing, { reducedCosts, bound }: LpPoint): Fixing {
    return fixing.map((side, binary) => {
      const otherwise = bound + Math.abs(reducedCosts[binary]);
      if (side !== FREE || otherwise < this.cutoff) return side;
      this.setAside(otherwise);
      return reducedCosts[binary] > 0 ? 0 : 1;
    });
  }
}
