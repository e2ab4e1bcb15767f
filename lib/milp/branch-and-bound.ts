/** The main loop: a best-first tree with plunging, with local search from each new incumbent. */
import { dive } from "./diving";
import type { Fixing } from "./fixing";
import { handOver } from "./handover";
import { descend } from "./local-search";
import type { LpSolution } from "./relaxation";
import { solveRoot } from "./root";
import type { Incumbent, SearchState } from "./search-state";
import type { Node, Tree } from "./tree";

/** Returns the root's solution, if the search got that far. */
export function branchAndBound(state: SearchState, tree: Tree): LpSolution | undefined {
  const { lp, decomposition, whole, parameters, profiler } = state.tools;
  const root = solveRoot(state, tree);
  if (!root) return undefined;

  /** The incumbent whose neighbours were last searched. */
  let searched: Incumbent | undefined;
  // Each evaluation leaves new cuts, so local search goes on from the incumbent until it finds nothing to evaluate.
  const improve = (start: Fixing | undefined): void => {
    for (let round = 0; start && round < parameters.localSearch.rounds && !tree.stopped; round++) {
      const from: Fixing = start;
      start = profiler.measure("localSearch", () => descend(state, from, root))
        ? (state.incumbent?.fixing ?? from)
        : undefined;
    }
    searched = state.incumbent;
  };
  if (!tree.stopped) improve(profiler.measure("dives", () => dive(state, lp.rootFixing, root)));

  // A nearly exact search, which has no master, is finer than HiGHS's tolerances.
  let tiny = decomposition && whole.tiny;
  while (!tree.stopped) {
    if (searched !== state.incumbent) {
      improve(state.incumbent?.fixing);
    } else if (tiny && state.primalBound < Infinity && tree.openNodes >= parameters.handover.openNodes) {
      profiler.measure("nodes", () => handOver(state, tree, tiny!.part));
      tiny = undefined;
    } else {
      let node: Node | undefined = tree.bestNode();
      while (node && !tree.stopped) node = profiler.measure("nodes", () => tree.expand(node as Node));
    }
  }
  return root;
}
