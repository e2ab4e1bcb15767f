/** Puts a different question to the planning model: another objective, and slack in some of its rows. */
import { range } from "es-toolkit";
import { packLines, type Problem, type Term, termsOf } from "@/lib/milp/problem";
import type { PlanningModel, RowLabel } from "@/lib/model/build";
import type { Objective } from "@/lib/model/objectives";
import type { Limits } from "@/lib/model/result";
import { indexOf, objectiveLimits, vectorOf } from "@/lib/model/objective-vectors";

/** A further column, from 0 to `upper`. */
export interface Slack {
  cost: number;
  upper: number;
  /** Only 0 or 1. Such slacks follow the model's binaries in a fixing. */
  binary?: boolean;
  entries: (readonly [row: number, coefficient: number])[];
}

/** The model's rows and columns keep their numbers. The slacks follow them, and the goal is the only objective. */
export interface Goal {
  model: PlanningModel;
  problem: Problem;
}

export function rowsNamed({ rows }: PlanningModel, ...names: RowLabel["name"][]): (RowLabel & { row: number })[] {
  return rows.flatMap((label, row) => (names.includes(label.name) ? [{ ...label, row }] : []));
}

/** Negated, where the objective is one to maximise. */
export function objectiveTerms({ problem }: PlanningModel, objective: Objective): Term[] {
  return termsOf(problem.rows, problem.objectives[indexOf(objective)]);
}

/** The same model, in which these severities, or all, have no minimum coverage. */
export function withoutMinimums(model: PlanningModel, severities?: string[]): PlanningModel {
  const rowLower = model.problem.rowLower.slice();
  for (const { row, item } of rowsNamed(model, "demand")) if (severities?.includes(item!) ?? true) rowLower[row] = 0;
  return { ...model, problem: { ...model.problem, rowLower } };
}

/** Minimises `terms` plus the slacks' costs. */
export function withGoal(
  model: PlanningModel,
  { terms = [], slacks = [], limits = {} }: { terms?: Term[]; slacks?: Slack[]; limits?: Limits },
): Goal {
  const { lower, upper, binaries, rowLower, rowUpper, rows } = model.problem;
  const lines = range(rowLower.length).map((row) => termsOf(rows, row));
  const goal = [...terms];
  slacks.forEach(({ cost, entries }, index) => {
    goal.push([lower.length + index, cost]);
    for (const [row, coefficient] of entries) lines[row].push([lower.length + index, coefficient]);
  });
  const problem: Problem = {
    lower: Float64Array.from([...lower, ...slacks.map(() => 0)]),
    upper: Float64Array.from([...upper, ...slacks.map((slack) => slack.upper)]),
    binaries: [...binaries, ...slacks.flatMap(({ binary }, index) => (binary ? lower.length + index : []))],
    rowLower: Float64Array.from([...rowLower, -Infinity]),
    rowUpper: Float64Array.from([...rowUpper, Infinity]),
    rows: packLines([...lines, goal]),
    objectives: [lines.length],
  };
  vectorOf(objectiveLimits(model, limits), Infinity).forEach(
    (limit, index) => (problem.rowUpper[model.problem.objectives[index]] = limit),
  );
  return { model, problem };
}
