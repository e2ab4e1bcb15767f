import { describe, expect, it } from "vitest";
import type { Result } from "@/lib/planning/result";
import expected from "../fixtures/cases/expected.json";
import { casePath } from "../support/cases";
import { surgeplan } from "../support/cli";

async function solveExactly(name: string, ...flags: string[]): Promise<Result> {
  const { code, stdout, stderr } = await surgeplan(["solve", casePath(name), "--exact", "--threads", "1", ...flags]);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

const expectToAgree = (actual: number, wanted: number) =>
  expect(Math.abs(actual - wanted) / (wanted || 1)).toBeLessThan(1e-5);

/** The small studies take longer: set SURGEPLAN_TEST_ALL_CASES to add them. */
const cases = Object.entries(expected).filter(
  ([name]) => !name.startsWith("small") || process.env.SURGEPLAN_TEST_ALL_CASES,
);

describe.each(cases)("surgeplan solve --exact on %s", (name, answers) => {
  const { ideal, probes } = answers;
  it("finds each objective's best value", async () => {
    const { status, payoff, plans } = await solveExactly(name, "--grid", "2");
    expect(status).toBe("complete");
    expectToAgree(payoff[0].coverage, ideal.coverage);
    expectToAgree(payoff[1].time, ideal.time);
    expectToAgree(payoff[2].risk, ideal.risk);
    expectToAgree(plans[0].objectives.coverage, ideal.coverage);
    expectToAgree(Math.min(...plans.map(({ objectives }) => objectives.time)), ideal.time);
    expectToAgree(Math.min(...plans.map(({ objectives }) => objectives.risk)), ideal.risk);
    for (const { gap } of plans) expect(gap).toBeLessThanOrEqual(1e-6);
  });

  it.each(probes)("finds the best coverage under $limits", async ({ limits, coverage }) => {
    const { payoff, plans } = await solveExactly(name, "--max-time", `${limits.time}`, "--max-risk", `${limits.risk}`);
    expect(payoff).toEqual([]);
    expect(plans).toMatchObject([{ optimised: "coverage", limits }]);
    expectToAgree(plans[0].objectives.coverage, coverage);
    expect(plans[0].objectives.time).toBeLessThanOrEqual(limits.time);
    expect(plans[0].objectives.risk).toBeLessThanOrEqual(limits.risk);
    expect(plans[0].gap).toBeLessThanOrEqual(1e-6);
  });

  if (!("options" in answers)) return;

  it.each(answers.options)("finds the best option under $limits", async ({ limits, coverage }) => {
    const { plans } = await solveExactly(
      name,
      "--max-site-cost",
      `${limits.siteCost}`,
      "--max-exposure",
      `${limits.exposure}`,
    );
    expect(plans).toMatchObject([{ optimised: "coverage", limits }]);
    expectToAgree(plans[0].objectives.coverage, coverage);
  });

  it("gives options from the best coverage down to no field hospital", async () => {
    const { status, plans } = await solveExactly(name, "--trade", "sites", "--grid", "2");
    expect(status).toBe("complete");
    expectToAgree(plans[0].objectives.coverage, ideal.coverage);
    expectToAgree(plans.at(-1)!.objectives.coverage, answers.noFieldHospital);
  });
});
