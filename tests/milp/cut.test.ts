import { expect, it } from "vitest";
import { normalised } from "@/lib/milp/cut";

it("drops a cut's tiny coefficients, and loosens it by the most that they could give", () => {
  const terms = [2, 4e-9, -2e-9].map((value, column) => [column, value] as [number, number]);
  const [cut, largest] = normalised(terms, 1, Float64Array.of(0, 0, -3), Float64Array.of(1, 5, 1))!;
  expect([largest, [...cut.columns], [...cut.values]]).toEqual([2, [0], [1]]);
  expect(cut.limit).toBeCloseTo((1 - 5 * 4e-9 - 3 * 2e-9) / 2, 12);
});
