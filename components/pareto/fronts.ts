import { group } from "d3-array";
import type { LegendEntry } from "@/components/charts/legend";
import { OBJECTIVES, type Objective, type Plan } from "@/lib/planning/result";

export interface Front {
  id: string;
  name: string;
  /** Best coverage first, which is how they are numbered. */
  plans: Pick<Plan, "id" | "objectives" | "gap">[];
}

/** Fronts differ by shape as well as colour, which sets how many one chart can show. */
export const FRONT_MARKS = ["dot", "box", "triangle", "diamond", "cross"] satisfies LegendEntry["mark"][];

export const PAIRS = {
  coverageTime: { y: "coverage", x: "time" },
  coverageRisk: { y: "coverage", x: "risk" },
  riskTime: { y: "risk", x: "time" },
} satisfies Record<string, { x: Objective; y: Objective }>;
export type Pair = keyof typeof PAIRS;

export function thirdObjective(pair: Pair): Objective {
  const { x, y } = PAIRS[pair];
  return OBJECTIVES.find((objective) => objective !== x && objective !== y) as Objective;
}

export interface Bands {
  /** The least and the greatest value of each band that holds any. */
  bands: { step: number; low: number; high: number }[];
  stepOf(value: number): number;
}

/** Cuts the values' range into equal steps. */
export function bandsOf(values: number[], steps: number): Bands {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const stepOf = (value: number): number =>
    high > low ? Math.min(steps - 1, Math.floor((steps * (value - low)) / (high - low))) : steps - 1;
  const bands = [...group(values, stepOf)]
    .map(([step, held]) => ({ step, low: Math.min(...held), high: Math.max(...held) }))
    .sort((a, b) => a.step - b.step);
  return { bands, stepOf };
}
