import { sumBy } from "es-toolkit";
import { describe, expect, it } from "vitest";
import { stepsUp } from "@/lib/advice/loss";
import { Option } from "@/lib/advice/option";
import type { Plan, Schedule } from "@/lib/model/result";
import { carrySites } from "@/lib/model/earlier-sites";
import type { PlanQuestion } from "@/lib/search/task";
import { solveStudy } from "@/lib/solve/solve";
import { applyEdits } from "@/lib/study/apply-edits";
import type { Study } from "@/lib/study/schema";
import { summarisePlan } from "@/lib/summary/summarise";
import type { TaskRunner } from "@/lib/threads/task";
import { loadCase } from "../support/cases";
import { disposal, district, field, handStudy, hospital, minimum, patients } from "../support/hand-study";
import { useSolver } from "../support/use-solver";

const { solve, context } = useSolver();

function admissionsOf(study: Study, plan: Plan) {
  const priority = (id: string) => study.severities.find((severity) => severity.id === id)?.priority ?? 1;
  return sumBy(summarisePlan(study, plan).admissions, (row) => row.probability * priority(row.severity) * row.admitted);
}

const solveFrom = async (study: Study, from: Schedule, gap = 0.01) =>
  (await solveStudy(study, { grid: 1, gap, limits: {} }, { ...context, from })).plans[0];

describe.each(["patients", "period", "horizon"] as const)("under the %s rule", (fairness) => {
  it("districts that reach the same beds get the same share, also when another is cut off", async () => {
    const study = handStudy({
      districts: ["near", "far", "side", "island"].map(district),
      hospitals: [hospital("h", 90), hospital("small", 5)],
      scenarios: [{ id: "s", probability: 1, demand: { mild: { near: [100], far: [200], side: [50], island: [2] } } }],
      routes: Object.entries({ near: [5, null], far: [30, null], side: [null, 5], island: [null, null] }).flatMap(
        ([from, minutes]) => ["h", "small"].map((to, index) => ({ from, to, minutes: minutes[index] })),
      ),
      policy: { fairness },
    });
    const { plans, warnings } = await solve(study, { limits: {} });
    const shares = summarisePlan(study, plans[0]).admissions.map(({ admitted, demand }) => admitted / demand);
    [0.3, 0.3, 0.1, 0].forEach((share, index) => expect(Math.abs(shares[index] - share)).toBeLessThan(0.004));
    expect(admissionsOf(study, plans[0])).toBeCloseTo(95, 4);
    expect(warnings).toContainEqual(
      expect.objectContaining({ code: "planning.outOfReach", message: expect.stringContaining("island") }),
    );
  });
});

it("shares a binding budget evenly beside a district that is cut off", async () => {
  const study = handStudy({
    districts: ["near", "far", "island"].map(district),
    hospitals: [hospital("h", 500)],
    scenarios: [{ id: "s", probability: 1, demand: { mild: { near: [100], far: [100], island: [2] } } }],
    routes: Object.entries({ near: 100, far: 150, island: null }).map(([from, minutes]) => ({
      from,
      to: "h",
      minutes,
    })),
    parameters: { costPerMinute: 0.01 },
    budgets: { care: 100 },
  });
  const [plan] = (await solve(study, { limits: {} })).plans;
  expect(summarisePlan(study, plan).admissions.map(({ admitted }) => Number(admitted.toFixed(1)))).toEqual([40, 40, 0]);
  // The island's two patients count only in the divisor.
  expect(plan.objectives.coverage).toBeCloseTo(80 / 202, 6);
  expect(plan.turnedAway).toBeCloseTo(122, 4);
});

it("collects the waste before it saves time", async () => {
  const study = handStudy({
    parameters: { wastePerPatient: 10 },
    disposalCenters: [disposal("u", 600)],
    routes: [{ from: "h", to: "u", minutes: 30, risk: 5 }],
  });
  const [plan] = (await solve(study, { bestValue: true })).plans;
  expect(summarisePlan(study, plan).waste).toMatchObject([
    { collected: expect.closeTo(600), left: expect.closeTo(400) },
  ]);
});

