import { range } from "es-toolkit";
import { describe, expect, it, onTestFinished } from "vitest";
import { gapBase, type Solution, solveMip } from "@/lib/milp/mip";
import { dot, type Problem, type Term } from "@/lib/milp/problem";
import { ProblemBuilder } from "@/lib/milp/problem-builder";
import { Search, type SearchOptions } from "@/lib/milp/search";
import { bestByEnumeration, randomProblem } from "./random-problem";

const ROUNDING = 1e-6;

async function searchOn(problem: Problem, options?: SearchOptions) {
  const search = await Search.create(problem, options);
  onTestFinished(() => search.dispose());
  return search;
}

function expectFeasible({ rows, rowLower, rowUpper, lower, upper, binaries }: Problem, { values }: Solution) {
  const within = (value: number, low: number, high: number) => value >= low - ROUNDING && value <= high + ROUNDING;
  expect([...rowLower.keys()].filter((row) => !within(dot(rows, row, values), rowLower[row], rowUpper[row]))).toEqual(
    [],
  );
  expect([...lower.keys()].filter((column) => !within(values[column], lower[column], upper[column]))).toEqual([]);
  for (const column of binaries) expect(values[column]).toBeCloseTo(Math.round(values[column]), 6);
}

const SETTINGS: [string, SearchOptions][] = [
  ["the defaults", {}],
  ["every column left to pricing", { lazy: () => true, rank: (column) => column % 3, ceilings: [Infinity, 2000] }],
  [
    "poor parameters",
    {
      lazy: (column) => column % 2 === 0,
      parameters: {
        pricing: { columnsPerRow: 0.01, maxAge: 0 },
        cuts: { rootRounds: 0 },
        benders: { poolSize: 2, subtreeNodeLimit: 1, globalNodeLimit: 1 },
        branching: { basisBytes: 0 },
      },
    },
  ],
];

describe.each(SETTINGS)("random MILPs, with %s", (_, options) => {
  it("get feasible solutions and true bounds, one goal after another", async () => {
    const statuses = new Set<string>();
    for (const seed of range(25)) {
      const problem = randomProblem(seed);
      const search = await searchOn(problem, options);
      for (const [limit, gap] of [
        [Infinity, 0.2],
        [25, 0],
        [3, 0],
        [60, 0.02],
      ]) {
        const limits = [Infinity, limit];
        const best = await bestByEnumeration(problem, [1, 0], limits);
        const { status, solution, bound } = search.minimise({
          primary: 0,
          limits,
          gap,
          ties: { objectives: [1], expectedSize: 50 },
        });
        statuses.add(status);
        expect(status, `seed ${seed}`).toBe(best === Infinity ? "infeasible" : "proved");
        if (!solution) continue;
        const [value, second] = solution.objectives;
        expectFeasible(problem, solution);
        expect(second).toBeLessThanOrEqual(limit + ROUNDING);
        expect(bound, `seed ${seed}`).toBeLessThanOrEqual(best + ROUNDING);
        expect(value - bound, `seed ${seed}`).toBeLessThanOrEqual(gap * gapBase(value) + ROUNDING);
      }
    }
    expect(statuses).toEqual(new Set(["proved", "infeasible"]));
  });
});

describe("a knapsack of 30 items", () => {
  const builder = new ProblemBuilder();
  const items = range(30).map(() => builder.binary("item"));
  const terms = (step: number, sign: number) => items.map((item): Term => [item, sign * (20 + ((item * step) % 53))]);
  builder.row("weight", terms(17, 1), -Infinity, 500);
  builder.row("volume", terms(29, 1), -Infinity, 480);
  builder.minimise("profit", terms(11, -1));
  const problem = builder.build();
  const request = { primary: 0, limits: [], gap: 0 };

  it("gets the optimum that HiGHS finds, and counts the work", async () => {
    const search = await searchOn(problem);
    const { solution } = await solveMip(problem, { weights: [1], limits: [Infinity], gap: 0 });
    expect(search.minimise(request).solution?.objectives[0]).toBeCloseTo(solution!.objectives[0], 6);
    const { simplex, root, dives, nodes, masterHeuristic } = search.takeStatistics();
    expect(simplex.iterations).toBeGreaterThan(0);
    expect(root.iterations + dives.iterations + nodes.iterations + masterHeuristic.iterations).toBe(simplex.iterations);
    expect(search.takeStatistics().simplex.calls).toBe(0);
  });

  it("keeps a true bound when it is stopped", async () => {
    const search = await searchOn(problem);
    const stopped = search.minimise({ ...request, shouldStop: (solves) => solves >= 2 });
    expect(stopped.status).toBe("stopped");
    expect(stopped.bound).toBeLessThanOrEqual(search.minimise(request).solution!.objectives[0]);
  });

  it("returns nothing when it cannot beat the caller's solution, and leaves the problem as it was", async () => {
    const before = structuredClone(problem);
    const search = await searchOn(problem);
    const [primalBound] = search.minimise(request).solution!.objectives;
    expect(search.minimise({ ...request, primalBound })).toMatchObject({ status: "proved", solution: undefined });
    expect(problem).toEqual(before);
  });
});

it("adds up the terms of a column that a row names twice", () => {
  const builder = new ProblemBuilder();
  const [x, y] = [builder.column("x"), builder.column("y")];
  builder.row(
    "first",
    [
      [x, 1],
      [y, 2],
      [x, 3],
    ],
    0,
    1,
  );
  builder.row("second", [[x, 5]], 0, 1);
  expect([...builder.build().rows.values]).toEqual([4, 2, 5]);
});
