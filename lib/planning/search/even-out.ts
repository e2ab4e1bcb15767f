/**
 * Evens out the districts' shares without giving up coverage or admissions. It maximises a utility that rises ever more
 * slowly with a district's share, which gives the lexicographic max-min of the shares wherever districts compete for beds.
 * The utility is piecewise linear: coarse first, and then fine around each district's share.
 */
import { group } from "d3-array";
import { range, sumBy, uniq } from "es-toolkit";
import type { Solution } from "@/lib/milp/mip";
import type { Problem, Term } from "@/lib/milp/problem";
import { ProblemBuilder } from "@/lib/milp/problem-builder";
import { Search } from "@/lib/milp/search";
import type { WarmStart } from "@/lib/milp/warm-start";
import type { PlanningModel } from "../model/build";
import { MEASURES } from "../model/objectives";
import { servedDistricts } from "./cut-off";
import type { FixedSites } from "./fixed-sites";
import { searchHints } from "./hints";
import { indexOf } from "./measures";

/** Steps of the share in each round. Shares that could be equal end within 1 ÷ FINE of each other. */
const [COARSE, FINE] = [16, 256];
/** Shares this close are even already. */
const EVEN = 1e-4;
const UTILITY = MEASURES.length;

/** The `admitted` columns with demand and a route: one list for each scenario, period and severity. */
function admissionGroups({ columns, problem, sets }: PlanningModel): number[][] {
  const served = servedDistricts(sets);
  const admitted = range(columns.length).filter(
    (column) => columns[column].name === "admitted" && problem.upper[column] > 0 && served.has(columns[column].at!),
  );
  return [
    ...group(
      admitted,
      (column) => `${columns[column].period}\0${columns[column].scenario}\0${columns[column].item}`,
    ).values(),
  ];
}

function needsEvening({ problem, columns, sets }: PlanningModel, { values }: Solution, admitted: number[]): boolean {
  const shares = admitted.map((column) => values[column] / problem.upper[column]);
  // No objective counts a scenario of probability 0, so only this step admits its patients.
  const uncounted = sets.scenarios.some(
    ({ id, probability }) => id === columns[admitted[0]].scenario && probability === 0,
  );
  return (uncounted ? 1 : Math.max(...shares)) - Math.min(...shares) > EVEN;
}

export function isEven(model: PlanningModel, solution: Solution): boolean {
  return !admissionGroups(model).some((admitted) => needsEvening(model, solution, admitted));
}

/** The face, with each share that can move cut at its breakpoints, and the negated utility as a further objective. */
function withUtility(
  model: PlanningModel,
  face: Problem,
  { values }: Solution,
  breakpoints: (share: number) => number[],
): Problem {
  const builder = new ProblemBuilder(face);
  const demands = model.problem.upper;
  const admitted = admissionGroups(model)
    .flat()
    .filter((column) => face.lower[column] < face.upper[column]);
  const demand = sumBy(admitted, (column) => demands[column]);
  const utility = admitted.flatMap((column) => {
    const points = breakpoints(values[column] / demands[column]);
    const steps = points.slice(1).map((to, index): Term => {
      const from = points[index];
      return [builder.column("step", (to - from) * demands[column]), ((from + to) / 2 - 2) / demand];
    });
    builder.row("steps", [[column, -1], ...steps.map(([step]): Term => [step, 1])], 0, 0);
    return steps;
  });
  builder.minimise("utility", utility);
  return builder.build();
}

const coarse = (): number[] => range(COARSE + 1).map((step) => step / COARSE);

function fine(share: number): number[] {
  const [middle, reach] = [Math.round(share * FINE), FINE / COARSE];
  const near = range(Math.max(0, middle - reach), Math.min(FINE, middle + reach) + 1);
  return uniq([0, ...near.map((step) => step / FINE), 1]);
}

/** `face` has the flows with the best coverage and admissions, such as `start`. The result also takes the least time, then the least risk. */
export async function evenOut(
  { model, search, deadline }: FixedSites,
  face: Problem,
  start: Solution,
): Promise<Solution | undefined> {
  const { lazy } = searchHints(model);
  const only = (objective: number): number[] => range(UTILITY + 1).map((other) => +(other === objective));
  const request = { fixing: search.fixingOf(start), limits: [], deadline };
  let [solution, warmStart]: [Solution | undefined, WarmStart] = [start, search.warmStart()];
  for (const breakpoints of [coarse, fine]) {
    const problem = withUtility(model, face, solution, breakpoints);
    const round = await Search.create(problem, {
      lazy: (column) => column < model.columns.length && lazy(column),
      inParts: true,
    });
    try {
      round.startFrom(warmStart);
      const later = breakpoints === fine ? [indexOf("time"), indexOf("risk")] : [];
      solution = round.solveFixed({ ...request, goals: [UTILITY, ...later].map(only) });
      if (!solution) return undefined;
      const { columns, rows } = round.warmStart();
      warmStart = {
        columns: new Map([...columns].filter(([column]) => column < face.lower.length)),
        rows: new Map([...rows].filter(([row]) => row < face.rowLower.length)),
      };
    } finally {
      round.dispose();
    }
  }
  return {
    values: solution.values.subarray(0, model.columns.length),
    objectives: solution.objectives.slice(0, UTILITY),
  };
}
