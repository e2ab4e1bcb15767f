/** Mavrotas's test problems, solved by the Pareto engine alone. */
import { readFileSync } from "node:fs";
import type { Term } from "@/lib/milp/problem";
import { ProblemBuilder } from "@/lib/milp/problem-builder";
import { closedAxis, everyValue } from "@/lib/pareto/grid";
import { mipOracle } from "@/lib/pareto/mip-oracle";
import { sweep } from "@/lib/pareto/sweep";
import { outsidePath } from "../outside";

export interface Knapsack {
  weights: number[][];
  capacities: number[];
  profits: number[][];
}

interface EnergyProblem {
  variables: string[];
  objectives: { name: string; coefficients: number[] }[];
  constraints: { name: string; coefficients: number[]; sense: "<=" | ">="; rhs: number }[];
  gridPointsPerObjective: number;
}

export interface Listing {
  points: number[][];
  payoff: number[][];
  /** Cells solved, the payoff table's rows among them. */
  solves: number;
}

export function readPublished<T>(name: string): T & { pareto: number[][]; payoff: number[][] } {
  return JSON.parse(readFileSync(outsidePath(`knapsack/${name}.json`), "utf8"));
}

const termsFor = (coefficients: number[], sign = 1): Term[] =>
  coefficients.map((value, column) => [column, sign * value]);

/** The whole front; or, with `fromPayoff`, only what lies inside the payoff table's worst values. */
export async function listKnapsackFront(
  { weights, capacities, profits }: Knapsack,
  fromPayoff = false,
): Promise<Listing> {
  const builder = new ProblemBuilder();
  for (const item of weights[0].keys()) builder.binary(`item ${item}`);
  weights.forEach((row, index) => builder.row(`capacity ${index}`, termsFor(row), -Infinity, capacities[index]));
  profits.forEach((row, index) => builder.minimise(`profit ${index}`, termsFor(row, -1)));
  // One unit of the first profit outweighs all of the others.
  const primaryWeight = profits
    .slice(1)
    .flat()
    .reduce((total, profit) => total + profit, 1);
  const cellWeights = profits.map((_, objective) => (objective === 0 ? primaryWeight : 1));
  const oracle = mipOracle(builder.build(), { gap: 0, cellWeights, small: true });
  const front = await sweep(oracle, {
    objectives: profits.length,
    gap: 1e-6,
    cells: (best, worst) => everyValue(best, fromPayoff ? worst : 0),
  });
  const profitsOf = (objectives: number[]): number[] => objectives.map((value) => 0 - value);
  return {
    points: front.points.map(({ point }) => profitsOf(point.objectives)),
    payoff: front.payoff.map(({ objectives }) => profitsOf(objectives)),
    solves: front.solves,
  };
}

export async function listEnergyFront(energy: EnergyProblem): Promise<Listing> {
  const builder = new ProblemBuilder();
  for (const name of energy.variables) builder.column(name);
  for (const { name, coefficients, sense, rhs } of energy.constraints) {
    builder.row(name, termsFor(coefficients), sense === "<=" ? -Infinity : rhs, sense === "<=" ? rhs : Infinity);
  }
  for (const { name, coefficients } of energy.objectives) builder.minimise(name, termsFor(coefficients));
  const oracle = mipOracle(builder.build(), { gap: 0, cellWeights: [1, 1e-3, 1e-3] });
  const front = await sweep(oracle, { objectives: 3, gap: 1e-9, cells: closedAxis(energy.gridPointsPerObjective) });
  return {
    points: front.points.map(({ point }) => point.objectives),
    payoff: front.payoff.map(({ objectives }) => objectives),
    solves: front.solves,
  };
}
