/** Uses the Benders cuts alone: to propose a better solution near the incumbent, or to prove that there is none. */
import type { SearchState } from "./search-state";
import type { Tree } from "./tree";

/** Tries a choice that the cuts still allow; if it fails, it leaves a new cut. Returns whether the choice came near. */
export function tryMasterSolution(state: SearchState, tree: Tree, guess: Float64Array): boolean {
  const { lp, parameters } = state.tools;
  const { globalNodeLimit, smallGain } = parameters.benders;
  let candidate = state.solveMaster(lp.rootFixing, guess, 1, globalNodeLimit);
  if (candidate === "infeasible") tree.pruneAll();
  else if (candidate === "nodeLimit" && state.primalBound < Infinity) {
    candidate = state.solveMaster(lp.rootFixing, guess, smallGain, globalNodeLimit);
  }
  if (typeof candidate === "string") return false;
  const { bound } = state.evaluate(candidate);
  return !(bound > state.primalBound + parameters.schedule.farMiss * (state.primalBound - tree.dualBound));
}

/** A finished search is often far closer than its gap, and the cuts may show so at no cost in LPs. */
export function sharpenBound(state: SearchState, tree: Tree, guess: Float64Array): void {
  const { lp, parameters } = state.tools;
  for (const share of parameters.benders.sharpeningShares) {
    const bound = state.cutoff(share) - state.goal.offset;
    if (bound <= tree.dualBound) continue;
    if (state.solveMaster(lp.rootFixing, guess, share, parameters.benders.subtreeNodeLimit) !== "infeasible") return;
    tree.raiseBound(bound);
  }
}
