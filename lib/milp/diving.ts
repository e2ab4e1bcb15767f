/** Rounds an LP solution to a whole one: rank by rank, the largest binaries first, solving again after each step. */
import { minBy } from "es-toolkit";
import { type Fixing, fractionalBinaries } from "./fixing";
import type { LpSolution } from "./relaxation";
import type { Basis } from "./restricted-lp";
import type { SearchState } from "./search-state";

interface Step {
  fixing: Fixing;
  solution: LpSolution;
}

function tryStep(state: SearchState, from: Step, fixing: Fixing, below: number): Step | undefined {
  const result = state.solve(
    fixing,
    from.solution.basis,
    Math.min(below, state.cutoff(-state.tools.parameters.diving.leeway)),
    "diving",
  );
  return result.status === "optimal" ? { fixing, solution: result } : undefined;
}

function roundOne(state: SearchState, from: Step, binary: number): Step | undefined {
  const { memory, parameters } = state.tools;
  const side = from.solution.binaries[binary] > parameters.diving.roundUpFrom ? 1 : 0;
  const push = (to: number, below: number): Step | undefined => {
    const step = tryStep(state, from, from.fixing.with(binary, to), below);
    if (step) memory.pseudoCosts.record(from.solution, binary, to, step.solution.value - from.solution.value);
    return step;
  };
  const first = push(side, Infinity);
  const { value } = from.solution;
  if (first && first.solution.value <= value + parameters.diving.mostLoss * state.goal.gap * state.sizeOf(value))
    return first;
  return push(1 - side, first?.solution.value ?? Infinity) ?? first;
}

/** Returns where it ends, unless that is far worse than the incumbent. */
export function dive(state: SearchState, fixing: Fixing, solution: LpSolution): Fixing | undefined {
  const { ranks } = state.tools;
  let step = { fixing, solution } as Step | undefined;
  while (step && !state.interrupted) {
    const { binaries } = step.solution;
    const fractional = fractionalBinaries(step.fixing, binaries);
    const binary = minBy(fractional, (candidate) => ranks[candidate] - binaries[candidate]);
    if (binary === undefined) return Int8Array.from(binaries, Math.round);
    step = roundOne(state, step, binary);
  }
  return undefined;
}

/**
 * Gets a first solution from an earlier one's binaries. If they no longer fit, it dives among those that were 1, as
 * after a cut in a budget, and failing that among those that were 0, as after a loss of capacity.
 */
export function diveFromStart(state: SearchState, start: Fixing, basis: Basis | undefined): void {
  const freeing = (side: number): Fixing =>
    start.map((value, binary) => (value === side ? state.tools.lp.rootFixing[binary] : value));
  if (state.evaluate(start) < Infinity) return;
  for (const fixing of [freeing(1), freeing(0)]) {
    const result = state.solve(fixing, basis, Infinity, "diving");
    const leaf = result.status === "optimal" && dive(state, fixing, result);
    if (leaf) state.evaluate(leaf);
    if (state.incumbent || state.interrupted) return;
  }
}
