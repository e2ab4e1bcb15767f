/** The textbook oracle, for any problem: a fresh HiGHS MIP for each solve. */
import { type Answer, type Solution, solveMip } from "@/lib/milp/mip";
import type { Problem } from "@/lib/milp/problem";
import type { Oracle, Question } from "./types";

export interface MipOracleOptions {
  gap: number;
  /** What a unit of each objective weighs in a cell: AUGMECON2's slack term. Too small to outweigh the first. */
  cellWeights: number[];
  /** The problem has only a few dozen binaries. */
  small?: boolean;
}

export function mipOracle(problem: Problem, { gap, cellWeights, small }: MipOracleOptions): Oracle<Solution> {
  const only = (primary: number): number[] => cellWeights.map((_, objective) => +(objective === primary));

  async function lexicographic({ primary, limits, seconds }: Question): Promise<Answer> {
    const first = await solveMip(problem, { weights: only(primary), limits, gap, seconds, small });
    let { solution } = first;
    let [held, last] = [limits, primary];
    for (const next of cellWeights.keys()) {
      if (next === primary || !solution) continue;
      held = held.with(last, solution.objectives[last]);
      solution =
        (await solveMip(problem, { weights: only(next), limits: held, gap, seconds, small })).solution ?? solution;
      last = next;
    }
    return { ...first, solution };
  }

  async function augmented({ limits, seconds }: Question): Promise<Answer> {
    const answer = await solveMip(problem, { weights: cellWeights, limits, gap, seconds, small });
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
