import { InputError } from "@/lib/errors";
import { dayOfIso, isoOfDay } from "@/lib/files/table/dates";
import type { Admissions } from "@/lib/study/schema";

/** Four weeks: two to read the growth from, and two to see how wrong that can be. */
export const MIN_DAYS = 28;

export function daysOf({ series }: Admissions): number {
  return Object.values(series)[0]?.length ?? 0;
}

export function addDays(date: string, days: number): string {
  return isoOfDay(dayOfIso(date) + days);
}

export function assertEnoughHistory(admissions: Admissions): void {
  const days = daysOf(admissions);
  if (days >= MIN_DAYS) return;
  throw new InputError({
    code: "forecast.tooShort",
    values: { days, needed: MIN_DAYS },
    message: `A forecast needs at least ${MIN_DAYS} days of admissions, and there are ${days}.`,
  });
}
