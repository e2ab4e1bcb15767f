import { expect, it } from "vitest";
import { valueRange } from "@/lib/advice/value-range";
import { gainOver, shortlistOf, stepTo } from "@/lib/summary/shortlist";
import { handStudy } from "../support/hand-study";

/** Of 100 patients. */
const option = (id: string, turnedAway: number, bedCost: number, more = {}) => ({
  id,
  turnedAway,
  limits: {},
  objectives: { coverage: 1 - turnedAway / 100, bedCost },
  ...more,
});
const carryingOn = (turnedAway: number, bedCost: number) =>
  option("baseline", turnedAway, bedCost, { limits: { nothingNew: true } });
const [best, advice, cheap] = [
  option("best", 0, 1300),
  option("advice", 10, 700, { value: 40 }),
  option("cheap", 30, 100),
];
const ids = (plans: { id: string }[]) => plans.map(({ id }) => id);

it("leads with the advice, and lists the rest by coverage", () => {
  const { listed, baseline } = shortlistOf([best, advice, cheap, carryingOn(40, 0)], "advice");
  expect([ids(listed), baseline?.id]).toEqual([["advice", "best", "cheap", "baseline"], "baseline"]);
});

it("lists the advice once where it is to carry on as now", () => {
  const { listed, baseline } = shortlistOf([best, advice, carryingOn(10, 700)], "advice");
  expect([ids(listed), baseline]).toEqual([["advice", "best"], advice]);
});

it("prices each option's step from the next cheaper one, passing over a baseline that wastes money", () => {
  const wasteful = carryingOn(35, 650);
  const options = [best, advice, cheap, wasteful];
  expect(options.map((each) => stepTo(each, options))).toEqual([
    { from: advice, patients: 10, cost: 600, costEach: 60 },
    { from: cheap, patients: 20, cost: 600, costEach: 30 },
    undefined,
    { from: cheap, patients: -5, cost: 550 },
  ]);
  expect(gainOver(best, advice)).toEqual({ patients: -10, cost: -600 });
});

it("gives the values between which the advice stays the advice", () => {
  const range = (...others: object[]) => valueRange(handStudy(), advice, [advice, ...others]);
  expect(range(best, cheap, carryingOn(40, 0))).toEqual([expect.closeTo(30), expect.closeTo(60)]);
  expect(range(carryingOn(35, 900))).toEqual([0, Infinity]);
  // Within its gap, the advice may lose to an option at its own value.
  expect(range(option("near", 0, 1090))).toEqual([0, 40]);
  expect(valueRange(handStudy(), best, [best])).toBeUndefined();
});
