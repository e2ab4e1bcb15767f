/** A track is one column of one group, as a count for each day. */
import { group } from "d3-array";
import { mean, range, sumBy } from "es-toolkit";
import { dayOfIso, WEEK } from "@/lib/days";
import { InputError, type Notice } from "@/lib/errors";
import { nameKey } from "../names";
import { notice } from "../notices";
import { numberReader } from "../formats/table/numbers";
import { gapRuleOf, LONGEST_BACKLOG_DAYS } from "./backlog";
import { assertCounted } from "./counted";
import type { Group } from "./groups";
import { movingSumFactor } from "./moving-sums";
import type { Reading } from "./options";
import { rateFactor } from "./rates";
import { type Daily, fromNewCounts, fromRunningTotals, type Note, type Report, takeBackCorrections } from "./repair";
import { inRhythm, type Rhythm } from "./rhythm";
import { askSuppressed, isSuppressionMark, suppressionCodes } from "./suppressed";

const LARGEST_COUNT = 1e12;

export interface Track extends Daily {
  group: Group;
  /** Names the column and group in a note. */
  label: string;
  reports: Report[];
  /** Its own repairs and doubts. */
  notes: Notice[];
}

/** Its patients a day, over its last two weeks. */
export const levelOf = ({ counts }: Pick<Daily, "counts">): number =>
  mean(counts.slice(-2 * WEEK).filter((count) => !Number.isNaN(count))) || 0;

function readReports(
  { table, options, notes, kind }: Reading,
  groups: Group[],
  column: number,
  step: number,
): Report[][] {
  const { suppressed } = options;
  const factor = rateFactor(table, groups, column, options, notes);
  const once = kind !== "admissions" ? 1 : movingSumFactor(table, groups, column, step, options, notes);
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
      if (Math.abs(value) <= LARGEST_COUNT && !codes.has(value))
        return [{ day, days: 1, value: value * (factor ?? 1) * once }];
      const where = { file: table.file, row: number, column: table.columns[column] };
      if (!codes.has(value) && (!isSuppressionMark(cell) || suppressed === "as-written")) {
        faults.push(notice("notNumber", { value: cell }, where));
        return [];
      }
      if (suppressed === undefined) throw askSuppressed(cell, where);
      hidden++;
      return suppressed === "unknown" ? [] : [{ day, days: 1, value: Number(suppressed) * once }];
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
  // A day that is reported in parts has several rows.
  return reports.map((own) =>
    own.some(({ day }, at) => day === own[at - 1]?.day)
      ? [...group(own, ({ day }) => day)].map(([day, parts]) => ({
          day,
          days: 1,
          value: sumBy(parts, ({ value }) => value),
        }))
      : own,
  );
}

/** Some exports write no row for a group's day with no admissions. They show it by small counts and not one 0. */
function leavesOutZeros(groups: Group[], reports: Report[][], { days }: Rhythm): boolean {
  const values = reports.flat().map(({ value }) => value);
  return groups.some(({ rows }) => rows.length < days.length) && values.includes(1) && !values.includes(0);
}

function withZeros({ rows }: Group, reports: Report[], { days }: Rhythm): Report[] {
  const present = new Set(rows.map(({ day }) => day));
  const zeros = days.filter((day) => !present.has(day)).map((day) => ({ day, days: 1, value: 0 }));
  return [...reports, ...zeros].sort((a, b) => a.day - b.day);
}

/** A stock is not repaired. A day with no count is `NaN`. */
function fromStock(reports: Report[]): Daily {
  const first = reports[0].day;
  const counts = range(first, reports[reports.length - 1].day + 1).fill(NaN);
  for (const { day, value } of reports) if (value >= 0) counts[day - first] = value;
  return { first, counts, filled: [] };
}

export function readTracks(reading: Reading, groups: Group[], column: number, rhythm: Rhythm): Track[] {
  const { table, options, kind } = reading;
  const { cumulative, seen } = options;
  const name = table.columns[column];
  const areNew = kind !== "inBed" && !cumulative;
  let reports = readReports(reading, groups, column, rhythm.step);
  if (areNew && leavesOutZeros(groups, reports, rhythm)) {
    reading.notes.push(notice("absentRowsAreZeros", { series: name }));
    reports = reports.map((own, index) => withZeros(groups[index], own, rhythm));
  }
  const earlier = new Map(seen?.tracks?.map((track) => [nameKey(track.label), track]));
  const drafts = groups.flatMap((group, index) => {
    if (reports[index].length === 0) return [];
    const label = group.label ? `${name}, ${group.label}` : name;
    const notes: Notice[] = [];
    const note: Note = (key, values) => notes.push(notice(key, { series: label, ...values }));
    const before = earlier.get(nameKey(label));
    const isDated = areNew || rhythm.step === WEEK;
    const own = isDated ? inRhythm(reports[index], rhythm, before?.days === WEEK, note) : reports[index];
    return [{ group, label, notes, note, total: before?.total, reports: own }];
  });
  const all = drafts.map((draft) => draft.reports);
  if (all.length > 0) assertCounted(reading, groups, column, all);
  const where = { file: table.file, column: name };
  const gaps = options.gaps ?? (areNew && rhythm.step === 1 ? gapRuleOf(all, where) : "fill");
  const backlogDays = gaps === "fill" ? 0 : options.gaps ? Infinity : LONGEST_BACKLOG_DAYS;

  return drafts.flatMap(({ note, total, ...draft }) => {
    if (kind === "inBed") return [{ ...draft, ...fromStock(draft.reports) }];
    const leftOff =
      seen && total !== undefined ? { day: dayOfIso(seen.last), days: seen.step, value: total } : undefined;
    const daily = cumulative
      ? fromRunningTotals(draft.reports, note, leftOff)
      : fromNewCounts(draft.reports, backlogDays, note);
    takeBackCorrections(daily, note);
    return daily.counts.length > 0 ? [{ ...draft, ...daily }] : [];
  });
}
