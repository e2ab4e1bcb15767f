import { countBy, memoize, range } from "es-toolkit";
import { describe, expect, it, onTestFinished } from "vitest";
import { ALWAYS } from "@/lib/milp/lazy-columns";
import { gapBase, type Solution, solveMip } from "@/lib/milp/mip";
import { dot, type Problem, type Term } from "@/lib/milp/problem";
import { ProblemBuilder } from "@/lib/milp/problem-builder";
import { Search, type SearchOptions } from "@/lib/milp/search";
import { bestByEnumeration, randomProblem, randomStructure } from "./random-problem";

const ROUNDING = 1e-6;

const enumerated = memoize(
  ([seed, pieces, limits]: [number, number, number[]]) =>
    bestByEnumeration(randomProblem(seed, pieces), [1, 0, 0], limits),
  { getCacheKey: String },
);
const bestOf = (...key: [seed: number, pieces: number, limits: number[]]) => enumerated(key);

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

const POOR: SearchOptions["parameters"] = {
  pricing: { columnsPerRow: 0.01 },
  cuts: { rootRounds: 0, poolSize: 4, perRound: 1 },
  benders: { reserve: 0.9, perturbation: 0.3, rootRounds: 0 },
  localSearch: { poolSize: 1, patience: 1 },
  branching: { basisBytes: 0 },
};
const EVERY_COLUMN = Int32Array.from(range(60));
/** Every other column, in five kinds. */
const SOME_COLUMNS = EVERY_COLUMN.map((column) => (column % 2 === 0 ? column % 5 : ALWAYS));
const IN_PARTS = { lp: { smallestPart: 1 } };

/** A name, the options, whether there is a Benders master, and the number of pieces. */
const SETTINGS: [string, SearchOptions, boolean, number][] = [
  ["the defaults", {}, false, 1],
  [
    "every column left to pricing",
    { lazy: EVERY_COLUMN, rank: (column) => column % 3, ceilings: [Infinity, 2000] },
    false,
    1,
  ],
  ["poor parameters", { lazy: SOME_COLUMNS, parameters: POOR }, false, 1],
  ["a master", { lazy: SOME_COLUMNS }, true, 1],
  ["a master that hands over to HiGHS at once", { parameters: { handover: { openNodes: 0 } } }, true, 1],
  ["a master and poor parameters", { parameters: POOR }, true, 1],
  ["a master and several parts", { lazy: SOME_COLUMNS, parameters: IN_PARTS, ceilings: [Infinity, 6000] }, true, 3],
];

describe.each(SETTINGS)("random MILPs, with %s", (_, options, hasMaster, pieces) => {
  it("get feasible solutions and true bounds, one goal after another", async () => {
    const statuses: string[] = [];
    for (const seed of range(Number(process.env.SURGEPLAN_TEST_RUNS ?? 26))) {
      const problem = randomProblem(seed, pieces);
      const search = await searchOn(problem, {
        ...options,
        structure: hasMaster ? randomStructure(seed, problem) : undefined,
      });
      for (const [second, third, gap] of [
        [Infinity, Infinity, 0.2],
        [Infinity, 9, 0.001],
        [25, Infinity, 0],
        [3, Infinity, 0],
        [60, 12, 0.02],
      ]) {
        const limits = [Infinity, second, third];
        const best = await bestOf(seed, pieces, limits);
        const { status, solution, bound } = search.minimise({
          primary: 0,
          limits,
          gap,
          ties: { objectives: [1], expectedSize: 50 },
        });
        statuses.push(status);
        expect(status, `seed ${seed}`).toBe(best === Infinity ? "infeasible" : "proved");
        if (!solution) continue;
        const [value] = solution.objectives;
        expectFeasible(problem, solution);
        limits.forEach((limit, objective) =>
          expect(solution.objectives[objective]).toBeLessThanOrEqual(limit + ROUNDING),
        );
        expect(bound, `seed ${seed}`).toBeLessThanOrEqual(best + ROUNDING);
        expect(value - bound, `seed ${seed}`).toBeLessThanOrEqual(gap * gapBase(value) + ROUNDING);
        expect(search.mayMeet(search.fixingOf(solution), limits.with(0, value + ROUNDING), 0), `seed ${seed}`).toBe(
          true,
        );
      }
    }
    const { proved, infeasible } = countBy(statuses, (status) => status);
    expect(proved / statuses.length).toBeGreaterThan(0.4);
    expect(infeasible / statuses.length).toBeGreaterThan(0.1);
  });
});

