import { dayOfIso, isoOfDay } from "@/lib/days";
import { InputError } from "@/lib/errors";
import type { Admissions } from "@/lib/study/schema";
import { notice } from "./words";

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
  if (days < MIN_DAYS) throw new InputError(notice("tooShort", { days, needed: MIN_DAYS }));
}
