/** Dates in any usual notation, as days since 1970. A whole column settles the order of the parts, or it is asked for. */
import { minBy, range } from "es-toolkit";
import { isValidJalaaliDate, toGregorian } from "jalaali-js";
import { DAY_MS, dayOfIso, isoOfDay } from "@/lib/days";
import { nameKey, plainDigits, wordsOf } from "../../names";
import { notice, Question, type Where } from "../../notices";
import { type Calendar, CALENDARS, DATE_ORDERS, type DateOrder, type ReadingOptions } from "../options";
import type { Cell, Table } from "./cells";
import { firstDayOf, parseWeek, type Week, weekSystemOf } from "./weeks";

/** The serial number of 1 January 1970 in each of Excel's two date systems. */
export const SERIAL_OF_1970 = { from1900: 25_569, from1904: 24_107 };
/** 1982 to 2064. Other numbers are not taken for dates. */
const SERIALS = { min: 30_000, max: 60_000 };
/** Later years are lunar Hijri ones, which are not read. */
const SOLAR_YEARS = { min: 1350, max: 1429 };
const TIME =
  /(?:T|,? )\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?|[قب]\.? ?ظ\.?|صبح|عصر|[صم])? ?(?:Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i;
/** As Iran names them, and then Afghanistan. */
const SOLAR_MONTHS = [
  "فروردین اردیبهشت خرداد تیر مرداد شهریور مهر آبان آذر دی بهمن اسفند",
  "حمل ثور جوزا سرطان اسد سنبله میزان عقرب قوس جدی دلو حوت",
].flatMap((list) => list.split(" ").map(nameKey));
const solarMonth = (word: string): number => (SOLAR_MONTHS.indexOf(word) % 12) + 1;

let monthNames: Map<string, number> | undefined;

function gregorianMonth(word: string): number | undefined {
  monthNames ??= new Map(
    ["fr", "de", "es", "it", "pt", "nl", "en-GB", "en-US"].flatMap((locale) =>
      (["long", "short"] as const).flatMap((month) => {
        const { format } = new Intl.DateTimeFormat(locale, { month, timeZone: "UTC" });
        return range(12).map((index) => [nameKey(format(Date.UTC(2021, index, 15))), index + 1] as const);
      }),
    ),
  );
  return monthNames.get(word);
}

function dayOf(year: number, month: number, day: number, calendar: Calendar = "gregorian"): number | undefined {
  if (year < 100) year += calendar === "gregorian" ? (year < 70 ? 2000 : 1900) : year < 50 ? 1400 : 1300;
  if (year >= SOLAR_YEARS.min && year <= SOLAR_YEARS.max) {
    if (!isValidJalaaliDate(year, month, day)) return undefined;
    const { gy, gm, gd } = toGregorian(year, month, day);
    return Date.UTC(gy, gm - 1, gd) / DAY_MS;
  }
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = year >= 1900 && year < 2200 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.getTime() / DAY_MS : undefined;
}

/** The number of a month that is given by its name, in either calendar. */
export function monthOf(name: string): number | undefined {
  const key = nameKey(name);
  return solarMonth(key) || gregorianMonth(key);
}

function dayWithMonthName(text: string): number | undefined {
  const words = wordsOf(text);
  const numbers = words.filter((word) => /^\d/.test(word));
  if (numbers.length !== 2 || words.length > 6) return undefined;
  const [day, year] = (numbers[0].length === 4 ? numbers.toReversed() : numbers).map(Number);
  // From the end, since a weekday may come first and look like a month ("mar." is Tuesday).
  for (const word of words.toReversed()) {
    if (SOLAR_MONTHS.includes(word)) return dayOf(year, solarMonth(word), day, "solar-hijri");
    const month = /^\d/.test(word) ? undefined : gregorianMonth(word);
    if (month) return dayOf(year, month, day);
  }
  return undefined;
}

/** A day, a numbered week, or three numbers whose order is still open. */
type Written = number | Week | [number, number, number];

/** The first day of a week that is written with its last, as in "Week 9 2022-02-28 - 2022-03-06". */
function startOfWeekSpan(text: string): number | undefined {
  const [, from, to] = /^(?:\D{1,8}\d\d?\W+)?(\d{4}-\d\d-\d\d)\D{1,5}(\d{4}-\d\d-\d\d)\)?$/.exec(text) ?? [];
  return from && dayOfIso(to) - dayOfIso(from) === 6 ? dayOfIso(from) : undefined;
}

