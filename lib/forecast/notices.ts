/** Names each fallback for the planner. */
import type { Notice } from "@/lib/errors";
import { daysForNetworks, fallbackFor } from "./calibrated/calibrated";
import type { Method } from "./schema";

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
