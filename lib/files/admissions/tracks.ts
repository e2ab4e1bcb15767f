/** A track is one column of one group, repaired into daily counts. */
import { sumBy } from "es-toolkit";
import { InputError, type Notice } from "@/lib/errors";
import { MAX_CELLS } from "../limits";
import { wordsOf } from "../names";
import { notice, refusal } from "../notices";
import type { Table } from "../table/cells";
import { numberReader } from "../table/numbers";
import type { Group } from "./groups";
import type { AdmissionsOptions } from "./options";
import {
  type Daily,
  fromNewCounts,
  fromRunningTotals,
  type Note,
  type Report,
  span,
  takeBackCorrections,
} from "./repair";
import { suspicionOf } from "./warnings";

const WEEK = 7;
/** A longer silence is more likely a mistyped date than a gap to fill. */
const LONGEST_GAP_DAYS = 92;
const LARGEST_COUNT = 1e12;

export interface Track extends Daily {
  group: Group;
  /** Names the column and group in a note. */
  label: string;
}

/** The days that have rows, and how far apart they are meant to be. */
export interface Rhythm {
  days: number[];
  step: number;
  /** Moves a new count's date to the first day that it covers. */
  shift: number;
}

export function rhythmOf(
  table: Table,
  groups: Group[],
  dateColumn: number,
  options: AdmissionsOptions,
  notes: Notice[],
): Rhythm {
  const rowOfDay = new Map(groups.flatMap(({ rows }) => rows.map(({ day, number }) => [day, number] as const)));
  const days = [...rowOfDay.keys()].sort((a, b) => a - b);
  const steps = days.slice(1).map((day, index) => day - days[index]);
  const where = { file: table.file, column: table.columns[dateColumn] };
  if (groups.length * (days[days.length - 1] - days[0]) > MAX_CELLS)
    throw refusal("tooManyCells", { limit: MAX_CELLS }, where);

  const long = steps.findIndex((step) => step > LONGEST_GAP_DAYS);
  if (long >= 0) {
    const stray = days[long < days.length / 2 ? long : long + 1];
    throw refusal("longGap", span(days[long], days[long + 1]), { ...where, row: rowOfDay.get(stray) });
  }
  const weekly = steps.includes(WEEK) && steps.every((step) => step % WEEK === 0);
  if (!weekly) {
    const daily = steps.filter((step) => step === 1).length >= steps.length / 4;
    if (!daily && !options.cumulative) throw refusal("irregularDates", {}, where);
    return { days, step: 1, shift: 0 };
  }
  const saysEnd = wordsOf(where.column).some((word) => /^(end|ends|ending|ended|پایان)$/.test(word));
  const ends = options.cumulative || (options.weekEnds ?? saysEnd);
  notes.push(notice(ends ? "weeksEnding" : "weeksStarting"));
  return { days, step: WEEK, shift: ends && !options.cumulative ? 1 - WEEK : 0 };
}

function readReports(table: Table, groups: Group[], column: number, options: AdmissionsOptions): Report[][] {
  const read = numberReader(table, [column], "count", options.decimal);
  const faults: Notice[] = [];
  const reports = groups.map(({ rows }) =>
    rows.flatMap(({ day, cells, number }) => {
      const value = read(cells[column]);
      if (value === null) return [];
      if (!(Math.abs(value) <= LARGEST_COUNT)) {
        faults.push(
          notice(
            "notNumber",
            { value: cells[column] },
            { file: table.file, row: number, column: table.columns[column] },
          ),
        );
      }
      return [{ day, value }];
    }),
  );
  if (faults.length > 0) throw new InputError(faults);
  return reports;
}

/** Some exports write no row for a group's day with no admissions. They show it by small counts and not one 0. */
function leavesOutZeros(groups: Group[], reports: Report[][], { days }: Rhythm): boolean {
  const values = reports.flat().map(({ value }) => value);
  return groups.some(({ rows }) => rows.length < days.length) && values.includes(1) && !values.includes(0);
}

function withZeros({ rows }: Group, reports: Report[], { days }: Rhythm): Report[] {
  const present = new Set(rows.map(({ day }) => day));
  const zeros = days.filter((day) => !present.has(day)).map((day) => ({ day, value: 0 }));
  return [...reports, ...zeros].sort((a, b) => a.day - b.day);
}

function totalsByDay(reports: Report[][]): Map<number, number> {
  const totals = new Map<number, number>();
  for (const { day, value } of reports.flat()) totals.set(day, (totals.get(day) ?? 0) + value);
  return totals;
}

/** The group, such as a country among its provinces, that is each day the sum of all the others. */
function totalGroupIndex(reports: Report[][]): number {
  if (reports.length < 3) return -1;
  const totals = totalsByDay(reports);
  return reports.findIndex((own) => {
    const positive = own.filter(({ value }) => value > 0);
    const halves = sumBy(positive, ({ day, value }) => Number(2 * value === totals.get(day)));
    return positive.length >= WEEK && halves >= 0.95 * positive.length;
  });
}

export function readTracks(
  table: Table,
  groups: Group[],
  column: number,
  rhythm: Rhythm,
  options: AdmissionsOptions,
  notes: Notice[],
): Track[] {
  const name = table.columns[column];
  const { cumulative = false } = options;
  let reports = readReports(table, groups, column, options);
  const total = totalGroupIndex(reports);
  if (total >= 0) notes.push(notice("totalGroup", { group: groups[total].label }));
  if (!cumulative && leavesOutZeros(groups, reports, rhythm)) {
    notes.push(notice("absentRowsAreZeros", { series: name }));
    reports = reports.map((own, index) => withZeros(groups[index], own, rhythm));
  }
  if (total >= 0) reports[total] = [];

  const judged = cumulative
    ? reports.map((own, index) => ({ own, series: [name, groups[index].label].filter(Boolean).join(", ") }))
    : [
        {
          own: [...totalsByDay(reports)].map(([day, value]) => ({ day, value })).sort((a, b) => a.day - b.day),
          series: name,
        },
      ];
  for (const { own, series } of judged) {
    const values = own.map(({ value }) => value);
    const suspicion = suspicionOf(name, values, cumulative, rhythm.step === 1);
    if (suspicion) notes.push(notice(suspicion, { series }));
  }

  return groups.flatMap((group, index) => {
    if (reports[index].length === 0) return [];
    const label = group.label ? `${name}, ${group.label}` : name;
    const note: Note = (key, values) => notes.push(notice(key, { series: label, ...values }));
    const own = reports[index].map(({ day, value }) => ({ day: day + rhythm.shift, value }));
    const daily = (cumulative ? fromRunningTotals : fromNewCounts)(own, rhythm.step, note);
    takeBackCorrections(daily, note);
    return daily.counts.length > 0 ? [{ ...daily, group, label }] : [];
  });
}