function parseWritten(cell: Cell): Written | undefined {
  const whole = String(cell);
  if (whole.length > 60) return undefined;
  const text = plainDigits(whole).replace(TIME, "");
  const yearFirst = /^(\d{4})(\d\d)(\d\d)$/.exec(text) ?? /^(\d{4})[-/. ] ?(\d\d?)[-/. ] ?(\d\d?)\.?$/.exec(text);
  if (yearFirst) return dayOf(Number(yearFirst[1]), Number(yearFirst[2]), Number(yearFirst[3]));
  const parts = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d\d?|\d{4})\.?$/.exec(text);
  if (parts) return [Number(parts[1]), Number(parts[2]), Number(parts[3])];
  const week = parseWeek(text) ?? startOfWeekSpan(text);
  if (week !== undefined) return week;
  if (!/^\d+(?:[.,]\d+)?$/.test(text)) return dayWithMonthName(text);
  const serial = parseInt(text, 10);
  return serial >= SERIALS.min && serial <= SERIALS.max ? serial - SERIAL_OF_1970.from1900 : undefined;
}

export function isDate(cell: Cell): boolean {
  return parseWritten(cell) !== undefined;
}

export function isWeek(cell: Cell): boolean {
  const text = plainDigits(String(cell).slice(0, 60));
  return (parseWeek(text) ?? startOfWeekSpan(text)) !== undefined;
}

/** A typed date, in either calendar, as an ISO one. It must be written so that its order is plain. */
export function isoOfTyped(text: string): string | undefined {
  const day = /^\s*\p{Nd}{5}\s*$/u.test(text) ? undefined : parseWritten(text.trim());
  return typeof day === "number" ? isoOfDay(day) : undefined;
}

interface Reading {
  order: DateOrder;
  calendar: Calendar;
}

function dayUnder([a, b, c]: [number, number, number], { order, calendar }: Reading): number | undefined {
  return order === "ymd"
    ? dayOf(a, b, c, calendar)
    : order === "dmy"
      ? dayOf(c, b, a, calendar)
      : dayOf(c, a, b, calendar);
}

function possibleReadings(open: [number, number, number][], { dateOrder, calendar }: ReadingOptions): Reading[] {
  // With a two-digit year, either end may hold it. It is the end that hardly changes.
  const variety = (part: number): number => new Set(open.map((parts) => parts[part])).size;
  const yearFirst = open.every((parts) => parts[2] <= 31) && variety(2) > Math.max(variety(0), variety(1), 2);
  const orders = dateOrder ? [dateOrder] : DATE_ORDERS.filter((order) => (order === "ymd") === yearFirst);
  return orders.flatMap((order) =>
    (calendar ? [calendar] : order === "ymd" ? CALENDARS : [CALENDARS[0]]).map((each) => ({ order, calendar: each })),
  );
}

/** Reads a column's dates. A cell that is no date under the column's order is left out of the map. */
export function readDates(
  cells: Iterable<Cell>,
  options: ReadingOptions & Pick<Table, "date1904">,
  where: Where,
): Map<Cell, number> {
  const written = [...new Set(cells)].map((cell) => {
    const isFrom1904 = options.date1904 && typeof cell === "number" && cell >= SERIALS.min && cell <= SERIALS.max;
    return { cell, value: isFrom1904 ? Math.floor(cell) - SERIAL_OF_1970.from1904 : parseWritten(cell) };
  });
  const open = written.flatMap(({ value }) => (Array.isArray(value) ? [value] : []));
  const scored = possibleReadings(open, options).map((reading) => {
    const days = open.map((parts) => dayUnder(parts, reading));
    return { reading, days, faults: days.filter((day) => day === undefined).length };
  });
  const best = minBy(scored, ({ faults }) => faults) as (typeof scored)[number];
  const rival = scored.find(
    ({ days, faults }) => faults === best.faults && days.some((day, at) => day !== best.days[at]),
  );
  if (rival) {
    const parts = open[rival.days.findIndex((day, at) => day !== best.days[at])];
    const values = { value: written.find(({ value }) => value === parts)?.cell ?? "" };
    throw rival.reading.order === best.reading.order
      ? new Question("calendar", CALENDARS, notice("askCalendar", values, where))
      : new Question("dateOrder", ["dmy", "mdy"], notice("askDateOrder", values, where));
  }

  const weeks = written.flatMap(({ value }) => (typeof value === "object" && "week" in value ? [value] : []));
  const system = options.weeks ?? weekSystemOf(weeks, where);
  const days = new Map<Cell, number>();
  for (const { cell, value } of written) {
    const day = Array.isArray(value)
      ? dayUnder(value, best.reading)
      : typeof value === "object"
        ? firstDayOf(value, system)
        : value;
    if (day !== undefined) days.set(cell, day);
  }
  return days;
}

/** The order under which these cells gave these days, where their order was open. */
export function orderOf(days: Map<Cell, number>): DateOrder | undefined {
  const open = [...days].flatMap(([cell, day]) => {
    const parts = parseWritten(cell);
    return Array.isArray(parts) ? [{ parts, day }] : [];
  });
  const fits = (order: DateOrder): boolean =>
    CALENDARS.some((calendar) => open.every(({ parts, day }) => dayUnder(parts, { order, calendar }) === day));
  const orders = DATE_ORDERS.filter(fits);
  return orders.length === 1 ? orders[0] : undefined;
}
