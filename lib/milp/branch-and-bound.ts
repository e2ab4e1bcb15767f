/** A best-first branch and bound, which takes turns with dives and with a local search guided by the proofs. */
import { minBy } from "es-toolkit";
import { dive } from "./dive";
import { type Fixing, FREE, splitBinaries } from "./fixing";
import type { Hunt } from "./hunt";
import type { LpPoint } from "./relaxation";
import type { Snapshot } from "./working-set";

const ROOT_CUT_ROUNDS = 3;
const LEADING_RANK = 1;
/** Open nodes keep their bases up to this many bytes; the others start from whatever basis is there. */
const BASIS_BYTES = 64 * 2 ** 20;
/** The local search is very good where the proofs predict well, and useless where they miss by `FAR_MISS` times the open gap. */
const CHARGES = { tree: 1, dive: 3, nearMiss: 0.5, farMiss: 3 };
const FAR_MISS = 4;
/** In simplex iterations. */
const FIRST_DIVE_AFTER = 10_000;
const LEAST_WORK = 100;
/** Branchings allowed on the proofs: for one node, and for the whole problem. */
const PATIENCE = { node: 300, whole: 5000 };
/** The share of the gap that the local search settles for gaining, when the whole gap is too hard to decide. */
const SMALL_GAIN = 0.2;

interface Node {
  fixing: Fixing;
  bound: number;
  origin?: { parent: Pick<LpPoint, "levels" | "stakes">; binary: number };
  basis?: Snapshot;
}

export class BranchAndBound {
  root?: LpPoint;
  /** HiGHS failed on a node, so part of the tree went unsearched. */
  incomplete = false;
  private open: Node[];
  /** The least bound of what has been set aside as not worth searching. */
  private floor = Infinity;

  /** `known` is a bound on the lead objective that the caller already has. */
  constructor(
    private readonly hunt: Hunt,
    private known: number,
    basis: Snapshot | undefined,
  ) {
    this.open = [{ fixing: hunt.lp.given, bound: -Infinity, basis }];
  }

  /** No solution has a lower lead objective. */
  get leadBound(): number {
    const least = this.open.reduce((bound, node) => Math.min(bound, node.bound), this.floor);
    return Math.min(this.hunt.bestLead, Math.max(this.known, least - this.hunt.settings.offset));
  }

  get finished(): boolean {
    const cutoff = this.hunt.cutoff();
    return this.known + this.hunt.settings.offset >= cutoff || this.open.every(({ bound }) => bound >= cutoff);
  }

  run(): void {
    const { hunt } = this;
    this.solveRoot();
    if (!this.root) return;
    if (!this.stopped) dive(hunt, hunt.lp.given, this.root);
    // Each method returns how many times over it is charged for its work. The one charged least goes next.
    const methods = [
      { charged: 0, step: () => this.searchLocally() },
      { charged: 1, step: () => this.plunge() },
      { charged: FIRST_DIVE_AFTER, step: () => this.diveFromBest() },
    ];
    while (!this.stopped) {
      const method = minBy(methods, ({ charged }) => charged) as (typeof methods)[number];
      const before = hunt.work;
      method.charged += method.step() * (hunt.work - before + LEAST_WORK);
    }
    if (this.finished) this.sharpenBound();
  }

  private get stopped(): boolean {
    return this.finished || this.hunt.interrupted;
  }

  private get levels(): Float64Array {
    return (this.hunt.best ?? (this.root as LpPoint)).levels;
  }

  private close(node: Node, bound: number): void {
    this.open.splice(this.open.indexOf(node), 1);
    this.floor = Math.min(this.floor, bound);
  }

  private solveRoot(): void {
    const [node] = this.open;
    for (let round = 0; !this.stopped; round++) {
      const point = this.solveNode(node);
      this.root = point ?? this.root;
      node.basis = point?.basis;
      if (!point || round === ROOT_CUT_ROUNDS || !this.hunt.lp.addCuts(point)) return;
    }
  }

  /** Returns the node's point, or closes the node if it has none worth having. */
  private solveNode(node: Node): LpPoint | undefined {
    if (node.basis) this.hunt.lp.restore(node.basis);
    const outcome = this.hunt.solve(node.fixing, this.hunt.cutoff());
    node.bound = Math.max(node.bound, outcome.bound);
    if (outcome.status === "optimal") return outcome;
    this.incomplete ||= outcome.status === "failed";
    if (outcome.status !== "timeLimit") this.close(node, node.bound);
    return undefined;
  }

