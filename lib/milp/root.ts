/** What is done at the root, before any branching. */
import { compact, minBy } from "es-toolkit";
import { dive } from "./diving";
import { descend } from "./local-search";
import type { LpSolution } from "./relaxation";
import type { SearchState } from "./search-state";
import type { Tree } from "./tree";

/** With no cuts, the master would spend all of a linking row on binaries. Returns whether a choice was evaluated. */
function tryWithReserve(state: SearchState, rough: LpSolution): boolean {
  const { lp, profiler } = state.tools;
  const leaf = profiler.measure("dives", () => {
    const start = state.solve(lp.rootFixing, rough.basis, Infinity, "diving");
    return start.status === "optimal" && dive(state, lp.rootFixing, start);
  });
  return !!leaf && profiler.measure("localSearch", () => descend(state, leaf, rough));
}

/** The master is so quick that it gives a first solution before the root has its cuts: from a dive, or from an earlier search. */
function tryMasterFirst(state: SearchState, tree: Tree): void {
  const { lp, decomposition, memory, profiler } = state.tools;
  const rough = profiler.measure("root", () => tree.solveNode(tree.bestNode()));
  if (!rough || tree.stopped) return;
  if (decomposition?.lessons.length === 0 && state.cautiously(() => tryWithReserve(state, rough))) return;
  const leaf = profiler.measure("dives", () => dive(state, lp.rootFixing, rough));
  profiler.measure("localSearch", () => {
    const choices = compact([...memory.elite, leaf]);
    const start = minBy(choices, (choice) => state.solve(choice, undefined, Infinity, "diving").bound);
    if (start) descend(state, start, rough);
  });
}

/** Where there is no master. */
function solveWithBoundCuts(state: SearchState, tree: Tree): LpSolution | undefined {
  const { lp, parameters } = state.tools;
  let root: LpSolution | undefined;
  for (let round = 0; !tree.stopped; round++) {
    root = tree.solveNode(tree.bestNode());
    if (!root || round === parameters.cuts.rootRounds || !lp.addBoundCuts(root)) break;
  }
  return root;
}

/**
 * Gets cuts until the master is about right at the root. Its own solutions zigzag, so each cut is made between that and
 * the best point so far (in-out stabilisation).
 */
function solveWithBendersCuts(state: SearchState, tree: Tree): LpSolution | undefined {
  const { rootRounds, rootTolerance, outShare, stallRounds, stallGain } = state.tools.parameters.benders;
  const { incumbent } = state;
  const bounds: number[] = [];
  let best: { at?: ArrayLike<number>; value: number } = {
    at: incumbent?.fixing,
    value: incumbent ? state.cutoff(0) : Infinity,
  };
  let root: LpSolution | undefined;
  for (let round = 0; !tree.stopped; round++) {
    root = tree.solveNode(tree.bestNode());
    if (!root || round === rootRounds) break;
    if (best.value - root.bound <= rootTolerance * state.goal.gap * state.sizeOf(root.bound)) break;
    bounds.push(root.bound);
    if (
      root.bound - (bounds.at(-1 - stallRounds) ?? -Infinity) <=
      stallGain * state.goal.gap * state.sizeOf(root.bound)
    )
      break;
    const { at: inner = root.binaries } = best;
    const at = root.binaries.map((out, binary) => outShare * out + (1 - outShare) * inner[binary]);
    const value = state.cutAt(root, at);
    if (value > -Infinity && value < best.value) best = { at, value };
  }
  return root;
}

/** Returns the root's solution of the tree's LP, unless the search has ended before. */
export function solveRoot(state: SearchState, tree: Tree): LpSolution | undefined {
  const { decomposition, profiler } = state.tools;
  if (!decomposition) return profiler.measure("root", () => solveWithBoundCuts(state, tree));
  decomposition.recall();
  if (!tree.stopped && !state.incumbent) tryMasterFirst(state, tree);
  return profiler.measure("root", () => solveWithBendersCuts(state, tree));
}
