/** Solves the flows for given sites, within one question's limits and deadline. */
import { gapBase, type Solution } from "@/lib/milp/mip";
import type { Problem } from "@/lib/milp/problem";
import type { Goals, Search } from "@/lib/milp/search";
import type { PlanningModel } from "../model/build";
import type { Measure } from "../model/objectives";
import type { Schedule } from "../result";
import { findIdle } from "./idle-sites";
import { type ByMeasure, indexOf, vectorOf } from "./measures";
import { fixingFor, readSchedule } from "./read-plan";

/** The limits are shaved by this, so that rounding does not carry a plan past them. */
const LIMIT_MARGIN = 1e-12;
const FLOW_MEASURES: Measure[] = ["time", "risk"];

/** Measures that are improved together, each as a share of its value. */
export type Goal = Measure | Measure[];

export const valueIn = (solution: Solution, measure: Measure): number => solution.objectives[indexOf(measure)];

export class FixedSites {
  private readonly limits: ByMeasure;
  /** The first solution that was seen, for the sizes of the measures. One set of weights lets LPs be remembered. */
  private like?: Solution;

  constructor(
    readonly model: PlanningModel,
    readonly search: Search,
    private readonly asked: ByMeasure,
    readonly deadline: number,
  ) {
    this.limits = { ...asked };
    for (const measure of FLOW_MEASURES) this.limits[measure] = (asked[measure] ?? Infinity) * (1 - LIMIT_MARGIN);
  }

  /** The same limits and deadline, for a changed model. */
  on(model: PlanningModel, search: Search): FixedSites {
    return new FixedSites(model, search, this.asked, this.deadline);
  }

  sitesOf({ values }: Solution): Schedule {
    return readSchedule(this.model, values);
  }

  idleIn(solution: Solution): ReturnType<typeof findIdle> {
    return findIdle(this.model, solution.values);
  }

  /** Each goal is made as good as those before it allow. Returns nothing where no flows meet the limits. */
  solve(open: Schedule, goals: Goal[], like: Solution): Solution | undefined {
    return this.search.solveFixed(this.request(open, goals, like));
  }

  /** The same for the sites of `solution`, which stays if the solver fails. */
  improve(solution: Solution, goals: Goal[]): Solution {
    return this.solve(this.sitesOf(solution), goals, solution) ?? solution;
  }

  /** The problem whose solutions are the best flows for the goals, with the sites of `solution`. */
  optimalFace(solution: Solution, goals: Goal[]): Problem | undefined {
    return this.search.optimalFace(this.request(this.sitesOf(solution), goals, solution));
  }

  /** False where a bound already shows that the sites cannot reach this coverage (negated). */
  mayCover(open: Schedule, needed: number): boolean {
    const limits = vectorOf({ ...this.limits, coverage: needed }, Infinity);
    return this.search.mayMeet(fixingFor(this.model, open), limits, indexOf("coverage"));
  }

  private request(open: Schedule, goals: Goal[], solution: Solution): Goals {
    const like = (this.like ??= solution);
    const weightsOf = (goal: Goal): number[] =>
      vectorOf(
        Object.fromEntries(
          [goal].flat().map((name) => [name, Array.isArray(goal) ? 1 / gapBase(valueIn(like, name)) : 1]),
        ),
        0,
      );
    return {
      fixing: fixingFor(this.model, open),
      limits: vectorOf(this.limits, Infinity),
      goals: goals.map(weightsOf),
      deadline: this.deadline,
    };
  }
}
