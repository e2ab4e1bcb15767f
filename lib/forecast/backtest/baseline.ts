import { range } from "es-toolkit";
import { quantilesOf } from "../statistics";

/**
 * "No change": the last period carried forward, with the past changes over as many periods, made symmetric and cut
 * at 0. Beyond the longest change on record, that one is widened as a random walk would be.
 */
export function baselineQuantiles(totals: number[], periods: number): number[][] {
  return range(periods).map((period) => {
    const lag = Math.min(period + 1, totals.length - 1);
    const widening = Math.sqrt((period + 1) / lag);
    const changes = totals.slice(lag).flatMap((value, index) => [value - totals[index], totals[index] - value]);
    return quantilesOf(changes).map((change) => Math.max(0, totals.at(-1)! + widening * change));
  });
}
