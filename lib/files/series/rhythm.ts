/** Whether a file is daily or weekly, and which days each of its figures covers. */
import { isoOfDay, WEEK } from "@/lib/days";
import { LONGEST_GAP_DAYS, MAX_CELLS } from "../limits";
import { hasWord, plainDigits } from "../names";
import { notice, Question, refusal } from "../notices";
import { isMissing } from "../formats/table/cells";
import { isWeek, readDates } from "../formats/table/dates";
import type { Group } from "./groups";
import type { Reading } from "./options";
import { type Note, type Report, span } from "./repair";

/** A holiday may move a weekly report by a day or two. */
const LONGEST_WEEK = 9;
/** Day 0 was a Thursday. */
const [FRIDAY, SATURDAY] = [1, 2];

const saysEnd = hasWord("end|ends|ending|ended|to|until|through|پایان|منتهی");
const saysStart = hasWord("start|starts|starting|begin|begins|beginning|commencing|from|شروع|آغاز");
const looksBack = hasWord("last|past|previous|preceding|prior|گذشته|اخیر");

export interface Rhythm {
  /** The days that have rows. */
  days: number[];
  /** How far apart they are meant to be. */
  step: number;
  /** Whether a weekly figure's date is its last day. */
  ends: boolean;
}

const stepsOf = (days: number[]): number[] => days.slice(1).map((day, index) => day - days[index]);

/** By the headings, by a column that names the week beside the date, or by the day of the week. */
function datesEndWeeks({ table, dates, counts, options }: Reading, [{ rows }]: Group[]): boolean {
  const heading = table.columns[dates.column];
  if (saysEnd(heading) || saysStart(heading)) return saysEnd(heading);
  if (counts.some((column) => looksBack(table.columns[column]))) return true;
  const [{ cells, day }] = rows;
  const week = cells.find(isWeek);
  const first = week && readDates([week], options, {}).get(week);
  if (typeof first === "number") return day - first >= WEEK / 2;
  // Saturday ends the epidemiological week and starts the Iranian one, which ends on Friday.
  const isSolar = /(?<!\d)1[34]\d\d(?!\d)/.test(plainDigits(String(cells[dates.column])));
  if (day % WEEK !== (isSolar ? FRIDAY : SATURDAY)) return false;
  const asked = notice("askWeekEnds", { date: isoOfDay(day) }, { file: table.file, column: heading });
  throw new Question("weekEnds", ["last", "first"], asked, {
    flags: "--week-ends if it is the last, or --no-week-ends if it is the first",
    answers: [{ weekEnds: true }, { weekEnds: false }],
  });
}

export function rhythmOf(reading: Reading, groups: Group[]): Rhythm {
  const { table, dates, options, notes, kind, counts } = reading;
  const counted = groups.flatMap(({ rows }) => rows.filter(({ cells }) => counts.some((at) => !isMissing(cells[at]))));
  const rowOfDay = new Map(counted.map(({ day, number }) => [day, number]));
  const days = [...rowOfDay.keys()].sort((a, b) => a - b);
  const steps = stepsOf(days);
  const where = { file: table.file, column: table.columns[dates.column] };
  if (groups.length * (days[days.length - 1] - days[0]) > MAX_CELLS)
    throw refusal("tooManyCells", { limit: MAX_CELLS }, where);
  if (kind === "inBed") return { days, step: dates.areWeeks ? WEEK : 1, ends: !dates.areWeeks };

  const long = steps.findIndex((step) => step > LONGEST_GAP_DAYS);
  if (long >= 0) {
    const stray = days[long < days.length / 2 ? long : long + 1];
    throw refusal("longGap", span(days[long], days[long + 1]), { ...where, row: rowOfDay.get(stray) });
  }
  if (dates.areWeeks) {
    if (options.weekEnds) throw refusal("weeksAreNumbered", {}, where);
    notes.push(notice("weeksNumbered", { date: isoOfDay(days[0]) }));
    return { days, step: WEEK, ends: false };
  }
  const share = (is: (step: number) => boolean): number => steps.filter(is).length / steps.length;
  const isWeekly =
    steps.length === 0
      ? options.seen?.step === WEEK
      : steps.includes(WEEK) && share((step) => step % WEEK === 0) >= 0.5 && !steps.slice(0, -1).includes(1);
  if (isWeekly) {
    const ends = Boolean(options.cumulative) || (options.weekEnds ?? datesEndWeeks(reading, groups));
    notes.push(notice(ends ? "weeksEnding" : "weeksStarting"));
    return { days, step: WEEK, ends };
  }
  const isMonthly = share((step) => step >= 28 && step <= 31) === 1;
  const isIrregular = share((step) => step === 1 || step === WEEK) < 0.25;
  if (isIrregular && !options.cumulative && (isMonthly || options.gaps !== "backlog")) {
    throw refusal(isMonthly ? "monthly" : "irregularDates", {}, where);
  }
  return { days, step: 1, ends: true };
}

/** Moves weekly figures to their last days. Two that are less than a week apart cannot both cover seven. */
function asWeeks(reports: Report[], ends: boolean, note: Note): Report[] {
  return reports.map(({ day, value }, at) => {
    const apart = Math.abs(day - (reports[at + (ends ? -1 : 1)]?.day ?? Infinity));
    const days = apart <= LONGEST_WEEK ? apart : WEEK;
    const last = ends ? day : day + days - 1;
    if (days !== WEEK) note("oddWeek", { ...span(last - days + 1, last), days });
    return { day: last, days, value };
  });
}

/** One group's figures, each with the days that it covers. A daily file may have a group that starts out weekly. */
export function inRhythm(reports: Report[], { days, step, ends }: Rhythm, wasWeekly: boolean, note: Note): Report[] {
  if (step === WEEK) return asWeeks(reports, ends, note);
  const steps = stepsOf(reports.map(({ day }) => day));
  const run = [...steps, 0].findIndex((each) => each !== WEEK);
  if (run < 2 && !(wasWeekly && run === steps.length)) return reports;
  // A week that starts on its date fills the days from the file's first, or up to the first daily figure.
  const startsFile = reports[0].day === days[0];
  const weeks = run < steps.length && startsFile && reports[run].value < reports[run - 1].value / 3 ? run : run + 1;
  const areEnds = weeks === reports.length ? !startsFile || reports[run].day === days.at(-1) : weeks > run;
  note("weeklyGroup", span(reports[0].day, reports[weeks - 1].day));
  return [...asWeeks(reports.slice(0, weeks), areEnds, note), ...reports.slice(weeks)];
}
