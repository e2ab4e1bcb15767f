/** Solves the flows for given sites, within one question's limits and deadline. */
import { holdAt } from "@/lib/milp/hold";
import { gapBase, type Solution } from "@/lib/milp/mip";
import { type Search } from "@/lib/milp/search";
import type { PlanningModel } from "../model/build";
import type { Measure } from "../model/objectives";
import type { Schedule } from "../result";
import { findIdle } from "./idle-sites";
import { type ByMeasure, indexOf, vectorOf } from "./measures";
import { fixingFor, readSchedule } from "./read-plan";

/** The limits are shaved by this, so that rounding does not carry a plan past them. */
const LIMIT_MARGIN = 1e-12;
const FLOW_MEASURES: Measure[] = ["time", "risk"];

export const valueIn = (solution: Solution, measure: Measure): number => solution.objectives[indexOf(measure)];

export class FixedSites {
  readonly limits: ByMeasure;

  constructor(
    readonly model: PlanningModel,
    readonly search: Search,
    limits: ByMeasure,
    readonly deadline: number,
  ) {
    this.limits = { ...limits };
    for (const measure of FLOW_MEASURES) this.limits[measure] = (limits[measure] ?? Infinity) * (1 - LIMIT_MARGIN);
  }

  sitesOf({ values }: Solution): Schedule {
    return readSchedule(this.model, values);
  }

  idleIn(solution: Solution): ReturnType<typeof findIdle> {
    return findIdle(this.model, solution.values);
  }

  /** Limits that keep these measures from getting worse than in `solution`. */
  holding(solution: Solution, ...measures: Measure[]): ByMeasure {
    const held = measures.map((name) => [
      name,
      Math.min(this.limits[name] ?? Infinity, holdAt(valueIn(solution, name))),
    ]);
    return { ...this.limits, ...Object.fromEntries(held) };
  }

  /** `weights` are for each measure as a share of its value in `like`. Returns nothing where no flows meet the limits. */
  solve(open: Schedule, limits: ByMeasure, weights: ByMeasure, like: Solution): Solution | undefined {
    const scaled = vectorOf(weights, 0).map((weight, index) => weight / gapBase(like.objectives[index]));
    return this.search.solveFixed(fixingFor(this.model, open), vectorOf(limits, Infinity), scaled, this.deadline);
  }

  /** With the same sites and the `held` measures no worse. */
  improve(solution: Solution, held: Measure[], weights: ByMeasure): Solution {
    return this.solve(this.sitesOf(solution), this.holding(solution, ...held), weights, solution) ?? solution;
  }
}
