/** Solves a goal, with the sites given or free. This loads HiGHS, so it belongs in a thread. */
import { solveMip } from "@/lib/milp/mip";
import { presolve } from "@/lib/milp/presolve";
import { dot } from "@/lib/milp/problem";
import { Search } from "@/lib/milp/search";
import { EXACT_GAP, type Schedule } from "@/lib/model/result";
import { Choices } from "@/lib/search/choices";
import { searchHints } from "@/lib/search/hints";
import { fixingFor, readSchedule } from "@/lib/search/read-plan";
import type { Goal } from "./goal";

/** In LP solves, which unlike seconds give the same answer on every machine. */
const MAX_SOLVES = 100;
const MAX_SOLVES_WITHOUT_SOLUTION = 2000;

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
  start?: Schedule;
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
  const fixing = sites
    ? fixingFor(goal.model, sites)
    : goal.model.binaries.map(({ unlessOpenIn }) => +(unlessOpenIn === undefined));
  goal.problem.binaries.forEach((column, binary) => (lower[column] = upper[column] = fixing[binary] ?? 1));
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
  const { lazy, rank, moves } = searchHints(new Choices(model));
  return Search.create(problem, {
    moves,
    lazy,
    rank: (column) => (column < model.columns.length ? rank(column) : 1),
  });
}

/** The best sites that are found in reasonable time; nothing if none are. Every slack needs a finite upper bound. */
export async function searchSites(goal: Goal, { start, stop }: SiteSearch): Promise<Found | undefined> {
  const search = await createSearch(goal);
  try {
    const { solution, bound } = search.minimise({
      primary: 0,
      limits: [],
      gap: EXACT_GAP,
      starts: start ? [fixingFor(goal.model, start)] : [],
      shouldStop: (solves, found) => stop() || solves >= (found ? MAX_SOLVES : MAX_SOLVES_WITHOUT_SOLUTION),
    });
    return solution && toFound(goal, solution.values, bound);
  } finally {
    search.dispose();
  }
}