it("leaves out a scenario of probability 0", async () => {
  const study = handStudy({
    ...minimum(1),
    hospitals: [hospital("h", 100), field("f", 100, { openingCost: 10 })],
    scenarios: [
      { id: "sure", probability: 1, demand: { mild: { d: [100] } } },
      { id: "never", probability: 0, demand: { mild: { d: [200] } } },
    ],
  });
  const { plans, warnings } = await solve(study, { bestValue: true });
  expect(plans).toMatchObject([{ open: {}, turnedAway: 0 }]);
  expect(plans[0].open).toEqual({});
  expect(warnings.filter(({ message }) => message.includes("never"))).toEqual([]);
});

describe("staying close", () => {
  const twoFields = handStudy({
    ...patients([200]),
    hospitals: [hospital("h", 100), field("a", 100, { openingCost: 10 }), field("b", 100, { openingCost: 50 })],
    policy: { fairness: "patients" },
  });

  it("two more beds change no site", async () => {
    const study = loadCase("tiny-patients");
    const [before] = (await solve(study, { gap: 0.01, limits: {} })).plans;
    const [{ id, beds }] = study.hospitals;
    const after = await solveFrom(applyEdits(study, [{ type: "site", id, set: { beds: beds + 2 } }]), before.open);
    expect(after.open).toEqual(before.open);
  });

  it("keeps the dearer of two equal sites, and closes a spare one", async () => {
    expect((await solveFrom(twoFields, { b: [1] })).open).toEqual({ b: [1] });
    const near = {
      ...twoFields,
      ...patients([200]),
      hospitals: twoFields.hospitals.with(2, field("b", 40, { openingCost: 50 })),
      routes: [{ from: "h", to: "a", minutes: 9 }],
    };
    expect((await solveFrom(near, { a: [1], b: [1] })).open).toEqual({ a: [1] });
  });

  it("matches periods by date, and holds the last one", () => {
    const earlier = { startDate: "2024-01-01", periodDays: 7, periods: 3 };
    const open = { a: [2], b: [3], k: [1, 2, 3] };
    expect(carrySites(open, earlier, { ...earlier, startDate: "2024-01-08" })).toEqual({
      a: [1],
      b: [2, 3],
      k: [1, 2, 3],
    });
    expect(carrySites(open, earlier, { periodDays: 7, periods: 3 })).toEqual(open);
  });
});

describe("where the minimum needs a field hospital", () => {
  const study = handStudy({
    ...minimum(0.6),
    ...patients([200]),
    hospitals: [hospital("h", 100), field("small", 30, { openingCost: 10 }), field("large", 100, { openingCost: 50 })],
  });

  it("the options end at the cheapest sites that meet it", async () => {
    const { plans } = await solve(study, { grid: 4 });
    expect(plans.map(({ open }) => Object.keys(open))).toEqual([["large"], ["small"]]);
  });

  it.each([
    [{ siteCost: 5 }, "diagnosis.problem.siteCost"],
    [{ noFieldHospital: true as const }, "diagnosis.problem.noFieldHospital"],
  ])("the limit %o is explained and mended", async (limits, code) => {
    const { diagnosis } = await solve(study, { limits });
    expect(diagnosis[0].code).toBe(code);
    expect((await solve(study, { limits: diagnosis[0].mends[0].limits })).status).toBe("complete");
  });
});

it("the values to try pass over a plan that is best at none", () => {
  const plans = [
    [0, 0.25],
    [900, 0.625],
    [100, 0.5],
    [1000, 1],
    [1200, 0.75],
  ].map(([bedCost, coverage]) => ({ bedCost, coverage }));
  expect(stepsUp(plans, 400)).toEqual([
    { cost: 0, patients: 100, value: 0 },
    { cost: 100, patients: 100, value: 1 },
    { cost: 900, patients: 200, value: 4.5 },
  ]);
});

it.each([
  [100.3, ["advice", "baseline"]],
  [102, ["best-coverage", "advice", "baseline"]],
])("with %s patients for 100 beds, the options are %j", async (count, ids) => {
  const study = handStudy({
    ...patients([count]),
    hospitals: [hospital("h", 100), field("f", 100, { periodCost: 1000 })],
  });
  expect((await solve(study, { grid: 4, gap: 0.001, value: 2 })).plans.map(({ id }) => id)).toEqual(ids);
});

