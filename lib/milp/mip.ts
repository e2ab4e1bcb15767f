/** A question about a problem, its answer, and the plainest way to get one: a fresh HiGHS MIP. */
import { Solver } from "./highs";
import { objectiveValues, type Problem, weightedCosts } from "./problem";

export interface Query {
  /** The weighted sum of the objectives is minimised. */
  weights: number[];
  /** Is added to it, which counts for the gap. The answer's bound has it too. */
  constant?: number;
  /** The most that each objective may be; `Infinity` for no limit. */
  limits: number[];
  /** Stop when the best solution is proved within this fraction of the optimum. */
  gap: number;
  seconds?: number;
  /** The problem has only a few dozen binaries. */
  small?: boolean;
}

export interface Solution {
  values: Float64Array;
  objectives: number[];
}

export interface Answer {
  /** `proved`: within the gap. `stopped`: ended early, with or without a solution. */
  status: "proved" | "infeasible" | "stopped";
  solution?: Solution;
  /** No solution has a lower weighted sum. */
  bound: number;
}

/** A gap is a fraction of the value, or absolute where the value is 0. */
export function gapBase(value: number): number {
  return Math.abs(value) < 1e-9 ? 1 : Math.abs(value);
}

/** How far a value may be from the best, given that nothing is below `bound`. */
export function relativeGap(value: number, bound: number): number {
  return Math.max(0, value - bound) / gapBase(value);
}

export async function solveMip(problem: Problem, query: Query): Promise<Answer> {
  const solver = await Solver.forMip(query.gap, query.small);
  try {
    solver.load(problem, weightedCosts(problem, query.weights), query.constant);
    problem.objectives.forEach((row, objective) =>
      solver.setRowBounds([row], Float64Array.of(-Infinity), Float64Array.of(query.limits[objective])),
    );
    const ending = solver.run(query.seconds);
    if (ending === "failed") throw new Error("HiGHS could not solve the model.");
    if (ending === "infeasible") return { status: "infeasible", bound: Infinity };
    const status = ending === "optimal" ? "proved" : "stopped";
    const isMip = problem.binaries.length > 0;
    const bound = isMip ? solver.provedBound() : -Infinity;
    if (!solver.hasSolution()) return { status, bound };

    const { values } = solver.solution();
    for (const column of problem.binaries) values[column] = Math.round(values[column]);
    const objectives = objectiveValues(problem, values);
    const value = objectives.reduce(
      (total, objective, index) => total + query.weights[index] * objective,
      query.constant ?? 0,
    );
    return { status, solution: { values, objectives }, bound: !isMip && status === "proved" ? value : bound };
  } finally {
    solver.dispose();
  }
}