it("keeps true bounds with the cuts of another problem's duals", async () => {
  let lessons = 0;
  for (const seed of range(20)) {
    const problem = randomProblem(seed);
    const structure = randomStructure(seed, problem);
    const edited = {
      ...problem,
      rowUpper: problem.rowUpper.map((limit) => 0.7 * limit),
      rows: { ...problem.rows, values: problem.rows.values.map((value, entry) => value * (1 + (entry % 3) / 4)) },
    };
    const [before, after] = [await searchOn(edited, { structure }), await searchOn(problem, { structure })];
    const request = { primary: 0, limits: [Infinity, 25, Infinity], gap: 0.001 };
    before.minimise(request);
    lessons += before.lessons.length;
    after.startFrom(before.warmStart());
    after.adopt(before.lessons);
    const { bound, solution } = after.minimise(request);
    const best = await bestOf(seed, 1, request.limits);
    expect(bound, `seed ${seed}`).toBeLessThanOrEqual(best + ROUNDING);
    expect(solution === undefined).toBe(best === Infinity);
  }
  expect(lessons).toBeGreaterThan(20);
});

it("keeps true bounds with another search's findings, also where their duals are nonsense", async () => {
  let lessons = 0;
  for (const seed of range(20)) {
    const problem = randomProblem(seed);
    const options = { structure: randomStructure(seed, problem), lazy: SOME_COLUMNS };
    const [teller, hearer] = [await searchOn(problem, options), await searchOn(problem, options)];
    teller.minimise({ primary: 0, limits: [Infinity, 60, 12], gap: 0.001 });
    const findings = structuredClone(teller.takeFindings());
    if (!findings) continue;
    expect(teller.takeFindings()!.lessons).toEqual([]);
    const indices = Int32Array.from(problem.rowLower.keys());
    const nonsense = findings.lessons.map((lesson, number) => ({
      ...lesson,
      duals: { indices, values: Float64Array.from(indices, (row) => 3 * Math.sin(seed + 7 * row + 13 * number)) },
    }));
    lessons += nonsense.length;
    hearer.hear({ ...findings, lessons: [...findings.lessons, ...nonsense] });
    for (const limits of [
      [Infinity, Infinity, 9],
      [Infinity, 25, Infinity],
    ]) {
      const { bound, solution } = hearer.minimise({ primary: 0, limits, gap: 0.001 });
      const best = await bestOf(seed, 1, limits);
      expect(bound, `seed ${seed}`).toBeLessThanOrEqual(best + ROUNDING);
      expect(solution === undefined, `seed ${seed}`).toBe(best === Infinity);
    }
  }
  expect(lessons).toBeGreaterThan(20);
});

it("keeps true bounds when helpers solve some of the parts, and fail at others", async () => {
  let answered = 0;
  for (const seed of range(20)) {
    const problem = randomProblem(seed, 3);
    const parameters = { lp: { smallestPart: 1, leastErrandRows: 0 } };
    const options = { structure: randomStructure(seed, problem), lazy: SOME_COLUMNS, parameters };
    const [search, helper] = [await searchOn(problem, options), await searchOn(problem, options)];
    let turn = seed;
    search.useHelpers((errands) => ({
      keep: () => turn++ % 3 === 0,
      answerTo(place) {
        const reply = turn % 5 === 0 ? undefined : structuredClone(helper.runErrand(structuredClone(errands[place])));
        answered += +(reply !== undefined);
        return reply;
      },
      withdraw() {},
    }));
    const limits = [Infinity, Infinity, 9];
    const { bound, solution } = search.minimise({ primary: 0, limits, gap: 0.001 });
    const best = await bestOf(seed, 3, limits);
    expect(bound, `seed ${seed}`).toBeLessThanOrEqual(best + ROUNDING);
    expect(solution === undefined, `seed ${seed}`).toBe(best === Infinity);
    if (!solution) continue;
    expectFeasible(problem, solution);
    expect(solution.objectives[0] - best, `seed ${seed}`).toBeLessThanOrEqual(0.001 * gapBase(best) + ROUNDING);
  }
  expect(answered).toBeGreaterThan(20);
});

