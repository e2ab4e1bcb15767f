/**
 * Evens out the districts' shares without giving up coverage or admissions. It maximises a utility that rises ever more
 * slowly with a district's share, which gives the lexicographic max-min of the shares wherever districts compete for beds.
 * The utility is piecewise linear: coarse first, and then fine around each district's share.
 */
import { group } from "d3-array";
import { range, sumBy, uniq } from "es-toolkit";
import { holdAt } from "@/lib/milp/hold";
import type { Solution } from "@/lib/milp/mip";
import type { Problem, Term } from "@/lib/milp/problem";
import { ProblemBuilder } from "@/lib/milp/problem-builder";
import { Search } from "@/lib/milp/search";
import type { PlanningModel } from "../model/build";
import { MEASURES } from "../model/objectives";
import type { FixedSites } from "./fixed-sites";
import { searchHints } from "./hints";
import { vectorOf } from "./measures";
import { MINOR_WEIGHT } from "./polish-flows";

/** Steps of the share in each round. Shares that could be equal end within 1 ÷ FINE of each other. */
const [COARSE, FINE] = [16, 256];
/** Shares this close are even already. */
const EVEN = 1e-4;
const UTILITY = MEASURES.length;

/** The `admitted` columns with demand: one list for each scenario, period and severity. */
function admissionGroups({ columns, problem }: PlanningModel): number[][] {
  const admitted = range(columns.length).filter(
    (column) => columns[column].name === "admitted" && problem.upper[column] > 0,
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

/** The model with the sites fixed, each share cut at its breakpoints, and the negated utility as a further objective. */
function withUtility(
  model: PlanningModel,
  solution: Solution,
  breakpoints: (share: number) => number[],
  admitted: number[],
): Problem {
  const { problem } = model;
  const builder = new ProblemBuilder(problem);
  const demand = sumBy(admitted, (column) => problem.upper[column]);
  const utility = admitted.flatMap((column) => {
    const points = breakpoints(solution.values[column] / problem.upper[column]);
    const steps = points.slice(1).map((to, index): Term => {
      const from = points[index];
      return [builder.column("step", (to - from) * problem.upper[column]), ((from + to) / 2 - 2) / demand];
    });
    builder.row("steps", [[column, -1], ...steps.map(([step]): Term => [step, 1])], 0, 0);
    return steps;
  });
  builder.minimise("utility", utility);
  const extended = builder.build();
  for (const column of problem.binaries)
    extended.lower[column] = extended.upper[column] = Math.round(solution.values[column]);
  return extended;
}

const coarse = (): number[] => range(COARSE + 1).map((step) => step / COARSE);

function fine(share: number): number[] {
  const [middle, reach] = [Math.round(share * FINE), FINE / COARSE];
  const near = range(Math.max(0, middle - reach), Math.min(FINE, middle + reach) + 1);
  return uniq([0, ...near.map((step) => step / FINE), 1]);
}

/** Returns `start` itself if its shares are even. Otherwise the flows also take the least time, then the least risk. */
export async function evenOut(fixed: FixedSites, start: Solution): Promise<Solution> {
  const { model, deadline } = fixed;
  const groups = admissionGroups(model);
  if (!groups.some((admitted) => needsEvening(model, start, admitted))) return start;
  const { lazy } = searchHints(model);
  const fixing = fixed.search.fixingOf(start);
  let [solution, warmStart] = [start, fixed.search.warmStart("last")];
  for (const breakpoints of [coarse, fine]) {
    const problem = withUtility(model, solution, breakpoints, groups.flat());
    const search = await Search.create(problem, { lazy: (column) => column < model.columns.length && lazy(column) });
    try {
      if (warmStart) search.startFrom(warmStart);
      const limits = [...vectorOf(fixed.holding(start, "coverage", "admissions"), Infinity), Infinity];
      const improve = (held: number | undefined, weights: Parameters<typeof vectorOf>[0]): void => {
        if (held !== undefined) limits[held] = Math.min(limits[held], holdAt(solution.objectives[held]));
        const scaled = vectorOf(weights, 0).map(
          (weight, index) => weight / Math.max(1, Math.abs(start.objectives[index])),
        );
        solution = search.solveFixed(fixing, limits, [...scaled, 1], deadline) ?? solution;
      };
      improve(undefined, { time: MINOR_WEIGHT ** 2 });
      if (breakpoints === fine && solution.values.length === problem.lower.length) {
        improve(UTILITY, { time: MINOR_WEIGHT });
        improve(MEASURES.indexOf("time"), { time: MINOR_WEIGHT, risk: MINOR_WEIGHT });
      }
      warmStart = search.warmStart("last", model.problem);
    } finally {
      search.dispose();
    }
  }
  return {
    values: solution.values.subarray(0, model.columns.length),
    objectives: solution.objectives.slice(0, UTILITY),
  };
}
