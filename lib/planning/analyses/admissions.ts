/**
 * The model with the most expected admissions as its objective, each times its priority.
 * Coverage is a minimum of expectations, which perfect information does not bound, so uncertainty is judged by this.
 */
import { range, sum } from "@/lib/collections";
import type { Term } from "@/lib/milp/problem";
import { type Goal, modelOf, withGoal } from "@/lib/planning/probe/goal";
import { type Found, searchSites, solveWithSites, type Stop } from "@/lib/planning/probe/optimise";
import type { Schedule } from "@/lib/planning/result";
import { type Network, networkOf } from "@/lib/study/network";
import type { Scenario, Study } from "@/lib/study/schema";
import { totalDemand } from "./patients";
import type { Trial } from "./schema";

/** In LP solves. */
const PATIENCE = 600;
const ROUNDING = 1e-7;

/** Admissions that `sites` reach, and the most that any could. */
export interface Admissions {
  value: number;
  bound: number;
  sites: Schedule;
}

function admissionsGoal(study: Study, network?: Network): Goal {
  const model = modelOf(withoutMinimums(study), network);
  const probabilities = new Map(study.scenarios.map(({ id, probability }) => [id, probability]));
  const priorities = new Map(study.severities.map(({ id, priority = 1 }) => [id, priority]));
  const terms = model.columns.flatMap(({ name, scenario, item }, column): Term[] =>
    name === "admitted" ? [[column, -probabilities.get(scenario!)! * priorities.get(item!)!]] : [],
  );
  return withGoal(model, { terms });
}

function withoutMinimums(study: Study): Study {
  return { ...study, severities: study.severities.map((severity) => ({ ...severity, minCoverage: 0 })) };
}

const toAdmissions = ({ value, bound, sites }: Found): Admissions => ({ value: 0 - value, bound: 0 - bound, sites });

/** Nothing where the sites break a rule. */
export async function admissionsWith(study: Study, sites: Schedule): Promise<Admissions | undefined> {
  const found = await solveWithSites(admissionsGoal(study), sites);
  return found && toAdmissions(found);
}

export interface BestAdmissionsQuestion {
  study: Study;
  gap: number;
  start?: Schedule;
  /** Close what adds no admissions, so that a budget left over does not buy cover by chance. */
  lean?: boolean;
}

export async function bestAdmissions(
  { study, gap, start, lean }: BestAdmissionsQuestion,
  stop: Stop,
): Promise<Admissions | undefined> {
  const found = await searchSites(admissionsGoal(study), { gap, start, patience: PATIENCE, lean, stop });
  return found && toAdmissions(found);
}

/** How a plan's sites fare if `path` comes true. They are open already, so no overflow rule can shut them. */
async function tryPath(planned: Study, open: Schedule, path: Scenario, network: Network): Promise<Trial> {
  const study: Study = { ...planned, scenarios: [path], policy: { ...planned.policy, overflow: "free" } };
  const goal = admissionsGoal(study, network);
  const found = await solveWithSites(goal, open);
  if (!found) throw new Error("The plan's sites do not fit the study's budgets.");
  const { columns } = goal.model;
  const demand = totalDemand(path);
  const admitted = sum(range(columns.length), (column) =>
    columns[column].name === "admitted" ? found.values[column] : 0,
  );
  if (admitted >= demand * (1 - ROUNDING)) return { demand, turnedAway: 0, meetsMinimum: true };
  const withMinimums = await solveWithSites(withGoal(modelOf(study, network), {}), open);
  return { demand, turnedAway: demand - admitted, meetsMinimum: withMinimums !== undefined };
}

export async function tryPaths(study: Study, open: Schedule, stop: Stop): Promise<Trial[]> {
  const network = networkOf(study);
  const trials: Trial[] = [];
  for (const path of study.scenarios) if (!stop()) trials.push(await tryPath(study, open, path, network));
  return trials;
}
