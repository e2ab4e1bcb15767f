import { range } from "es-toolkit";
import { InputError } from "@/lib/errors";
import { WEEK } from "../weeks";
import { notice } from "../words";

/** Two weeks to read the growth from, and two to see how wrong that can be. */
const EARLIEST_ORIGIN = 4 * WEEK;
const USUAL_FIRST_ORIGIN = 168;
/** A shorter history starts earlier, to keep a third of it for judging. */
const SHARE_BEFORE_FIRST = 2 / 3;
const MAX_ORIGINS = 156;

/** The days to forecast from, a period apart. Weekly counts allow only the ends of weeks. Refuses a history that has none. */
export function backtestOrigins(days: number, periodDays: number, weekly = false): number[] {
  // The baseline needs two periods to see a change.
  const earliest = Math.max(EARLIEST_ORIGIN, 2 * periodDays);
  const preferred = Math.min(USUAL_FIRST_ORIGIN, Math.floor(days * SHARE_BEFORE_FIRST), days - periodDays);
  const unit = weekly ? WEEK : 1;
  const usual = Math.max(earliest, preferred - ((unit - ((days - preferred) % unit)) % unit));
  const first = usual + ((days - usual) % unit);
  if (Math.max(first, earliest) + periodDays > days) {
    throw new InputError(notice("backtestTooShort", { days, needed: earliest + periodDays }));
  }
  return range(first, days - periodDays + 1, Math.ceil(periodDays / unit) * unit).slice(-MAX_ORIGINS);
}