describe("a step of 40 patients in 10,000, at 200 each", () => {
  const fields = [field("a", 20, { periodCost: 2000 }), field("b", 20, { periodCost: 6000 })];
  const hall = field("hall", 960, { periodCost: 960 });

  it.each([
    ["is not split far above the study's value", { value: 10 }, [hospital("h", 9000), hall], false],
    ["is split at a smaller gap", { value: 10, gap: 0.001 }, [hospital("h", 9000), hall], true],
    ["is split where it is all that can be gained", { value: 10 }, [hospital("h", 9960)], true],
  ])("%s", async (_, settings, others, isSplit) => {
    const study = handStudy({ ...patients([10_000]), hospitals: [...others, ...fields] });
    const { plans } = await solve(study, { grid: 4, gap: 0.01, ...settings });
    expect(plans[0].turnedAway).toBeCloseTo(0);
    expect(plans.some(({ open }) => open.a && !open.b)).toBe(isSplit);
  });
});

describe("where a search runs out of time", () => {
  const study = handStudy({
    ...patients([400]),
    hospitals: [hospital("h", 100), ...[100, 1000, 10_000].map((cost) => field(`f${cost}`, 100, { periodCost: cost }))],
  });
  const settings = { grid: 4, gap: 0.001, value: 2 };

  const isBestCoverage = ({ value, limits }: PlanQuestion) => value === undefined && !limits.nothingNew;

  /** The first `stops` searches for that question get no time. */
  async function solveStopping(stops: number, isMeant = isBestCoverage) {
    const asked: PlanQuestion[] = [];
    const runner: TaskRunner = {
      lanes: 1,
      run(task, input, options) {
        const { question } = input as { question: PlanQuestion };
        asked.push(question);
        const isStopped = isMeant(question) && asked.filter(isMeant).length <= stops;
        return context.runner.run(
          task,
          isStopped ? { ...input, question: { ...question, seconds: 0 } } : input,
          options,
        );
      },
    };
    const { status, plans } = await solveStudy(study, settings, { runner });
    const opened = plans.map(({ open }) => Object.keys(open).length);
    return { status, searches: asked.filter(isMeant).length, opened, asked, values: asked.map(({ value }) => value) };
  }

  it("advice that has no plan yet goes on before any option", async () => {
    const { status, values } = await solveStopping(1, ({ value }) => value === settings.value);
    expect([status, values.slice(0, 2)]).toEqual(["complete", [settings.value, settings.value]]);
  });

  it("the baseline follows the advice, and the lowest value is where it ties with the cheapest option", async () => {
    const { asked, values } = await solveStopping(0);
    expect(asked[1].limits).toEqual({ nothingNew: true });
    expect(Math.min(...values.slice(3).map(Number))).toBe(1);
  });

  it("the options that a second search for the best coverage points to are still found", async () => {
    expect(await solveStopping(1)).toMatchObject({ status: "complete", searches: 2, opened: [3, 2, 1, 0] });
  });

  it.each([
    ["keeps the first plan, if it is cut short and gains nothing", 0, true, 10],
    ["replaces it with one that gains", 0.1, true, 30],
    ["replaces it with a finished one", 0, false, 30],
  ])("a second search %s", async (_, gain, unsettled, turnedAway) => {
    const [plan] = (await solve(study, { bestValue: true, value: 2 })).plans;
    const option = new Option("best-coverage", { gap: 0.01, limits: {} }, study);
    const objectives = { ...plan.objectives, coverage: plan.objectives.coverage + gain };
    for (const answer of [
      { plan: { ...plan, turnedAway: 10 }, unsettled: true },
      { plan: { ...plan, objectives, turnedAway: 30 }, unsettled },
    ])
      await option.seek(
        async () => ({ status: "proved", bound: -1, ...answer }),
        0,
        1,
        () => undefined,
      );
    expect(option.plan?.turnedAway).toBe(turnedAway);
  });

  it("the best coverage is given up after the second", async () => {
    expect(await solveStopping(Infinity)).toMatchObject({ status: "partial", searches: 2 });
  });
});

it("a mend spreads its beds over the hospitals", async () => {
  const study = handStudy({
    ...minimum(1),
    ...patients([360]),
    hospitals: ["a", "b", "c"].map((id) => hospital(id, 100)),
  });
  const { edits } = (await solve(study)).diagnosis[0].mends[0];
  expect(
    applyEdits(study, edits)
      .hospitals.map(({ beds }) => beds)
      .sort(),
  ).toEqual([110, 125, 125]);
});
