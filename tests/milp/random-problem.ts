/** Small random MILPs that have nothing to do with hospitals, and their answers by trying every choice of binaries. */
import { range } from "es-toolkit";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { solveMip } from "@/lib/milp/mip";
import type { Problem, Term } from "@/lib/milp/problem";
import { ProblemBuilder } from "@/lib/milp/problem-builder";

export function randomProblem(seed: number) {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  const between = (low: number, high: number) => Number((low + (high - low) * uniformFloat64(generator)).toFixed(2));
  const chance = (share: number) => uniformFloat64(generator) < share;
  const builder = new ProblemBuilder();
  const binaries = range(Math.round(between(2, 6))).map(() => builder.binary("y", chance(0.1) ? 1 : 0));
  const flows = range(Math.round(between(4, 14))).map(() => builder.column("x", between(5, 40), chance(0.1) ? 1 : 0));
  const some = (columns: number[], low: number, high: number) =>
    columns.filter(() => chance(0.6)).map((column): Term => [column, between(low, high)]);

  for (const binary of binaries)
    builder.row("indicator", [...some(flows, 0.5, 2), [binary, -between(20, 200)]], -Infinity, 0);
  builder.row("knapsack", [...some(binaries, 1, 9), ...some(flows, 0, 0.2)], -Infinity, between(8, 30));
  builder.row("cover", [...some(binaries, 1, 9), ...some(flows, 0.5, 2)], between(0, 15), Infinity);
  builder.row("range", [...some(binaries, -9, 9), ...some(flows, -1, 1)], between(-20, 0), between(0, 20));
  if (chance(0.5)) builder.row("balance", some(flows, -1, 1), 0, 0);
  builder.minimise("first", [...some(binaries, 0, 30), ...some(flows, -6, 1)]);
  builder.minimise("second", [...some(binaries, 0, 9), ...some(flows, 0, 2)]);
  return builder.build();
}

/** `Infinity` where there is no solution. */
export async function bestByEnumeration(problem: Problem, weights: number[], limits: number[]) {
  let best = Infinity;
  for (const choice of range(2 ** problem.binaries.length)) {
    const [lower, upper] = [problem.lower.slice(), problem.upper.slice()];
    problem.binaries.forEach((column, bit) => (lower[column] = upper[column] = (choice >> bit) & 1));
    if (lower.some((value, column) => value < problem.lower[column])) continue;
    best = Math.min(
      best,
      (await solveMip({ ...problem, lower, upper, binaries: [] }, { weights, limits, gap: 0 })).bound,
    );
  }
  return best;
}
