import { range } from "es-toolkit";

const MOST_TICKS = 6;
/** The room given to values that are all the same, as a share of their size. */
const LEAST_SPAN = 0.02;

/** An axis that hugs its values, with round ticks. Recharts' own rounds the ends outwards, which crowds a front. */
export function tightAxis(values: number[]): { domain: [number, number]; ticks: number[] } {
  if (values.length === 0) return { domain: [0, 1], ticks: [] };
  const high = Math.max(...values) || 1;
  const low = Math.min(...values, high * (1 - LEAST_SPAN));
  const rough = (high - low) / MOST_TICKS;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / step);
  const ticks = range(Math.floor(high / step) - first + 1).map((index) =>
    Number(((first + index) * step).toPrecision(12)),
  );
  return { domain: [low, high], ticks };
}
