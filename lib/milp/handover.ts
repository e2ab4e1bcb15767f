/**
 * Hands a tiny problem to HiGHS's own MIP solver. Where many periods each hide a small gap, our tree must try their
 * combinations, while HiGHS's rounding cuts close them one by one. Its bound carries the proof.
 */
import type { Part } from "./parts";
import { weightedCosts } from "./problem";
import type { SearchState } from "./search-state";
import type { Tree } from "./tree";

/** Shares of the gap: what HiGHS may leave open, and what is taken off its bound for its tolerances. */
const [SLACK, MARGIN] = [0.8, 0.1];

/** The search must have a solution, and `part` must be the whole problem. */
export function handOver(state: SearchState, tree: Tree, { problem, objectiveUnits }: Part): void {
  const { weights, limits, gap, deadline } = state.goal;
  // HiGHS counts in gaps, far above its tolerances.
  const unit = gap * state.sizeOf(state.primalBound);
  const costs = weightedCosts(
    problem,
    objectiveUnits.map((own, row) => (own * weights[row]) / unit),
  );
  const rowUpper = problem.rowUpper.slice();
  objectiveUnits.forEach((own, row) => (rowUpper[row] = (limits[row] ?? Infinity) / own));
  const solver = state.tools.newSolver();
  try {
    solver.configureMip(SLACK, state.tools.parameters.handover.mostNodes);
    solver.load({ ...problem, rowUpper }, costs);
    const status = solver.run((deadline - Date.now()) / 1000);
    if (status === "failed" || !solver.hasSolution()) return;
    tree.raiseBound(unit * (solver.provedBound() - MARGIN));
    const { values } = solver.solution();
    state.evaluate(Int8Array.from(problem.binaries, (column) => Math.round(values[column])));
  } finally {
    solver.dispose();
  }
}
