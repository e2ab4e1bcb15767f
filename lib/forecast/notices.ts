/** Names each fallback, and each doubt about the data, for the planner. */
import type { Notice } from "@/lib/errors";
import { daysForNetworks, fallbackFor } from "./calibrated/calibrated";
import { WEEK } from "./calibrated/outlook";
import type { Method } from "./schema";
import { total } from "./statistics";
import { notice } from "./words";

/** The last days look unfinished when they fall to this share of what the weeks before suggest. */
const LATE = { days: 3, share: 0.5, leastPatients: 20 };

/** The published method needs no fallback but for a series of zeros. */
export function fallbackNotices(series: Record<string, number[]>, method: Method, periodDays: number): Notice[] {
  return Object.entries(series).flatMap(([severity, daily]) => {
    const days = daily.length;
    const fallback = fallbackFor(daily, days, periodDays);
    if (!fallback || (method === "published" && fallback !== "allZero")) return [];
    return [notice(fallback, { severity, days, needed: daysForNetworks(periodDays) })];
  });
}

/** Recent days are often still being counted, and a forecast would take that for the end of a wave. */
export function lateReportNotices(series: Record<string, number[]>): Notice[] {
  return Object.entries(series).flatMap(([severity, daily]) => {
    const [now, before, earlier] = [0, 1, 2].map((weeks) => {
      const end = daily.length - weeks * WEEK;
      return total(daily.slice(end - LATE.days, end));
    });
    const expected = before * Math.min(1, before / earlier);
    if (!(expected >= LATE.leastPatients && now < LATE.share * expected)) return [];
    return [notice("lateReports", { severity })];
  });
}
