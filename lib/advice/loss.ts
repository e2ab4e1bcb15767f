import { minBy } from "es-toolkit";
import type { Objectives } from "@/lib/model/result";

type Point = Pick<Objectives, "bedCost" | "coverage">;

/** From one plan to a dearer one. At `value` they have the same loss. */
export interface Step {
  cost: number;
  patients: number;
  value: number;
}

/** `demand` is the study's weighted demand, and `value` that of a patient. */
export function lossOf({ bedCost, coverage }: Objectives, demand: number, value: number): number {
  return bedCost + value * demand * Math.max(0, 1 - coverage);
}

/** The value of a patient at which two plans have the same loss. */
export function valueBetween(cheaper: Point, dearer: Point, demand: number): number {
  return (dearer.bedCost - cheaper.bedCost) / (demand * (dearer.coverage - cheaper.coverage));
}

/** The steps through those plans that have the least loss at some value: their convex hull, the cheapest first. */
export function stepsUp(plans: Point[], demand: number, from: Point = { bedCost: 0, coverage: 0 }): Step[] {
  const better = plans.filter(({ coverage }) => coverage > from.coverage);
  const to = minBy(better, (plan) => valueBetween(from, plan, demand));
  if (!to) return [];
  const [cost, patients] = [to.bedCost - from.bedCost, demand * (to.coverage - from.coverage)];
  return [{ cost, patients, value: cost / patients }, ...stepsUp(better, demand, to)];
}
