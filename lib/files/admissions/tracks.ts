/** A track is one column of one group, repaired into daily counts. */
import { isoOfDay } from "@/lib/days";
import { InputError, type Notice } from "@/lib/errors";
import { LONGEST_GAP_DAYS, MAX_CELLS } from "../limits";
import { wordsOf } from "../names";
import { notice, refusal } from "../notices";
import type { Table } from "../table/cells";
import { numberReader } from "../table/numbers";
import { gapRuleOf, LONGEST_BACKLOG_DAYS } from "./backlog";
import type { Dates } from "./dates";
import type { Group } from "./groups";
import { movingSumFactor } from "./moving-sums";
import type { AdmissionsOptions } from "./options";
import { rateFactor } from "./rates";
import {
  type Daily,
  fromNewCounts,
  fromRunningTotals,
  type Note,
  type Report,
  span,
  takeBackCorrections,
} from "./repair";
import { askSuppressed, isSuppressionMark, suppressionCodes } from "./suppressed";
import { suspicionOf } from "./warnings";

const WEEK = 7;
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
  dates: Dates,
  options: AdmissionsOptions,
  notes: Notice[],
): Rhythm {
  const rowOfDay = new Map(groups.flatMap(({ rows }) => rows.map(({ day, number }) => [day, number] as const)));
  const days = [...rowOfDay.keys()].sort((a, b) => a - b);
  const steps = days.slice(1).map((day, index) => day - days[index]);
  const where = { file: table.file, column: table.columns[dates.column] };
  if (groups.length * (days[days.length - 1] - days[0]) > MAX_CELLS)
    throw refusal("tooManyCells", { limit: MAX_CELLS }, where);

  const long = steps.findIndex((step) => step > LONGEST_GAP_DAYS);
  if (long >= 0) {
    const stray = days[long < days.length / 2 ? long : long + 1];
    throw refusal("longGap", span(days[long], days[long + 1]), { ...where, row: rowOfDay.get(stray) });
  }
  if (dates.areWeeks) {
    if (options.weekEnds) throw refusal("weeksAreNumbered", {}, where);
    notes.push(notice("weeksNumbered", { date: isoOfDay(days[0]) }));
    // A running total stands at its week's end.
    return { days, step: WEEK, shift: options.cumulative ? WEEK - 1 : 0 };
  }
  const weekly = steps.includes(WEEK) && steps.every((step) => step % WEEK === 0);
  if (!weekly) {
    const daily = steps.filter((step) => step === 1).length >= steps.length / 4;
    const monthly = steps.every((step) => step >= 28 && step <= 31);
    if (!daily && !options.cumulative && (monthly || options.gaps !== "backlog")) {
      throw refusal(monthly ? "monthly" : "irregularDates", {}, where);
    }
    return { days, step: 1, shift: 0 };
  }
  const saysEnd = wordsOf(where.column).some((word) => /^(end|ends|ending|ended|پایان)$/.test(word));
  const ends = options.cumulative || (options.weekEnds ?? saysEnd);
  notes.push(notice(ends ? "weeksEnding" : "weeksStarting"));
  return { days, step: WEEK, shift: ends && !options.cumulative ? 1 - WEEK : 0 };
}

function readReports(
  table: Table,
  groups: Group[],
  column: number,
  step: number,
  options: AdmissionsOptions,
  notes: Notice[],
): Report[][] {
  const { suppressed } = options;
  const factor = rateFactor(table, groups, column, options, notes);
  const once = movingSumFactor(table, groups, column, step, options, notes);
  const read = numberReader(table, [column], factor === undefined ? "count" : "amount", options.decimal);
  const values = groups.map(({ rows }) => rows.map(({ cells }) => read(cells[column])));
  const numbers = values.flat().filter((value) => value !== null);
  const codes = suppressed === "as-written" ? new Set() : suppressionCodes(numbers, options.cumulative);
  const faults: Notice[] = [];
  let hidden = 0;
  const reports = groups.map(({ rows }, at) =>
    rows.flatMap(({ day, cells: { [column]: cell }, number }, index) => {
      const value = values[at][index];
      if (value === null) return [];
      if (Math.abs(value) <= LARGEST_COUNT && !codes.has(value)) return [{ day, value: value * (factor ?? 1) * once }];
      const where = { file: table.file, row: number, column: table.columns[column] };
      if (!codes.has(value) && (!isSuppressionMark(cell) || suppressed === "as-written")) {
        faults.push(notice("notNumber", { value: cell }, where));
        return [];
      }
      if (suppressed === undefined) throw askSuppressed(cell, where);
      hidden++;
      return suppressed === "unknown" ? [] : [{ day, value: Number(suppressed) * once }];
    }),
  );
  if (faults.length > 0) throw new InputError(faults);
  if (hidden > 0) {
    const said = { series: table.columns[column], count: hidden };
    notes.push(
      suppressed === "unknown"
        ? notice("suppressedUnknown", said)
        : notice("suppressedAs", { ...said, value: Number(suppressed) }),
    );
  }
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
  let reports = readReports(table, groups, column, rhythm.step, options, notes);
  if (!cumulative && leavesOutZeros(groups, reports, rhythm)) {
    notes.push(notice("absentRowsAreZeros", { series: name }));
    reports = reports.map((own, index) => withZeros(groups[index], own, rhythm));
  }
  const isDaily = !cumulative && rhythm.step === 1;
  const gaps = options.gaps ?? (isDaily ? gapRuleOf(reports, { file: table.file, column: name }) : "fill");
  const backlogDays = gaps === "fill" ? 0 : options.gaps ? Infinity : LONGEST_BACKLOG_DAYS;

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
    const suspicion = suspicionOf(name, values, cumulative, rhythm.step === 1 && (options.movingSum ?? 1) === 1);
    if (suspicion) notes.push(notice(suspicion, { series }));
  }

  return groups.flatMap((group, index) => {
    if (reports[index].length === 0) return [];
    const label = group.label ? `${name}, ${group.label}` : name;
    const note: Note = (key, values) => notes.push(notice(key, { series: label, ...values }));
    const own = reports[index].map(({ day, value }) => ({ day: day + rhythm.shift, value }));
    const daily = cumulative
      ? fromRunningTotals(own, rhythm.step, note)
      : fromNewCounts(own, rhythm.step, backlogDays, note);
    takeBackCorrections(daily, note);
    return daily.counts.length > 0 ? [{ ...daily, group, label }] : [];
  });
}
