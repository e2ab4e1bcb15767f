/** Names each fallback, and each doubt about the data, for the planner. */
import type { Notice } from "@/lib/errors";
import { daysForNetworks, fallbackFor } from "./calibrated/calibrated";
import { WEEK } from "./calibrated/outlook";
import type { Method } from "./schema";
import { total } from "./statistics";

/** The last days look unfinished when they fall to this share of what the weeks before suggest. */
const LATE = { days: 3, share: 0.5, leastPatients: 20 };

/** The published method needs no fallback but for a series of zeros. */
export function fallbackNotices(series: Record<string, number[]>, method: Method, periodDays: number): Notice[] {
  return Object.entries(series).flatMap(([severity, daily]) => {
    const days = daily.length;
    const fallback = fallbackFor(daily, days, periodDays);
    if (!fallback || (method === "published" && fallback !== "allZero")) return [];
    const needed = daysForNetworks(periodDays);
    const message = {
      allZero: `No admissions: "${severity}" has had none, so none are forecast.`,
      smallCounts: `Small counts: "${severity}" has under one admission a day, so its forecast rests on the average of the last four weeks, without networks.`,
      shortHistory: `Short history: "${severity}" has ${days} days and the networks need ${needed}, so its forecast is damped growth, with a range that is largely assumed.`,
    }[fallback];
    return [{ code: `forecast.${fallback}`, values: { severity, days, needed }, message }];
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
    const message = `The last days of "${severity}" drop sharply. If they are not fully reported yet, leave them out, or the forecast will be too low.`;
    return [{ code: "forecast.lateReports", values: { severity }, message }];
  });
}

export function publishedTooShort(days: number, needed: number): Notice {
  return {
    code: "forecast.publishedTooShort",
    values: { days, needed },
    message: `The published method needs ${needed} days and there are ${days}, so the calibrated method was used.`,
  };
}

export function fewerClusters(asked: number, found: number): Notice {
  return {
    code: "forecast.fewerClusters",
    values: { asked, found },
    message: `${asked} scenarios were asked for, but the forecast's members differ enough for only ${found}.`,
  };
}
