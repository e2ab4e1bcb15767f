/** Small random MILPs that have nothing to do with hospitals, and their answers by trying every choice of binaries. */
import { range } from "es-toolkit";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { NONE, type Structure } from "@/lib/milp/benders/structure";
import { solveMip } from "@/lib/milp/mip";
import type { Problem, Term } from "@/lib/milp/problem";
import { ProblemBuilder } from "@/lib/milp/problem-builder";

function generatorFor(seed: number) {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  return generator;
}

/** With several `pieces`, only the binaries tie their flows together. */
export function randomProblem(seed: number, pieces = 1) {
  const generator = generatorFor(seed);
  const between = (low: number, high: number) => Number((low + (high - low) * uniformFloat64(generator)).toFixed(2));
  const chance = (share: number) => uniformFloat64(generator) < share;
  const builder = new ProblemBuilder();
  const binaries = range(Math.round(between(2, 6))).map(() => builder.binary("y", chance(0.1) ? 1 : 0));
  const some = (columns: number[], low: number, high: number) =>
    columns.filter(() => chance(0.6)).map((column): Term => [column, between(low, high)]);

  const allFlows = range(pieces).flatMap(() => {
    const flows = range(Math.round(between(4, 14))).map(() =>
      builder.column("x", between(5, 40), chance(0.1 / pieces) ? 1 : 0),
    );
    for (const binary of binaries)
      builder.row("indicator", [...some(flows, 0.5, 2), [binary, -between(20, 200)]], -Infinity, 0);
    builder.row("knapsack", [...some(binaries, 1, 9), ...some(flows, 0, 0.2)], -Infinity, between(8, 30));
    builder.row("cover", [...some(binaries, 1, 9), ...some(flows, 0.5, 2)], between(0, 15), Infinity);
    builder.row("range", [...some(binaries, -9, 9), ...some(flows, -1, 1)], between(-20, 0), between(0, 20));
    if (chance(0.5)) builder.row("balance", some(flows, -1, 1), 0, 0);
    return flows;
  });
  builder.minimise("first", [...some(binaries, 0, 30), ...some(allFlows, -6, 1)]);
  builder.minimise("second", [...some(binaries, 0, 9), ...some(allFlows, 0, 2)]);
  builder.minimise("binaries alone", some(binaries, 0, 9));
  return builder.build();
}

/** Blocks and groups with no regard for the problem. Any such choice must give true bounds. */
export function randomStructure(seed: number, { lower, rowLower, binaries, objectives }: Problem): Structure {
  const generator = generatorFor(seed + 1000);
  const below = (count: number) => Math.floor(count * uniformFloat64(generator));
  const columnBlocks = Int32Array.from(lower, (_, column) =>
    binaries.includes(column) || below(8) === 0 ? NONE : below(3),
  );
  const rowBlocks = Int32Array.from(rowLower, (_, row) =>
    objectives.includes(row) || below(5) === 0 ? NONE : below(3),
  );
  const groupIn = (block: number) => (block === NONE || below(4) === 0 ? NONE : 2 * block + below(2));
  return {
    columnBlocks,
    rowBlocks,
    columnGroups: columnBlocks.map(groupIn),
    rowGroups: [rowBlocks.map(groupIn), rowBlocks.map(groupIn)],
    rowWeights: rowLower.map(() => [1, 1, 2.5, -1][below(4)]),
    unions: [[[0, 1], [2]]],
  };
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
