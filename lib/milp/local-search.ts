/**
 * Improves a choice of all binaries by making one or two moves at a time. The dual proofs pick the most promising
 * neighbour out of many thousands, and only that gets an LP, which leaves a further proof.
 */
import { valueAt } from "./aim";
import { BEYOND, boundAt, type LinearBound } from "./dual-proofs";
import { type Fixing, FREE, type Move } from "./fixing";
import type { LpSolution } from "./relaxation";
import type { SearchState } from "./search-state";

/** A bound at the centre, and what each move adds to it. */
interface Row {
  centre: number;
  changes: Float64Array;
}

class Neighbourhood {
  /** Pairs looked at so far. */
  pairs = 0;
  private readonly moves: Move[];
  private readonly guide: Row;
  private readonly rows: Row[] = [];
  private readonly tried = new Set<number>();

  /** `guide` is a bound that prices every resource, so that it rules out most pairs. */
  constructor(
    private readonly centre: Fixing,
    moves: Move[],
    guide: LinearBound,
    mostMoves: number,
    private readonly pairsMoves: boolean,
  ) {
    const ranked = moves
      .map((move) => ({ move, change: this.changeOf(move, guide) }))
      .sort((a, b) => a.change - b.change);
    const kept = [...ranked.slice(0, mostMoves), { move: { group: -1, flips: [] }, change: 0 }];
    this.moves = kept.sort((a, b) => a.change - b.change).map(({ move }) => move);
    this.guide = this.rowOf(guide);
  }

  add(bound: LinearBound): void {
    this.rows.unshift(this.rowOf(bound));
  }

  /** The neighbour with the least bound, if that is below `ceiling`. None comes twice. */
  next(ceiling: number): Fixing | undefined {
    const { moves, rows, guide } = this;
    let [least, chosen] = [ceiling, -1];
    for (let first = 0; first < moves.length; first++) {
      for (let second = first + 1; second < moves.length; second++) {
        let bound = guide.centre + guide.changes[first] + guide.changes[second];
        if (bound >= least) break;
        if (moves[first].group === moves[second].group) continue;
        if (!this.pairsMoves && moves[first].group >= 0 && moves[second].group >= 0) continue;
        this.pairs++;
        for (let place = 0; place < rows.length; place++) {
          const row = rows[place];
          bound = Math.max(bound, row.centre + row.changes[first] + row.changes[second]);
          if (bound < least) continue;
          // A row that has just ruled out a pair will likely rule out the next.
          rows[place] = rows[place >> 1];
          rows[place >> 1] = row;
          break;
        }
        const pair = first * moves.length + second;
        if (bound < least && !this.tried.has(pair)) [least, chosen] = [bound, pair];
      }
    }
    if (chosen < 0) return undefined;
    this.tried.add(chosen);
    const neighbour = this.centre.slice();
    for (const { flips } of [moves[Math.floor(chosen / moves.length)], moves[chosen % moves.length]]) {
      for (const binary of flips) neighbour[binary] = 1 - this.centre[binary];
    }
    return neighbour;
  }

  private changeOf({ flips }: Move, { coefficients }: LinearBound): number {
    let change = 0;
    for (const binary of flips) change += this.centre[binary] ? -coefficients[binary] : coefficients[binary];
    return change;
  }

  private rowOf(bound: LinearBound): Row {
    const changes = new Float64Array(this.moves.length);
    for (let place = 0; place < changes.length; place++) changes[place] = this.changeOf(this.moves[place], bound);
    return { centre: boundAt(bound, this.centre), changes };
  }
}

/**
 * Goes down from `start` on the tree's LP, and tries where it ends on the whole problem. Returns whether it evaluated a new
 * choice. `relaxed` is an LP solution with free binaries.
 */
export function descend(state: SearchState, start: Fixing, relaxed: LpSolution): boolean {
  const { lp, proofs, moves, memory, parameters, profiler } = state.tools;
  const { goal } = state;
  const { ceilings, gap } = goal;
  const { mostMoves, pairsMoves, mostProofs, leastStep, errorStep, patience } = parameters.localSearch;
  const guide = proofs.boundFrom(relaxed.proof, goal, ceilings, true);
  if (!guide) return false;
  const isAllowed = ({ flips }: Move): boolean => flips.every((binary) => lp.rootFixing[binary] === FREE);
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
    const near = new Neighbourhood(centre, moves(centre).filter(isAllowed), guide, mostMoves, pairsMoves);
    const tightest = proofs
      .bounds(goal, ceilings)
      .map((bound) => ({ bound, at: boundAt(bound, centre) }))
      // A proof of infeasibility is far from the value on either side.
      .sort((a, b) => +(Math.abs(b.at) > BEYOND) - +(Math.abs(a.at) > BEYOND) || b.at - a.at);
    for (const { bound } of tightest.slice(0, mostProofs).reverse()) near.add(bound);
    const needed =
      value - (value < Infinity ? Math.max(leastStep * gap, errorStep * memory.masterError) * state.sizeOf(value) : 0);
    for (let misses = 0; !moved && misses < patience && !state.interrupted; misses++) {
      const neighbour = near.next(Math.min(needed, BEYOND));
      if (!neighbour) break;
      const found = valueOf(neighbour, needed, near);
      if (found < needed) [centre, value, moved] = [neighbour, found, true];
    }
    profiler.work += near.pairs * parameters.localSearch.pairWork;
  }
  const isPromising = value + goal.offset < state.cutoff(parameters.localSearch.leastGain);
  if (!isPromising || state.boundOf(centre) !== undefined || state.interrupted) return false;
  state.evaluate(centre);
  return true;
}
