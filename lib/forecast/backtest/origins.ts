import { range } from "es-toolkit";
import { InputError } from "@/lib/errors";
import { MIN_DAYS } from "../history";
import { notice } from "../words";

const USUAL_FIRST_ORIGIN = 168;
/** A shorter history starts earlier, to keep a third of it for judging. */
const SHARE_BEFORE_FIRST = 2 / 3;
const MAX_ORIGINS = 156;

/** The days to forecast from, a period apart. Refuses a history that has none. */
export function backtestOrigins(days: number, periodDays: number): number[] {
  // The baseline needs two periods to see a change.
  const earliest = Math.max(MIN_DAYS, 2 * periodDays);
  const preferred = Math.min(USUAL_FIRST_ORIGIN, Math.floor(days * SHARE_BEFORE_FIRST), days - periodDays);
  const first = Math.max(earliest, preferred);
  if (first + periodDays > days) {
    throw new InputError(notice("backtestTooShort", { days, needed: earliest + periodDays }));
  }
  return range(Math.floor((days - first) / periodDays))
    .map((step) => first + step * periodDays)
    .slice(-MAX_ORIGINS);
}
