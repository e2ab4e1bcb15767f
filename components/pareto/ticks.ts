import { ticks } from "d3-array";

/** d3 takes this as a hint, and gives two to seven. */
const TICK_COUNT = 4;
/** The room given to values that are all the same, as a share of their size. */
const LEAST_SPAN = 0.02;

/** An axis that hugs its values, with round ticks. Recharts' own rounds the ends outwards, which crowds a front. */
export function tightAxis(values: number[]): { domain: [number, number]; ticks: number[] } {
  if (values.length === 0) return { domain: [0, 1], ticks: [] };
  const high = Math.max(...values) || 1;
  const low = Math.min(...values, high * (1 - LEAST_SPAN));
  return { domain: [low, high], ticks: ticks(low, high, TICK_COUNT) };
}
