import { describe, expect, it } from "vitest";
import { type Knapsack, listEnergyFront, listKnapsackFront, readPublished } from "@/bench/solver/published-problems";
import { hasOutside } from "../support/cases";

const asText = (points: number[][]) => points.map((point) => point.map((value) => value.toFixed(2)).join()).sort();

describe.skipIf(!hasOutside)("the engine alone", () => {
  it("lists the published front of 2kp50, with about one solve a point", async () => {
    const problem = readPublished<Knapsack>("2kp50");
    const { points, payoff, solves } = await listKnapsackFront(problem);
    expect(asText(points)).toEqual(asText(problem.pareto));
    expect(payoff).toEqual(problem.payoff);
    expect(solves).toBeLessThanOrEqual(points.length + 2);
  });

  it("gives the published payoff table and 16 points of the energy LP", async () => {
    const problem = readPublished<Parameters<typeof listEnergyFront>[0]>("mavrotas-energy");
    const { points, payoff } = await listEnergyFront(problem);
    expect(asText(payoff)).toEqual(asText(problem.payoff));
    expect(asText(points)).toEqual(asText(problem.pareto));
  });
});
