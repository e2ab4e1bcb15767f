import { range } from "es-toolkit";
import { total } from "./statistics";

/** Totals of the whole periods before `origin`, counted back from it. Oldest first. */
export function periodsBefore(daily: number[], origin: number, periodDays: number): number[] {
  return periodsFrom(daily.slice(0, origin), origin % periodDays, periodDays);
}

/** Totals of the whole periods from `origin` on. */
export function periodsFrom(daily: number[], origin: number, periodDays: number, most = Infinity): number[] {
  return range(Math.min(most, Math.floor((daily.length - origin) / periodDays))).map((period) =>
    total(daily.slice(origin + period * periodDays, origin + (period + 1) * periodDays)),
  );
}