it.each([1, 3])(
  "gives up on fixed binaries only where they cannot reach what is needed, in %d parts",
  async (pieces) => {
    let givenUp = 0;
    for (const seed of range(30)) {
      const problem = randomProblem(seed, pieces);
      const search = await searchOn(problem, {
        lazy: SOME_COLUMNS,
        ceilings: [Infinity, 2000 * pieces],
        ...(pieces > 1 && { structure: randomStructure(seed, problem), parameters: IN_PARTS }),
      });
      const ties = { objectives: [1], expectedSize: 50 };
      const { solution } = search.minimise({ primary: 0, limits: [], gap: 0.2, ties });
      if (!solution) continue;
      const request = { fixing: search.fixingOf(solution), limits: [], goals: [[1, 0, 0]] };
      const other = { ...request, fixing: request.fixing.map((side) => 1 - side) };
      const [value] = search.solveFixed({
        ...request,
        goals: [
          [1, 0, 0],
          [0, 1, 0],
        ],
      })!.objectives;
      // The other sites leave proofs, and a basis that is far off.
      search.solveFixed(other);
      givenUp += +!search.solveFixed({ ...request, needed: value - 10 });
      expect(search.solveFixed({ ...request, needed: value })?.objectives[0], `seed ${seed}`).toBeCloseTo(value, 5);
    }
    expect(givenUp).toBeGreaterThan(10);
  },
);

it("evens out shares where a goal leaves them free, and is as before afterwards", async () => {
  // Three places share 90 units. The first can get only 10 of its 100, so the others get 80 of their 200.
  const builder = new ProblemBuilder();
  const demands = [100, 50, 150];
  const served = demands.map((demand) => builder.column("served", demand));
  builder.row(
    "supply",
    served.map((column): Term => [column, 1]),
    -Infinity,
    90,
  );
  builder.row("road", [[served[0], 1]], -Infinity, 10);
  builder.minimise(
    "unserved",
    served.map((column): Term => [column, -1]),
  );
  builder.minimise(
    "distance",
    served.map((column): Term => [column, 1 + column]),
  );
  const search = await searchOn(builder.build(), { lazy: EVERY_COLUMN });
  const request = {
    fixing: new Int8Array(0),
    limits: [],
    goals: [
      [1, 0],
      [0, 1],
    ],
  };
  const evening = { before: 1, sizes: Float64Array.from(demands), ties: [0, 1e-8] };

  const { values } = search.solveFixed({ ...request, evening })!;
  expect(values[0]).toBeCloseTo(10, 6);
  expect(values[1] + values[2]).toBeCloseTo(80, 6);
  for (const place of [1, 2]) expect(Math.abs(values[place] / demands[place] - 0.4)).toBeLessThan(1 / 256);
  expect([...search.solveFixed(request)!.values].map(Math.round)).toEqual([10, 50, 30]);
});

it("minimises goals in order with the binaries fixed, as an LP with the earlier ones limited does", async () => {
  let ties = 0;
  for (const seed of range(30)) {
    const problem = randomProblem(seed, 3);
    const search = await searchOn(problem, {
      lazy: SOME_COLUMNS,
      structure: randomStructure(seed, problem),
      parameters: IN_PARTS,
    });
    const { solution } = search.minimise({ primary: 0, limits: [], gap: 0.1 });
    if (!solution) continue;
    const fixing = search.fixingOf(solution);
    const [lower, upper] = [problem.lower, problem.upper].map((bounds) =>
      bounds.map((bound, column) => fixing[column] ?? bound),
    );
    const plain = async (weights: number[], limit: number) =>
      (
        await solveMip(
          { ...problem, lower, upper, binaries: [] },
          { weights, limits: [Infinity, limit, Infinity], gap: 0 },
        )
      ).solution!.objectives;
    // The second objective leaves many flows free, so the first has much to decide.
    const [anyFirst, second] = await plain([0, 1, 0], Infinity);
    const [first] = await plain([1, 0, 0], second + 1e-9);
    const goals = [
      [0, 1, 0],
      [1, 0, 0],
    ];
    const inOrder = search.solveFixed({ fixing, limits: [], goals })!;
    expectFeasible(problem, inOrder);
    expect(inOrder.objectives[1], `seed ${seed}`).toBeCloseTo(second, 5);
    expect(inOrder.objectives[0], `seed ${seed}`).toBeCloseTo(first, 4);
    ties += +(anyFirst > first + 0.01);
  }
  expect(ties).toBeGreaterThan(3);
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
    const { simplex, root, dives, nodes, localSearch } = search.takeStatistics();
    expect(simplex.iterations).toBeGreaterThan(0);
    expect(root.iterations + dives.iterations + nodes.iterations + localSearch.iterations).toBe(simplex.iterations);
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
