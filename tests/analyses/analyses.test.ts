import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type AnalysisInputs, runAnalysis } from "@/lib/analyses/run";
import {
  type AnalysisOutput,
  analysisOutputSchema,
  analysisSettingsSchema,
  type Sensitivity,
} from "@/lib/analyses/schema";
import { summariseTrials } from "@/lib/analyses/spread";
import { EXACT_GAP, type Limits } from "@/lib/model/result";
import { applyEdits } from "@/lib/study/apply-edits";
import type { Study } from "@/lib/study/schema";
import {
  depot,
  disposal,
  district,
  field,
  handStudy,
  hospital,
  minimum,
  patients,
  pills,
  twoSeverities,
} from "../support/hand-study";
import { useSolver } from "../support/use-solver";
import { randomStudy } from "../support/random-study";

const { context, solve, bestCoverage } = useSolver();
const near = (value: number) => expect.closeTo(value, 4);

async function analyse<Kind extends AnalysisOutput["kind"]>(
  study: Study,
  settings: { kind: Kind; [key: string]: unknown },
  inputs: AnalysisInputs = {},
) {
  const output = await runAnalysis(
    study,
    analysisSettingsSchema.parse({ gap: EXACT_GAP, ...settings }),
    inputs,
    context,
  );
  return analysisOutputSchema.parse(output) as Extract<AnalysisOutput, { kind: Kind }>;
}

const bestPlan = async (study: Study, limits: Limits = {}) => (await solve(study, { limits })).plans[0];

describe("sensitivity", () => {
  const coverages = ({ cases }: Sensitivity) =>
    cases.map(({ value, outcome }) => [
      value,
      outcome.status === "solved" ? outcome.objectives.coverage : "infeasible",
    ]);
  const vary = (changes: Partial<Study>, factor: string, more = {}) =>
    analyse(handStudy(changes), { kind: "sensitivity", factor, ...more });

  it("varies demand, and shows where the minimum is missed", async () => {
    const result = await vary({ ...minimum(0.8), hospitals: [hospital("h", 90)] }, "demand");
    expect(coverages(result)).toEqual([
      [0.8, near(1)],
      [0.9, near(1)],
      [1, near(0.9)],
      [1.1, near(90 / 110)],
      [1.2, "infeasible"],
    ]);
    expect(result.cases.filter(({ current }) => current)).toMatchObject([
      { value: 1, outcome: { turnedAway: near(10) } },
    ]);
  });

  it("gives the average patient's minutes, and a plan however short the time limit", async () => {
    const { cases } = await vary({ routes: [{ from: "d", to: "h", minutes: 10 }] }, "demand", { timeLimit: 1e-4 });
    expect(cases.map(({ outcome }) => outcome.status)).toEqual(Array(5).fill("solved"));
    expect(cases[2].outcome).toMatchObject({ minutes: near(10) });
  });

  it("keeps to the limits", async () => {
    const result = await vary({ routes: [{ from: "d", to: "h", minutes: 10 }] }, "demand", { limits: { time: 400 } });
    expect(coverages(result)[0]).toEqual([0.8, near(0.5)]);
  });

  it("disrupts each kind alone, none and all", async () => {
    const study = {
      ...pills(),
      ...patients([100], { disruption: { h: 0.1, k: 0.3, u: 0.2 } }),
      hospitals: [hospital("h", 100, { wasteStorage: 0 })],
      distributionCenters: [depot("k", 200)],
      disposalCenters: [disposal("u", 1000)],
      parameters: { wastePerPatient: 10 },
    };
    expect(coverages(await vary(study, "disruption"))).toEqual([
      ["none", near(1)],
      ["hospitals", near(0.9)],
      ["distributionCenters", near(0.7)],
      ["disposalCenters", near(0.8)],
      ["all", near(0.7)],
    ]);
  });

  it.each([
    ["scales hospital disruption", { h: 0.6 }, [0, 0.3, 0.6, 0.9, 1]],
    ["sets hospital disruption where there is none", {}, [0, 0.1, 0.2, 0.3, 0.4]],
  ])("%s", async (_, disruption, lost) => {
    expect(coverages(await vary(patients([100], { disruption }), "hospitalDisruption"))).toEqual(
      lost.map((share) => [near(share), near(1 - share)]),
    );
  });

  it("varies each budget, and refuses one that is not set", async () => {
    const care = await vary(
      { ...pills(1), distributionCenters: [depot("k", 500)], budgets: { care: 160 } },
      "careBudget",
    );
    expect(coverages(care)).toEqual(
      [80, 120, 144, 160, 176, 200, 240].map((budget) => [near(budget), near(Math.min(1, budget / 200))]),
    );
    const wasteOnly = {
      hospitals: [hospital("h", 100, { wasteStorage: 0 })],
      disposalCenters: [disposal("u", 999, { processingCost: 1 })],
      parameters: { wastePerPatient: 1 },
      budgets: { waste: 40 },
    };
    expect(coverages(await vary(wasteOnly, "wasteBudget")).at(-1)).toEqual([60, near(0.6)]);
    await expect(vary(wasteOnly, "careBudget")).rejects.toThrow("no such budget");
  });

  it("asks for the advice in each case, so a hall stands down in a lull", async () => {
    const hospitals = [hospital("h", 85), field("t", 50, { periodCost: 200 })];
    const { cases } = await vary({ hospitals, parameters: { valuePerPatient: 20 } }, "demand");
    expect(cases.map(({ outcome }) => outcome.objectives.loss)).toEqual([0, 100, 200, 200, 200].map(near));
    expect(cases.map(({ outcome }) => outcome.objectives.bedCost)).toEqual([0, 0, 200, 200, 200]);
    const dearer = await vary({ hospitals }, "demand", { value: 50 });
    expect(dearer.cases[1].outcome).toMatchObject({ value: 50, turnedAway: near(0) });
  });

  it("never shows more loss for more budget, however wide the gap", async () => {
    let falls = 0;
    for (let seed = 0; seed < 20; seed++) {
      const study = { ...randomStudy(seed), policy: undefined };
      if (!study.budgets?.care) continue;
      const { cases } = await analyse(study, { kind: "sensitivity", factor: "careBudget", gap: 0.2, value: 500 });
      const losses = cases.flatMap(({ outcome }) => outcome.objectives?.loss ?? []);
      losses.slice(1).forEach((loss, at) => expect(loss).toBeLessThanOrEqual(losses[at] * (1 + 1e-6) + 1e-6));
      falls += +(losses.at(-1) < losses[0] - 1);
    }
    expect(falls).toBeGreaterThan(1);
  });

  it("never loses coverage to more budget or more beds, under the default rules", async () => {
    let gains = 0;
    const property = fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), async (seed) => {
      const study = { ...randomStudy(seed), policy: undefined };
      const before = await bestCoverage(study);
      fc.pre(before !== undefined);
      const richer = (["care", "waste"] as const).map((budget) => ({
        type: "budget" as const,
        budget,
        amount: (study.budgets?.[budget] ?? NaN) * 1.3 || null,
      }));
      const roomier = study.hospitals.map(({ id, beds }) => ({ type: "site" as const, id, set: { beds: beds + 15 } }));
      for (const edit of [...richer, ...roomier]) {
        const after = await bestCoverage(applyEdits(study, [edit]));
        expect(after).toBeGreaterThan(before - 1e-5);
        gains += +(after! > before + 1e-3);
      }
    });
    await fc.assert(property, { seed: 6, numRuns: 10 });
    expect(gains).toBeGreaterThan(8);
  });
});

