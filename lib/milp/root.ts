/** What is done at the root, before any branching. */
import { compact, minBy } from "es-toolkit";
import { dive } from "./diving";
import { descend } from "./local-search";
import { gapBase } from "./mip";
import type { LpSolution, Relaxation } from "./relaxation";
import type { SearchState } from "./search-state";
import type { Tree } from "./tree";

/** The master is so quick that it gives a first solution before the root has its cuts: from a dive, or from an earlier search. */
function tryMasterFirst(state: SearchState, tree: Tree): void {
  const { lp, whole, memory, parameters, profiler } = state.tools;
  const { earlyTries } = parameters.benders;
  for (let round = 0; round < (whole.small ? 1 : earlyTries) && !tree.stopped; round++) {
    const rough = profiler.measure("root", () => tree.solveNode(tree.bestNode()));
    if (
      !rough ||
      tree.stopped ||
      (round > 0 && state.primalBound < Infinity && rough.bound > state.cutoff(parameters.benders.earlyGain))
    )
      return;
    const dives = state.trustsMaster || memory.elite.length === 0;
    const leaf = dives ? profiler.measure("dives", () => dive(state, lp.rootFixing, rough)) : undefined;
    const tried = profiler.measure("localSearch", () => {
      const choices = compact([...memory.elite, leaf, state.incumbent?.fixing]);
      const start = minBy(choices, (choice) => state.solve(choice, undefined, Infinity, "diving").bound);
      return start && descend(state, start, rough);
    });
    if (!tried) return;
  }
}

/** On the whole problem's LP, which is `other` where the tree has a master. */
function solveWithBoundCuts(
  state: SearchState,
  tree: Tree,
  rounds: number,
  other?: Relaxation,
): LpSolution | undefined {
  let root: LpSolution | undefined;
  for (let round = 0; !tree.stopped; round++) {
    root = tree.solveNode(tree.bestNode(), other);
    if (!root || round === rounds || !(other ?? state.tools.lp).addBoundCuts(root)) break;
  }
  return root;
}

/** Gets cuts at the master's fractional solution until the master is about right there. */
function solveWithBendersCuts(state: SearchState, tree: Tree): LpSolution | undefined {
  const { rootRounds, rootTolerance } = state.tools.parameters.benders;
  let root: LpSolution | undefined;
  for (let round = 0; !tree.stopped; round++) {
    root = tree.solveNode(tree.bestNode());
    if (!root || round === rootRounds) break;
    const at = state.cutAt(root);
    if (at - root.bound <= rootTolerance * state.goal.gap * gapBase(root.bound)) break;
  }
  return root;
}

/** Returns the root's solution of the tree's LP, unless the search has ended before. */
export function solveRoot(state: SearchState, tree: Tree): LpSolution | undefined {
  const { lp, whole, decomposition, parameters, profiler } = state.tools;
  if (!decomposition)
    return profiler.measure("root", () => solveWithBoundCuts(state, tree, parameters.cuts.rootRounds));
  decomposition.recall();
  if (!tree.stopped && !state.incumbent) tryMasterFirst(state, tree);
  const { small } = whole;
  if (!small) return profiler.measure("root", () => solveWithBendersCuts(state, tree));
  // One LP with free binaries gives the master all the cuts that its root needs.
  const exact = profiler.measure("root", () =>
    solveWithBoundCuts(state, tree, parameters.benders.boundCutRounds, small),
  );
  if (exact && !tree.stopped && !state.trustsMaster) {
    profiler.measure("dives", () => {
      const leaf = dive(state, lp.rootFixing, exact, small);
      if (leaf) state.evaluate(leaf);
    });
  }
  return tree.stopped ? undefined : profiler.measure("root", () => tree.solveNode(tree.bestNode()));
}
