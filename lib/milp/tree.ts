/** The branch-and-bound tree. It owns the open nodes, and with them the dual bound, which carries the proof. */
import { minBy } from "es-toolkit";
import { type Fixing, fractionalBinaries, FREE } from "./fixing";
import type { LpSolution } from "./relaxation";
import type { Basis } from "./restricted-lp";
import type { SearchState } from "./search-state";

export interface Node {
  fixing: Fixing;
  bound: number;
  origin?: { parent: Pick<LpSolution, "binaries" | "dualWeights">; binary: number };
  basis?: Basis;
}

export class Tree {
  /** HiGHS failed on a node, so part of the tree went unsearched. */
  incomplete = false;
  private open: Node[];
  /** The least bound of all that has been pruned. */
  private prunedBound = Infinity;

  /** `knownBound` is a bound on the primary objective from elsewhere. */
  constructor(
    private readonly state: SearchState,
    private knownBound: number,
    basis: Basis | undefined,
  ) {
    this.open = [{ fixing: state.tools.lp.rootFixing, bound: -Infinity, basis }];
  }

  /** No solution has a lower primary objective. */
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

  bestNode(): Node {
    return minBy(this.open, ({ bound }) => bound) as Node;
  }

  /** Takes a bound on the primary objective that was proved outside the tree. */
  raiseBound(bound: number): void {
    this.knownBound = Math.max(this.knownBound, bound);
  }

  /** It was proved outside the tree that no solution is below the cut-off. */
  pruneAll(): void {
    for (const node of [...this.open]) this.close(node, Math.max(node.bound, this.state.cutoff()));
  }

  /** Solves the root, with rounds of cuts. */
  solveRoot(): LpSolution | undefined {
    const { lp, parameters } = this.state.tools;
    const [node] = this.open;
    let root: LpSolution | undefined;
    for (let round = 0; !this.stopped; round++) {
      const solution = this.solveNode(node);
      root = solution ?? root;
      node.basis = solution?.basis;
      if (!solution || round === parameters.cuts.rootRounds || !lp.separate(solution)) break;
    }
    return root;
  }

  /** Returns the node's LP solution, or prunes the node if it has none worth having. */
  solveNode(node: Node): LpSolution | undefined {
    const result = this.state.solve(node.fixing, node.basis, this.state.cutoff(), "exact");
    node.bound = Math.max(node.bound, result.bound);
    if (result.status === "optimal") return result;
    this.incomplete ||= result.status === "failed";
    if (result.status !== "timeLimit") this.close(node, node.bound);
    return undefined;
  }

  /** Prunes a node or replaces it by its children. Returns the child to plunge into. */
  expand(node: Node, guess: Float64Array): Node | undefined {
    const { state } = this;
    const { pseudoCosts, parameters } = state.tools;
    const { origin, bound: before } = node;
    const nodeLimit = parameters.benders.subtreeNodeLimit;
    if (state.solveMaster(node.fixing, origin?.parent.binaries ?? guess, 1, nodeLimit) === "infeasible") {
      this.close(node, Math.max(before, state.cutoff()));
      return undefined;
    }
    const solution = this.solveNode(node);
    const rise = Math.min(node.bound, state.cutoff()) - before;
    if (origin && rise < Infinity) pseudoCosts.record(origin.parent, origin.binary, node.fixing[origin.binary], rise);
    if (!solution) return undefined;

    const binary = this.branchingBinary(node.fixing, solution);
    this.close(node, binary === undefined ? node.bound : Infinity);
    if (binary === undefined) return void state.offer(solution);
    const fixing = this.fixByReducedCost(node.fixing, solution);
    const bytes = this.open.length * solution.basis.columns.length;
    const basis = bytes < parameters.branching.basisBytes ? solution.basis : undefined;
    const parent = { binaries: solution.binaries, dualWeights: solution.dualWeights };
    const children = [0, 1].map((side): Node => ({
      fixing: fixing.with(binary, side),
      bound: node.bound,
      origin: { parent, binary },
      basis,
    }));
    this.open.push(...children);
    return children[Math.round(solution.binaries[binary])];
  }

  private close(node: Node, bound: number): void {
    this.open.splice(this.open.indexOf(node), 1);
    this.prunedBound = Math.min(this.prunedBound, bound);
  }

  /** The product rule on pseudo-costs. */
  private branchingBinary(fixing: Fixing, solution: LpSolution): number | undefined {
    const { pseudoCosts, ranks, parameters } = this.state.tools;
    const fractional = fractionalBinaries(fixing, solution.binaries);
    const leading = fractional.filter((binary) => ranks[binary] <= parameters.branching.leadingRank);
    const rise = (binary: number, side: number): number =>
      Math.max(1e-6 * Math.abs(solution.bound), pseudoCosts.expectedRise(solution, binary, side));
    return minBy(leading.length > 0 ? leading : fractional, (binary) => -rise(binary, 0) * rise(binary, 1));
  }

  /** Fixes each binary whose other value alone would lift the bound to the cut-off. */
  private fixByReducedCost(fixing: Fixing, { bound, reducedCosts }: LpSolution): Fixing {
    return fixing.map((side, binary) => {
      const otherwise = bound + Math.abs(reducedCosts[binary]);
      if (side !== FREE || otherwise < this.state.cutoff()) return side;
      this.prunedBound = Math.min(this.prunedBound, otherwise);
      return reducedCosts[binary] > 0 ? 0 : 1;
    });
  }
}