  private bestNode(): Node {
    return minBy(this.open, ({ bound }) => bound) as Node;
  }

  private diveFromBest(): number {
    const node = this.bestNode();
    const point = this.solveNode(node);
    if (point) dive(this.hunt, node.fixing, point);
    return CHARGES.dive;
  }

  /** Tries a choice near the best solution that the proofs still allow. If it fails, it leaves a new proof. */
  private searchLocally(): number {
    const { hunt } = this;
    let candidate = hunt.complete(hunt.lp.given, this.levels, 1, PATIENCE.whole);
    if (candidate === "none") {
      for (const node of [...this.open]) this.close(node, Math.max(node.bound, hunt.cutoff()));
    } else if (candidate === "unknown" && hunt.bestLead < Infinity) {
      candidate = hunt.complete(hunt.lp.given, this.levels, SMALL_GAIN, PATIENCE.whole);
    }
    if (typeof candidate === "string") return CHARGES.farMiss;
    const { bound } = hunt.evaluate(candidate);
    return bound > hunt.bestLead + FAR_MISS * (hunt.bestLead - this.leadBound) ? CHARGES.farMiss : CHARGES.nearMiss;
  }

  /** A finished search is often far closer than its gap, and the proofs may show so at no cost in LPs. */
  private sharpenBound(): void {
    const { hunt } = this;
    for (const share of [0.5, 0.25, 0.1, 0.01]) {
      const lead = hunt.cutoff(share) - hunt.settings.offset;
      if (lead <= this.leadBound) continue;
      if (hunt.complete(hunt.lp.given, this.levels, share, PATIENCE.node) !== "none") return;
      this.known = lead;
    }
  }

  /** Goes down from the best open node until a node is settled. */
  private plunge(): number {
    let node: Node | undefined = this.bestNode();
    while (node && !this.stopped) node = this.expand(node);
    return CHARGES.tree;
  }

  /** Settles a node or replaces it by its children. Returns the child to go on with. */
  private expand(node: Node): Node | undefined {
    const { hunt } = this;
    const { origin, bound: before } = node;
    if (hunt.complete(node.fixing, origin?.parent.levels ?? this.levels, 1, PATIENCE.node) === "none") {
      this.close(node, Math.max(before, hunt.cutoff()));
      return undefined;
    }
    const point = this.solveNode(node);
    const rise = Math.min(node.bound, hunt.cutoff()) - before;
    if (origin && rise < Infinity) hunt.costs.record(origin.parent, origin.binary, node.fixing[origin.binary], rise);
    if (!point) return undefined;

    const binary = this.branchingBinary(node.fixing, point);
    this.close(node, binary === undefined ? node.bound : Infinity);
    if (binary === undefined) return void hunt.offer(point);
    const fixing = this.fixByReducedCost(node.fixing, point);
    const basis = this.open.length * point.basis.columns.length < BASIS_BYTES ? point.basis : undefined;
    const parent = { levels: point.levels, stakes: point.stakes };
    const children = [0, 1].map((side): Node => ({
      fixing: fixing.with(binary, side),
      bound: node.bound,
      origin: { parent, binary },
      basis,
    }));
    this.open.push(...children);
    return children[Math.round(point.levels[binary])];
  }

  private branchingBinary(fixing: Fixing, point: LpPoint): number | undefined {
    const { costs, settings } = this.hunt;
    const split = splitBinaries(fixing, point.levels);
    const leading = split.filter((binary) => settings.ranks[binary] <= LEADING_RANK);
    const rise = (binary: number, side: number): number =>
      Math.max(1e-6 * Math.abs(point.bound), costs.expectedRise(point, binary, side));
    return minBy(leading.length > 0 ? leading : split, (binary) => -rise(binary, 0) * rise(binary, 1));
  }

  /** Fixes each binary whose other value alone would lift the bound to the cut-off. */
  private fixByReducedCost(fixing: Fixing, { bound, reducedCosts }: LpPoint): Fixing {
    return fixing.map((side, binary) => {
      const otherwise = bound + Math.abs(reducedCosts[binary]);
      if (side !== FREE || otherwise < this.hunt.cutoff()) return side;
      this.floor = Math.min(this.floor, otherwise);
      return reducedCosts[binary] > 0 ? 0 : 1;
    });
  }
}
