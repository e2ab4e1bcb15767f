import { range } from "es-toolkit";
import { expect, it } from "vitest";
import { SCORES } from "@/lib/forecast/gaussian";
import { withTurns } from "@/lib/forecast/pretrained/turns";

const standard = range(12).map(() => SCORES);
const read = (weeks: number[], ends: number[] | undefined) => withTurns(standard, { weeks, ends });

it("lowers the middle of a falling wave, and hardly its upper tail", () => {
  const [, , third] = read([700, 1000, 1300], []);
  expect(third[3]).toBeLessThan(-0.6);
  expect(third[6]).toBeGreaterThan(1.7);
});

it("does not take one low week for a falling wave", () => {
  expect(read([700, 1000, 950], [])[2]).toEqual(SCORES.map((score) => expect.closeTo(score)));
});

it("raises a wave that rises out of a lull, and not one at its record", () => {
  const [atRecord, inLull] = [1000, 20_000].map((record) => read([1000, 700, record], [])[2]);
  expect(atRecord[3]).toBeCloseTo(0);
  expect(inLull[5]).toBeGreaterThan(atRecord[5] + 0.4);
});

it("keeps the quantiles in order, and leaves far weeks and weekly counts alone", () => {
  const falling = read([100, 1000, 5000], []);
  for (const week of falling) expect(week).toEqual(week.toSorted((a, b) => a - b));
  expect(falling[11]).toEqual(SCORES.map((score) => expect.closeTo(score)));
  expect(read([100, 1000, 5000], undefined)).toBe(standard);
});
