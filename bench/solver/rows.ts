import type { Measurement } from "./measure";

export function percent(fraction: number): string {
  return `${(100 * fraction).toFixed(2)}%`;
}

export function measurementRow(measurement: Measurement): Record<string, string | number> {
  const { status, seconds, firstPlanSeconds, solves, points, worstGap, peakMegabytes } = measurement;
  return {
    Status: status,
    Seconds: seconds.toFixed(1),
    "First plan, s": firstPlanSeconds.toFixed(1),
    Solves: solves,
    Plans: points.length,
    "Worst gap": percent(worstGap),
    "Peak MB": Math.round(peakMegabytes),
  };
}
