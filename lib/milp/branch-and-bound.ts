/** The main loop: a best-first tree with plunging, which takes turns with dives and with the master heuristic. */
import { minBy } from "es-toolkit";
import { dive } from "./diving";
import { sharpenBound, tryMasterSolution } from "./master-heuristic";
import type { LpSolution } from "./relaxation";
import type { SearchState } from "./search-state";
import type { Node, Tree } from "./tree";

/** Returns the root's solution, if it has one. */
export function branchAndBound(state: SearchState, tree: Tree): LpSolution | undefined {
  const { lp, parameters, profiler } = state.tools;
  const { schedule } = parameters;
  const root = profiler.measure("root", () => tree.solveRoot());
  if (!root) return undefined;
  const guess = (): Float64Array => (state.incumbent ?? root).binaries;

  // Each of these three returns the weight of its work.
  const runMaster = (): number =>
    profiler.measure("masterHeuristic", () => tryMasterSolution(state, tree, guess()))
      ? schedule.masterWeight
      : schedule.masterMissWeight;
  const plunge = (): number => {
    let node: Node | undefined = tree.bestNode();
    while (node && !tree.stopped) node = profiler.measure("nodes", () => tree.expand(node as Node, guess()));
    return schedule.treeWeight;
  };
  const diveFromBestNode = (): number =>
    profiler.measure("dives", () => {
      const node = tree.bestNode();
      const solution = tree.solveNode(node);
      if (solution) dive(state, node.fixing, solution);
      return schedule.divingWeight;
    });

  if (!tree.stopped) profiler.measure("dives", () => dive(state, lp.rootFixing, root));
  const turns = [
    { work: 0, run: runMaster },
    { work: 1, run: plunge },
    { work: schedule.divingDelay, run: diveFromBestNode },
  ];
  while (!tree.stopped) {
    const turn = minBy(turns, ({ work }) => work) as (typeof turns)[number];
    const before = state.work;
    turn.work += turn.run() * (state.work - before + schedule.leastWork);
  }
  if (tree.finished) profiler.measure("masterHeuristic", () => sharpenBound(state, tree, guess()));
  return root;
}
