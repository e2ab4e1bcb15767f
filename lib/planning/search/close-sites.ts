/** Closes what a plan can do without. */
import type { Solution } from "@/lib/milp/mip";
import { own } from "@/lib/own";
import type { PlanningModel } from "../model/build";
import type { Schedule } from "../result";
import { readSchedule } from "./read-plan";

/** A site, and periods (from 1) in which to close it. */
export interface Closure {
  site: string;
  periods: number[];
}

/** Tries the closures in turn. `solveAsGood` returns nothing where the sites would give a worse plan. */
export function closeSites(
  model: PlanningModel,
  start: { solution: Solution; open: Schedule },
  closures: Closure[],
  solveAsGood: (open: Schedule) => Solution | undefined,
): Solution {
  let { solution, open } = start;
  for (const { site, periods } of closures) {
    const before = own(open, site) ?? [];
    const left = before.filter((period) => !periods.includes(period));
    const leaner = left.length < before.length && solveAsGood({ ...open, [site]: left });
    if (leaner) [solution, open] = [leaner, readSchedule(model, leaner.values)];
  }
  return solution;
}

/** Each open period of each site that is not forced. A distribution center can close only as a whole. */
export function everyClosure({ sets }: PlanningModel, open: Schedule): Closure[] {
  return sets.candidates.flatMap(({ id: site, kind, status }) => {
    const periods = own(open, site) ?? [];
    if (status === "open" || periods.length === 0) return [];
    return kind === "distributionCenter" ? [{ site, periods }] : periods.map((period) => ({ site, periods: [period] }));
  });
}
