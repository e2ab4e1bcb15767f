/** The limits that a sweep tries on each objective but the first. */
import { range } from "es-toolkit";

/** The limits for one objective, loosest first, from its best and worst value in the payoff table. */
export type Axis = (best: number, worst: number, objective: number) => number[];

const isFlat = (best: number, worst: number): boolean => worst - best <= 1e-9 * Math.abs(worst);

/** `count` even limits from the worst value to the best, both included. */
export function closedAxis(count: number): Axis {
  return (best, worst) =>
    isFlat(best, worst) || count === 1
      ? [worst]
      : range(count).map((step) => worst - ((worst - best) * step) / (count - 1));
}

/** `count` even limits that stop one step short of the best value, which its own corner stands for. */
export function openAxis(count: number): Axis {
  return (best, worst, objective) => closedAxis(count + 1)(best, worst, objective).slice(0, count);
}

/**
 * Every whole value, which lists the whole front of whole-number objectives. With three objectives or more the payoff
 * table's worst values are not the nadir, so `worst` must then be a value that no solution is worse than.
 */
export function everyValue(best: number, worst: number): number[] {
  return range(Math.round(worst - best) + 1).map((step) => worst - step);
}

/** Every choice of one step on each axis, the last axis changing slowest. */
export function* gridSteps(axes: number[][]): Generator<number[]> {
  if (axes.length === 0) return yield [];
  for (const rest of gridSteps(axes.slice(1))) for (const step of axes[0].keys()) yield [step, ...rest];
}
