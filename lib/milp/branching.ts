/** Chooses the binary to branch on, by pseudo-costs. */
import { maxBy } from "es-toolkit";
import { type Fixing, fractionalBinaries } from "./fixing";
import type { LpSolution } from "./relaxation";
import type { SearchState } from "./search-state";

/** Returns nothing if the solution's binaries are whole. */
export function chooseBranching(state: SearchState, fixing: Fixing, solution: LpSolution): number | undefined {
  const { memory, ranks, parameters, decomposition } = state.tools;
  const { leadingRanks, lastRank, leastRise } = parameters.branching;
  const fractional = fractionalBinaries(fixing, solution.binaries);
  const tiers = [
    (binary: number) => !decomposition && leadingRanks.includes(ranks[binary]),
    (binary: number) => ranks[binary] <= lastRank,
    () => true,
  ];
  const candidates = tiers.map((isIn) => fractional.filter(isIn)).find(({ length }) => length > 0) ?? [];
  const least = Math.max(1e-6, leastRise * state.goal.gap) * state.sizeOf(solution.bound);
  const riseOf = (binary: number, side: number): number =>
    least + memory.pseudoCosts.expectedRise(solution, binary, side);
  return maxBy(candidates, (binary) => riseOf(binary, 0) * riseOf(binary, 1));
}
