/** Solves a goal, with the sites given or free. This loads HiGHS, so it belongs in a thread. */
import { type Solution, solveMip } from "@/lib/milp/mip";
import { presolve } from "@/lib/milp/presolve";
import { dot } from "@/lib/milp/problem";
import { Search } from "@/lib/milp/search";
import { EXACT_GAP, type Schedule } from "@/lib/planning/result";
import { searchHints } from "@/lib/planning/search/hints";
import { fixingFor, readSchedule } from "@/lib/planning/search/read-plan";
import type { Goal } from "./goal";

/** In LP solves, which unlike seconds give the same answer on every machine. */
const DEFAULT_PATIENCE = 100;
const PATIENCE_WITHOUT_SOLUTION = 2000;
const ROUNDING = 1e-7;

export type Stop = () => boolean;

export interface Found {
  value: number;
  /** No solution is below this. */
  bound: number;
  /** The model's own columns. */
  values: Float64Array;
  slacks: Float64Array;
  sites: Schedule;
}

export interface SiteSearch {
  gap?: number;
  start?: Schedule;
  /** Settle for the best solution after this many LP solves. */
  patience?: number;
  /** Afterwards, close each site in each period in which that costs nothing. */
  lean?: boolean;
  stop: Stop;
}

function toFound({ model, problem }: Goal, all: Float64Array, bound?: number): Found {
  const value = dot(problem.rows, problem.objectives[0], all);
  return {
    value,
    bound: Math.min(bound ?? value, value),
    values: all.subarray(0, model.columns.length),
    slacks: all.subarray(model.columns.length),
    sites: readSchedule(model, all),
  };
}

/** The best flows for these sites, or for every candidate open; nothing if there are none. */
export async function solveWithSites(goal: Goal, sites?: Schedule): Promise<Found | undefined> {
  const [lower, upper] = [goal.problem.lower.slice(), goal.problem.upper.slice()];
  const fixing = sites && fixingFor(goal.model, sites);
  goal.problem.binaries.forEach((column, binary) => (lower[column] = upper[column] = fixing?.[binary] ?? 1));
  const { problem, columnUnits, infeasible } = presolve({ ...goal.problem, lower, upper });
  if (infeasible) return undefined;
  const { solution } = await solveMip({ ...problem, binaries: [] }, { weights: [1], limits: [Infinity], gap: 0 });
  return (
    solution &&
    toFound(
      goal,
      solution.values.map((value, column) => value * columnUnits[column]),
    )
  );
}

export function createSearch({ model, problem }: Goal): Promise<Search> {
  const { spare, rank } = searchHints(model.study, model);
  const isOwn = (column: number): boolean => column < model.columns.length;
  return Search.create(problem, {
    spare: (column) => isOwn(column) && (spare?.(column) ?? false),
    rank: (column) => (isOwn(column) ? (rank?.(column) ?? 1) : 1),
  });
}

function closeIdle(search: Search, best: Solution): Solution {
  const { binaries, lower } = search.problem;
  const asGood = best.objectives[0] + ROUNDING * Math.max(1, Math.abs(best.objectives[0]));
  return binaries.reduce((leanest, column, binary) => {
    const fixing = search.fixingOf(leanest);
    if (fixing[binary] === lower[column]) return leanest;
    const leaner = search.polish(fixing.with(binary, 0), [], [1]);
    return leaner && leaner.objectives[0] <= asGood ? leaner : leanest;
  }, best);
}

/** The best sites that are found in reasonable time; nothing if none are. Every slack needs a finite upper bound. */
export async function searchSites(
  goal: Goal,
  { gap = EXACT_GAP, start, patience = DEFAULT_PATIENCE, lean, stop }: SiteSearch,
): Promise<Found | undefined> {
  const search = await createSearch(goal);
  try {
    const { solution, bound } = search.minimise({
      lead: 0,
      limits: [],
      gap,
      starts: start ? [fixingFor(goal.model, start)] : [],
      shouldStop: (solves, found) => stop() || solves >= (found ? patience : PATIENCE_WITHOUT_SOLUTION),
    });
    return solution && toFound(goal, (lean ? closeIdle(search, solution) : solution).values, bound);
  } finally {
    search.dispose();
  }
}