describe("insights", () => {
  const insightsOf = async (study: Study, limits?: Limits) =>
    analyse(study, { kind: "insights" }, { plan: await bestPlan(study, limits) });

  it("puts 100 beds where they work best", async () => {
    // 400 patients and 50 + 100 places. At h, half disrupted, 100 beds give 50 places; at g they give 100.
    const study = handStudy({
      ...patients([400], { disruption: { h: 0.5 } }),
      hospitals: [hospital("h", 100), hospital("g", 100)],
    });
    const { base, bottlenecks, levers } = await insightsOf(study);
    expect(base).toMatchObject({ objectives: { coverage: near(0.375) }, turnedAway: near(250) });
    expect(bottlenecks).toEqual([{ resource: "beds", gain: near(0.625) }]);
    expect(levers).toMatchObject([
      {
        resource: "beds",
        site: "g",
        added: 100,
        outcome: { objectives: { coverage: near(0.625) }, turnedAway: near(150) },
      },
    ]);
    expect(await bestCoverage(applyEdits(study, levers[0].edits))).toEqual(near(0.625));
  });

  it("finds that a severity's own beds hold coverage back", async () => {
    const { bottlenecks, levers } = await insightsOf(
      handStudy({ ...twoSeverities(50, 150), hospitals: [hospital("h", 300, { bedLimits: { severe: 10 } })] }),
    );
    expect(bottlenecks).toEqual([{ resource: "bedLimits", gain: near(0.7) }]);
    expect(levers.map(({ severity, outcome }) => [severity, outcome.objectives.coverage])).toEqual([
      ["severe", near(0.8)],
      [undefined, near(0.3)],
    ]);
  });

  it("answers for the option that it is given, at that option's value", async () => {
    const study = handStudy({
      ...patients([250]),
      hospitals: [hospital("h", 100), field("t", 150, { periodCost: 1500 })],
      parameters: { valuePerPatient: 20 },
    });
    const { plans } = await solve(study, { grid: 2 });
    const lever = async (id: string) => {
      const { base, levers } = await analyse(
        study,
        { kind: "insights" },
        { plan: plans.find((plan) => plan.id === id) },
      );
      return [base, levers[0].outcome].map(({ turnedAway, objectives }) => [
        Math.round(turnedAway),
        objectives.bedCost,
      ]);
    };
    expect(await lever("advice")).toEqual([
      [0, 1500],
      [50, 0],
    ]);
    expect(await lever("baseline")).toEqual([
      [150, 0],
      [50, 0],
    ]);
  });

  it("sees the site that 10% more budget opens", async () => {
    const study = handStudy({
      ...patients([400]),
      hospitals: [hospital("h", 100), field("t", 200, { periodCost: 105 })],
      budgets: { care: 100, waste: 5 },
    });
    const { bottlenecks, levers } = await insightsOf(study);
    expect(bottlenecks).toEqual([
      { resource: "beds", gain: near(0.75) },
      { resource: "careBudget", gain: near(0.5) },
    ]);
    expect(levers.map(({ resource, outcome }) => [resource, outcome.objectives.coverage])).toEqual([
      ["careBudget", near(0.75)],
      ["beds", near(0.5)],
      ["wasteBudget", near(0.25)],
    ]);
  });

  it.each<[string, Partial<Study>, Limits?]>([
    ["medicines", { ...pills(), distributionCenters: [depot("k", 120)] }],
    ["waste", { hospitals: [hospital("h", 100, { wasteStorage: 60 })], parameters: { wastePerPatient: 1 } }],
    ["time", { routes: [{ from: "d", to: "h", minutes: 10 }] }, { time: 600, risk: 9 }],
  ])("names %s alone when that is what binds", async (resource, changes, limits) => {
    expect((await insightsOf(handStudy(changes), limits)).bottlenecks).toEqual([{ resource, gain: near(0.4) }]);
  });
});

