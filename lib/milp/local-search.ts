/**
 * Improves a choice of all binaries by one move at a time. The dual proofs pick the most promising neighbour, and only
 * that gets an LP, which leaves a further proof.
 */
import { minBy, sumBy } from "es-toolkit";
import { valueAt } from "./aim";
import { BEYOND, boundAt, type LinearBound } from "./dual-proofs";
import { type Fixing, FREE, type Flips } from "./fixing";
import type { LpSolution } from "./relaxation";
import type { SearchState } from "./search-state";

class Neighbourhood {
  /** Those that have not been tried, each with the best bound on where it leads. */
  private moves: { flips: Flips; least: number }[];

  constructor(
    private readonly centre: Fixing,
    moves: Flips[],
  ) {
    this.moves = moves.map((flips) => ({ flips, least: -Infinity }));
  }

  add(bound: LinearBound): void {
    const [{ centre }, { coefficients }] = [this, bound];
    const atCentre = boundAt(bound, centre);
    const changeOf = (binary: number): number => (centre[binary] ? -coefficients[binary] : coefficients[binary]);
    for (const move of this.moves) move.least = Math.max(move.least, atCentre + sumBy(move.flips, changeOf));
  }

  /** The neighbour with the least bound, if that is below `ceiling`. None comes twice. */
  next(ceiling: number): Fixing | undefined {
    const best = minBy(this.moves, ({ least }) => least);
    if (!best || best.least >= ceiling) return undefined;
    this.moves = this.moves.filter((move) => move !== best && move.least < ceiling);
    const neighbour = this.centre.slice();
    for (const binary of best.flips) neighbour[binary] = 1 - this.centre[binary];
    return neighbour;
  }
}

/**
 * Goes down from `start` on the tree's LP, and tries where it ends on the whole problem. Returns whether it evaluated a new
 * choice. `relaxed` is an LP solution with free binaries.
 */
export function descend(state: SearchState, start: Fixing, relaxed: LpSolution): boolean {
  const { lp, proofs, moves, parameters } = state.tools;
  const { goal } = state;
  const { ceilings, gap } = goal;
  const { mostProofs, leastStep, patience } = parameters.localSearch;
  // This bound prices every resource.
  const guide = proofs.boundFrom(relaxed.proof, goal, ceilings, true);
  if (!guide) return false;
  const isAllowed = (flips: Flips): boolean => flips.every((binary) => lp.rootFixing[binary] === FREE);
  const valueOf = (fixing: Fixing, below: number, near?: Neighbourhood): number => {
    const result = state.solve(fixing, undefined, below + goal.offset, "diving");
    const bound = near && result.proof && proofs.boundFrom(result.proof, goal, ceilings);
    if (bound) near.add(bound);
    return result.status === "optimal"
      ? Math.max(valueAt(goal, result.objectives), (state.boundOf(fixing) ?? -Infinity) - goal.offset)
      : Infinity;
  };

  let [centre, value] = [start, valueOf(start, Infinity)];
  for (let moved = true; moved && !state.interrupted;) {
    moved = false;
    const near = new Neighbourhood(centre, moves(centre).filter(isAllowed));
    near.add(guide);
    const tightest = proofs
      .bounds(goal, ceilings)
      .map((bound) => ({ bound, at: boundAt(bound, centre) }))
      // A proof of infeasibility is far from the value on either side.
      .sort((a, b) => +(Math.abs(b.at) > BEYOND) - +(Math.abs(a.at) > BEYOND) || b.at - a.at);
    for (const { bound } of tightest.slice(0, mostProofs)) near.add(bound);
    const needed = value - (value < Infinity ? leastStep * gap * state.sizeOf(value) : 0);
    for (let misses = 0; !moved && misses < patience && !state.interrupted; misses++) {
      const neighbour = near.next(Math.min(needed, BEYOND));
      if (!neighbour) break;
      const found = valueOf(neighbour, needed, near);
      if (found < needed) [centre, value, moved] = [neighbour, found, true];
    }
  }
  const isPromising = value + goal.offset < state.cutoff(parameters.localSearch.leastGain);
  if (!isPromising || state.boundOf(centre) !== undefined || state.interrupted) return false;
  state.evaluate(centre);
  return true;
}
