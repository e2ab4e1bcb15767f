/** The branch-and-bound tree. It owns the open nodes, and with them the dual bound, which carries the proof. */
import { minBy } from "es-toolkit";
import { chooseBranching } from "./branching";
import { type Fixing, FREE } from "./fixing";
import type { LpSolution } from "./relaxation";
import type { Basis } from "./restricted-lp";
import type { SearchState } from "./search-state";

export interface Node {
  fixing: Fixing;
  bound: number;
  origin?: { parent: Pick<LpSolution, "binaries" | "dualWeights" | "bound">; binary: number };
  basis?: Basis;
}

export class Tree {
  /** HiGHS failed on a node, so part of the tree went unsearched. */
  incomplete = false;
  private open: Node[];
  /** The least bound of all that has been pruned. */
  private prunedBound = Infinity;

  /** `knownBound` is a bound on the aim's value from elsewhere. */
  constructor(
    private readonly state: SearchState,
    private knownBound: number,
    basis: Basis | undefined,
  ) {
    this.open = [{ fixing: state.tools.lp.rootFixing, bound: -Infinity, basis }];
  }

  /** No solution has a lower value. */
  get dualBound(): number {
    const least = this.open.reduce((bound, node) => Math.min(bound, node.bound), this.prunedBound);
    return Math.min(this.state.primalBound, Math.max(this.knownBound, least - this.state.goal.offset));
  }

  get finished(): boolean {
    const cutoff = this.state.cutoff();
    return this.knownBound + this.state.goal.offset >= cutoff || this.open.every(({ bound }) => bound >= cutoff);
  }

  get stopped(): boolean {
    return this.finished || this.state.interrupted;
  }

  get openNodes(): number {
    return this.open.length;
  }

  /** Takes a bound on the LP's objective over all solutions. */
  raiseBound(bound: number): void {
    this.knownBound = Math.max(this.knownBound, bound - this.state.goal.offset);
  }

  bestNode(): Node {
    return minBy(this.open, ({ bound }) => bound) as Node;
  }

  /** Returns the node's solution, or prunes the node if it has none worth having. */
  solveNode(node: Node): LpSolution | undefined {
    const result = this.state.solve(node.fixing, node.basis, this.state.cutoff(), "exact");
    node.bound = Math.max(node.bound, result.bound);
    if (result.status === "optimal") {
      node.basis = result.basis;
      return result;
    }
    if (result.status === "timeLimit") return undefined;
    this.incomplete ||= result.status === "failed";
    this.close(node, node.bound);
    return undefined;
  }

  /** Prunes a node or replaces it by its children. Returns the node to go on with. */
  expand(node: Node): Node | undefined {
    const { state } = this;
    const { origin } = node;
    node.origin = undefined;
    const solution = this.solveNode(node);
    const rise = Math.min(solution?.bound ?? node.bound, state.cutoff()) - (origin?.parent.bound ?? -Infinity);
    if (origin && rise < Infinity)
      state.tools.memory.pseudoCosts.record(origin.parent, origin.binary, node.fixing[origin.binary], rise);
    if (!solution) return undefined;
    const binary = chooseBranching(state, node.fixing, solution);
    return binary === undefined ? this.settle(node, solution) : this.branch(node, solution, binary);
  }

  /** For a node whose LP has whole binaries. */
  private settle(node: Node, solution: LpSolution): Node | undefined {
    const { state } = this;
    const choice = Int8Array.from(solution.binaries, Math.round);
    const isNew = state.boundOf(choice) === undefined;
    const bound = state.evaluate(choice);
    // The whole problem has left new cuts in the master, so the node is solved again. If they do not move it, it is split.
    if (isNew) return node;
    const free = node.fixing.indexOf(FREE);
    if (free >= 0 && state.tools.decomposition) return this.branch(node, solution, free);
    this.incomplete ||= bound === -Infinity;
    this.close(node, free < 0 ? Math.max(node.bound, bound) : node.bound);
    return undefined;
  }

  private branch(node: Node, solution: LpSolution, binary: number): Node | undefined {
    const { state } = this;
    this.close(node, Infinity);
    const fixing = this.fixByReducedCost(node.fixing, solution);
    const bytes = this.open.length * solution.basis.columns.length;
    const basis = bytes < state.tools.parameters.branching.basisBytes ? solution.basis : undefined;
    const parent = { binaries: solution.binaries, dualWeights: solution.dualWeights, bound: solution.bound };
    const near = Math.round(solution.binaries[binary]);
    const children = [near, 1 - near].map((side): Node => ({
      fixing: fixing.with(binary, side),
      bound: node.bound,
      origin: { parent, binary },
      basis,
    }));
    this.open.push(...children);
    return children.find(({ bound }) => bound < state.cutoff());
  }

  private close(node: Node, bound: number): void {
    this.open.splice(this.open.indexOf(node), 1);
    this.prunedBound = Math.min(this.prunedBound, bound);
  }

  /** Fixes each binary whose other value alone would lift the bound to the cut-off. */
  private fixByReducedCost(fixing: Fixing, { bound, proof: { coefficients } }: LpSolution): Fixing {
    return fixing.map((side, binary) => {
      const otherwise = bound + Math.abs(coefficients[binary]);
      if (side !== FREE || otherwise < this.state.cutoff()) return side;
      this.prunedBound = Math.min(this.prunedBound, otherwise);
      return coefficients[binary] > 0 ? 0 : 1;
    });
  }
}