describe("will it hold", () => {
  const districts = [{ ...district("d"), population: 1 }];

  it("tries the plan's sites, and no others, on each path", async () => {
    const study = handStudy({
      ...minimum(0.6),
      districts,
      hospitals: [hospital("h", 100), field("t", 50), field("spare", 500)],
    });
    const plan = { ...(await bestPlan(study)), open: { t: [1] } };
    const paths = [{ mild: [120] }, { mild: [250] }, { mild: [251] }];
    const { source, trials } = await analyse(study, { kind: "stress" }, { plan, paths });
    expect(source).toBe("forecast");
    expect(trials).toEqual([
      { demand: 120, turnedAway: 0, meetsMinimum: true },
      { demand: 250, turnedAway: near(100), meetsMinimum: true },
      { demand: 251, turnedAway: near(101), meetsMinimum: false },
    ]);
    const edited = await analyse(
      study,
      { kind: "stress", paths: 1 },
      { plan, paths, edits: [{ type: "demand", factor: 2 }] },
    );
    // Fewer futures than paths are spread over their range: one is the middle path, not the lightest.
    expect(edited.trials).toEqual([{ demand: 500, turnedAway: near(350), meetsMinimum: false }]);
  });

  it("draws repeatable paths round the scenarios where there is no forecast", async () => {
    const study = handStudy();
    const inputs = { plan: await bestPlan(study) };
    const first = await analyse(study, { kind: "stress", paths: 20 }, inputs);
    expect(first.source).toBe("synthetic");
    expect(new Set(first.trials.map(({ demand }) => demand)).size).toBe(20);
    for (const { demand, turnedAway } of first.trials) expect(turnedAway).toEqual(near(Math.max(0, demand - 100)));
    expect(await analyse(study, { kind: "stress", paths: 20 }, inputs)).toEqual(first);
  });

  /*
   * h has 100 beds, and the budget pays for 100 more in one of the two periods. h alone admits 200 in each scenario.
   * "early" (0.7) brings 180 and then 100 patients; "late" (0.3) brings 100 and then 400.
   *   Opening early admits 200 + 0.7 × 80 = 256, and opening late 200 + 0.3 × 100 = 230. The best is 256.
   *   The mean brings 156 and then 190, so its plan opens late: VSS = 256 − 230 = 26.
   *   With foresight each scenario opens in its own time, for 0.7 × 280 + 0.3 × 300 = 286: EVPI = 286 − 256 = 30.
   * A priority of 2 doubles every figure. At a value of 5, the cost of 10 then takes 2 off each way of planning.
   */
  it("has a VSS and an EVPI as worked out by hand", async () => {
    const study = handStudy({
      periods: 2,
      severities: [{ id: "mild", minCoverage: 0.1, priority: 2 }],
      hospitals: [hospital("h", 100), field("t", 100, { periodCost: 10 })],
      scenarios: [
        { id: "early", probability: 0.7, demand: { mild: { d: [180, 100] } } },
        { id: "late", probability: 0.3, demand: { mild: { d: [100, 400] } } },
      ],
      budgets: { care: 10 },
      parameters: { valuePerPatient: 5 },
      policy: { closing: "any" },
    });
    const { worth } = await analyse(study, { kind: "stress", paths: 1 }, { plan: await bestPlan(study) });
    const exactly = (value: number) => ({
      value: near(value),
      low: expect.closeTo(value, 2),
      high: expect.closeTo(value, 2),
      exact: true,
    });
    expect(worth).toEqual({
      value: 5,
      stochastic: near(510),
      meanPlan: near(458),
      foresight: near(570),
      vss: exactly(52),
      evpi: exactly(60),
    });
  });

  // The mean of 90 fits h. t costs 300, and gives 50 more patients a bed one time in five.
  it.each([
    // Planning for the scenarios leaves t shut too. Knowing of the surge saves 0.2 × (50 × 20 − 300) = 140.
    [20, { loss: 600, vss: 0, evpi: 140 }],
    // It opens t, and saves 0.2 × 50 × 100 − 300 = 700. Knowing of the calm saves 0.8 × 300 = 240.
    [100, { loss: 2300, vss: 700, evpi: 240 }],
  ])("weighs the cost of beds as the advice does, at a value of %d", async (value, { loss, vss, evpi }) => {
    const study = handStudy({
      hospitals: [hospital("h", 100), field("t", 50, { periodCost: 300 })],
      scenarios: [
        { id: "calm", probability: 0.8, demand: { mild: { d: [50] } } },
        { id: "surge", probability: 0.2, demand: { mild: { d: [250] } } },
      ],
    });
    const [plan] = (await solve(study, { bestValue: true, value })).plans;
    const { worth } = await analyse(study, { kind: "stress", paths: 1, value }, { plan });
    expect(plan.objectives.loss).toEqual(near(loss));
    expect(worth).toMatchObject({
      stochastic: near(90 - loss / value),
      vss: { value: near(vss / value) },
      evpi: { value: near(evpi / value) },
    });
  });

  it("does not let the mean's plan open sites that the mean has no use for", async () => {
    // The mean of 90 fits h. Only the scenarios show that t admits 0.2 × 50 more.
    const study = handStudy({
      hospitals: [hospital("h", 100), field("t", 50)],
      scenarios: [
        { id: "calm", probability: 0.8, demand: { mild: { d: [50] } } },
        { id: "surge", probability: 0.2, demand: { mild: { d: [250] } } },
      ],
    });
    const { worth } = await analyse(study, { kind: "stress", paths: 1 }, { plan: await bestPlan(study) });
    expect(worth).toMatchObject({ vss: { value: near(10) }, evpi: { value: near(0) } });
  });

  it("sums the trials up in bands of a round width", () => {
    const trials = [0, 0.2, 5, 20, 21, 40, 60, 80, 100, 174].map((turnedAway) => ({
      demand: 500,
      turnedAway,
      meetsMinimum: turnedAway < 90,
    }));
    const { bands, ...figures } = summariseTrials(trials);
    expect(figures).toEqual({ missed: 2, mean: 50, median: 21, high: 100, worst: 174 });
    expect(bands.map(({ to, met, missed }) => [to, met, missed])).toEqual([
      [0, 2, 0],
      [20, 2, 0],
      [40, 2, 0],
      [60, 1, 0],
      [80, 1, 0],
      [100, 0, 1],
      [120, 0, 0],
      [140, 0, 0],
      [160, 0, 0],
      [180, 0, 1],
    ]);
  });

  it("needs a plan, and rejects when it is cancelled", async () => {
    await expect(analyse(handStudy(), { kind: "stress" })).rejects.toThrow("needs a plan");
    const settings = analysisSettingsSchema.parse({ kind: "sensitivity", factor: "demand" });
    await expect(runAnalysis(handStudy(), settings, {}, { ...context, signal: AbortSignal.abort() })).rejects.toThrow(
      /abort/i,
    );
  });
});
