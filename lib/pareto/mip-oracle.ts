/** The textbook oracle, for any problem: a fresh HiGHS MIP for each solve. */
import type { SolverOptions } from "@/lib/milp/highs";
import { type Answer, type Solution, solveMip } from "@/lib/milp/mip";
import type { Problem } from "@/lib/milp/problem";
import type { Oracle, Question } from "./types";

export interface MipOracleOptions {
  gap: number;
  /** What a unit of each objective weighs in a cell: AUGMECON2's slack term. Too small to outweigh the first. */
  cellWeights: number[];
  solver?: SolverOptions;
}

export function mipOracle(problem: Problem, { gap, cellWeights, solver }: MipOracleOptions): Oracle<Solution> {
  const only = (lead: number): number[] => cellWeights.map((_, objective) => +(objective === lead));

  async function lexicographic({ lead, limits, seconds }: Question): Promise<Answer> {
    const first = await solveMip(problem, { weights: only(lead), limits, gap, seconds }, solver);
    let { solution } = first;
    let [held, last] = [limits, lead];
    for (const next of cellWeights.keys()) {
      if (next === lead || !solution) continue;
      held = held.with(last, solution.objectives[last]);
      solution =
        (await solveMip(problem, { weights: only(next), limits: held, gap, seconds }, solver)).solution ?? solution;
      last = next;
    }
    return { ...first, solution };
  }

  async function augmented({ limits, seconds }: Question): Promise<Answer> {
    const answer = await solveMip(problem, { weights: cellWeights, limits, gap, seconds }, solver);
    const slackTerm = answer.solution?.objectives.reduce(
      (total, value, k) => total + (k > 0 ? cellWeights[k] * value : 0),
      0,
    );
    return { ...answer, bound: (answer.bound - (slackTerm ?? 0)) / cellWeights[0] };
  }

  return async (question) => {
    const { status, solution, bound } = await (question.role === "corner"
      ? lexicographic(question)
      : augmented(question));
    return { status, point: solution, bound };
  };
}
