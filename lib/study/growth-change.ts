/** The planner's assumption that the wave slows or quickens from some day on. Surgeplan has no view of its own on that. */
import { clamp, mapValues, mean, range } from "es-toolkit";
import { dayOfIso, isoOfDay, WEEK } from "@/lib/days";
import { InputError, type Notice } from "@/lib/errors";
import { noticeMaker } from "@/lib/notices";
import english from "@/messages/en/forecast.json";
import type { ForecastMemory, Study } from "./schema";
import { setForecast } from "./tables/scenarios";

const notice = noticeMaker("forecast.growth", english.growth, { plainNumbers: true });

export type GrowthChange = NonNullable<ForecastMemory["growthChange"]>;

/** A forecast reads the growth from two weeks. By then it has the change in its counts, and must not get it twice. */
const DAYS_TO_SHOW = 2 * WEEK;

const onsetOf = ({ from, delayDays }: GrowthChange): number => dayOfIso(from) + delayDays;

/** What the change multiplies a day's admissions by, for days counted from 0 at `start`. */
export function growthFactor(change: GrowthChange | undefined, start: string): (day: number) => number {
  if (!change) return () => 1;
  const wait = onsetOf(change) - dayOfIso(start);
  const unseen = clamp(1 + wait / DAYS_TO_SHOW, 0, 1);
  return (day) => (1 + change.weekly) ** ((unseen * Math.max(0, day + 1 - Math.max(0, wait))) / WEEK);
}

/** The same for each of the study's periods. */
export function periodFactors({ startDate, periods, periodDays, forecast }: Study): number[] {
  const factor = startDate ? growthFactor(forecast?.growthChange, startDate) : (): number => 1;
  const days = (period: number): number[] =>
    range(Math.floor(period * periodDays), Math.ceil((period + 1) * periodDays));
  // A browser's powers can differ from the server's in the last digit, and the two must give the same demand.
  return range(periods).map((period) => Number(mean(days(period).map(factor)).toPrecision(12)));
}

/** The study's scenarios under this change in place of the one that they had. Later forecasts keep it. */
export function withGrowthChange(study: Study, growthChange: GrowthChange | undefined): Study {
  if (growthChange && !study.startDate) throw new InputError(notice("needsDate"));
  const changed = setForecast(study, { growthChange });
  const [before, after] = [study, changed].map(periodFactors);
  const rescale = (patients: number[]): number[] =>
    patients.map((count, period) => count * (after[period] / before[period]));
  const scenarios = study.scenarios.map((scenario) => ({
    ...scenario,
    demand: mapValues(scenario.demand, (byDistrict) => mapValues(byDistrict, rescale)),
  }));
  return { ...changed, scenarios };
}

/** Goes wherever the scenarios' numbers go. */
export function growthNotices(study: Study): Notice[] {
  const change = study.forecast?.growthChange;
  if (!change) return [];
  const values = {
    from: change.from,
    date: isoOfDay(onsetOf(change)),
    share: Math.round(100 * Math.abs(change.weekly)),
  };
  if (periodFactors(study).every((factor) => factor === 1)) return [notice("idle", values)];
  return [notice(change.weekly < 0 ? "slower" : "faster", values)];
}
