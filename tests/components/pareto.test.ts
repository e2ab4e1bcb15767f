import fc from "fast-check";
import { expect, it } from "vitest";
import { bandsOf } from "@/components/pareto/fronts";
import { withPlanOf } from "@/components/pareto/run-plans";
import { tightAxis } from "@/components/pareto/ticks";
import type { PlanHead, Run } from "@/lib/api/schemas";

it("puts round ticks on an axis that ends at the data", () => {
  expect(tightAxis([0.18, 0.824])).toEqual({ domain: [0.18, 0.824], ticks: [0.2, 0.4, 0.6, 0.8] });
});

it("gives any front an axis that holds it, with at least two ticks", () => {
  const value = fc.tuple(fc.nat(1000), fc.integer({ min: -3, max: 12 })).map(([size, power]) => size * 10 ** power);
  const property = fc.property(fc.array(value, { minLength: 1 }), (values) => {
    const { domain, ticks } = tightAxis(values);
    expect(values.every((each) => each >= domain[0] && each <= domain[1])).toBe(true);
    expect(ticks.length).toBeGreaterThanOrEqual(2);
    expect(ticks.length).toBeLessThanOrEqual(7);
  });
  fc.assert(property, { seed: 1 });
});

it("names only the colour bands that hold a plan", () => {
  expect(bandsOf([0, 1, 9, 8], 3).bands).toEqual([
    { step: 0, low: 0, high: 1 },
    { step: 2, low: 8, high: 9 },
  ]);
  expect(bandsOf([5], 3).bands).toEqual([{ step: 2, low: 5, high: 5 }]);
});

it("charts a what-if's own plan, in place of the option that another search found for the same goal", () => {
  const option = (id: string, value: number, coverage: number) =>
    ({ id, value, optimised: "loss", limits: {}, objectives: { coverage } }) as PlanHead;
  const runOf = (plans: PlanHead[], settings = {}) => ({ settings, output: { plans, value: 50 } }) as Run<"solve">;
  const options = runOf([option("advice", 50, 0.9), option("value-20", 20, 0.7)]);
  const charted = (own: PlanHead, settings: object) =>
    withPlanOf(runOf([own], settings), own, options).map(({ id, objectives }) => `${id} ${objectives.coverage}`);

  expect(charted(option("advice", 50, 0.88), { bestValue: true })).toEqual(["advice 0.88", "value-20 0.7"]);
  expect(charted(option("advice", 20, 0.72), { bestValue: true, value: 20 })).toEqual(["advice 0.9", "value-20 0.72"]);
});
