/** Breaks in a series of admissions. Each is a doubt with both figures, and the `date` from which it could be seen. */
import { quantile } from "d3-array";
import { range, sum, sumBy, uniq } from "es-toolkit";
import { dayOfIso, isoOfDay, WEEK } from "@/lib/days";
import type { Notice } from "@/lib/errors";
import { hasWord, nameKey } from "../names";
import { listed, notice } from "../notices";
import { numberReader } from "../formats/table/numbers";
import type { Group } from "./groups";
import type { Reading, Seen } from "./options";
import { lastDay, span } from "./repair";
import { levelOf, type Track } from "./tracks";
import { namesMeasure } from "./words";

/** Places with a smaller share of the patients than this change no forecast. */
export const SMALL_SHARE = 0.05;
/** So many patients are not missing by chance. */
export const SURELY_SOME = 12;
/** The days that a forecast leans on. */
const RECENT_DAYS = 56;
/** One or two last days may only be unfinished, which the forecast allows for. */
const FEWEST_ZEROS = 3;
const LEAST_REPORTING = 0.8;
/** A smaller difference is not worth a question. */
export const LEAST_PATIENTS = 20;
/** A week may be this many times the one before, beyond the trend that it had, or so many times smaller. */
const MAX_LEAP = 3;
/** One or two days vary more, and may be unfinished. They are only too high, as when they hold a week or a total. */
const MAX_SHORT_LEAP = 5;

const saysReporting = hasWord(
  "reporting|reporters|hospitals|facilities|providers|sites|completeness|meldebereiche|گزارش دهنده",
);

/** Daily counts up to one last day, with what a message calls them. */
export interface Counted {
  series: string;
  counts: number[];
}

/** Zeros where the same days of the week before had patients: at the end, or for a whole week. */
function zerosIn({ series, counts }: Counted, last: number): Notice[] {
  const dayAt = (index: number): number => last - counts.length + 1 + index;
  return range(Math.max(1, counts.length - RECENT_DAYS), counts.length).flatMap((start) => {
    if (counts[start] !== 0 || counts[start - 1] === 0 || start < WEEK) return [];
    const days = [...counts.slice(start), 1].findIndex((count) => count !== 0);
    const usual = Math.round(sum(counts.slice(start - WEEK, start - WEEK + Math.min(days, WEEK))));
    const needed = start + days === counts.length ? FEWEST_ZEROS : WEEK;
    if (days < needed || usual < SURELY_SOME) return [];
    const values = { series, usual, ...span(dayAt(start), dayAt(start + days - 1)) };
    return [notice("zeros", { ...values, date: isoOfDay(dayAt(start + needed - 1)) })];
  });
}

/** The last week repeats the one before it, in counts that had not been repeating and that chance would not repeat. */
function copyIn({ series, counts }: Counted, last: number): Notice[] {
  const [now, before, earlier] = [1, 2, 3].map((ago) => counts.slice(-ago * WEEK).slice(0, WEEK));
  const isTelling = sum(now) >= 3 * WEEK && Math.max(...now) - Math.min(...now) > 1 && counts.length >= 3 * WEEK;
  if (!isTelling || now.join() !== before.join() || before.join() === earlier.join()) return [];
  return [
    notice("copied", { series, total: Math.round(sum(now)), ...span(last - WEEK + 1, last), date: isoOfDay(last) }),
  ];
}

/** Only a leap can show that the days after the first `known` ones count something else. */
export function leap({ series, counts }: Counted, known: number, last: number): Notice[] {
  const [old, next] = [counts.slice(0, known), counts.slice(known)];
  const days = Math.min(WEEK, next.length);
  const [earlier, week] = [sum(old.slice(-2 * WEEK, -WEEK)), sum(old.slice(-WEEK))];
  const [before, after] = [sum(old.slice(-WEEK).slice(0, days)), sum(next.slice(0, days))].map(Math.round);
  const trend = (week + WEEK) / (earlier + WEEK);
  const isShort = days < FEWEST_ZEROS;
  const most =
    (isShort ? MAX_SHORT_LEAP * Math.max(before, (days * week) / WEEK) : MAX_LEAP * before) * Math.max(1, trend);
  const fits = after <= most && (isShort || after >= (Math.min(1, trend) * before) / MAX_LEAP);
  const isChance = known < WEEK || after === 0 || Math.abs(after - before) < 2 * LEAST_PATIENTS;
  const date = isoOfDay(last - next.length + 1);
  return fits || isChance ? [] : [notice("leaps", { series, days, before, after, date })];
}

/** A leap inside a file must also be a step from one day to the next, between two levels that do not overlap. */
function stepsIn(counted: Counted, last: number): Notice[] {
  const { counts } = counted;
  return range(Math.max(2 * WEEK, counts.length - RECENT_DAYS), counts.length - FEWEST_ZEROS + 1).flatMap((at) => {
    const [before, after] = [counts.slice(at - 2 * WEEK, at), counts.slice(at, at + WEEK)];
    const isAbove = (high: number[], low: number[]): boolean => Math.min(...high) > MAX_LEAP * Math.max(...low);
    return isAbove(after, before) || isAbove(before, after) ? leap(counted, at, last) : [];
  });
}

/** A feed that has stopped may give its last figure again each day. */
export function stuckIn({ label: series, reports }: Track): Notice[] {
  const [earlier, now] = [reports.slice(-3 * WEEK, -WEEK), reports.slice(-WEEK)];
  const [{ value, day }] = now;
  const isStuck = value >= WEEK && now.every((report) => report.value === value && report.days === 1);
  if (!isStuck || uniq(earlier.map((report) => report.value)).length < WEEK) return [];
  return [notice("stuck", { series, value, from: isoOfDay(day), date: isoOfDay(now[WEEK - 1].day) })];
}

/** Of the whole, and of each part that is large enough to matter. */
export function breaksIn(whole: Counted, parts: Counted[], last: number): Notice[] {
  const recent = ({ counts }: Counted): number => sum(counts.slice(-RECENT_DAYS));
  const large = parts.filter((part) => recent(part) > SMALL_SHARE * recent(whole));
  return [whole, ...large].flatMap((counted) => [zerosIn, copyIn, stepsIn].flatMap((find) => find(counted, last)));
}

/** Places that stop reporting, that start lately, or that are not those of the last file. */
export function placeBreaks(tracks: Track[], [first, last]: [number, number], seen?: Seen): Notice[] {
  const all = sumBy(tracks, levelOf);
  const doubt = (
    key: "placesStop" | "placesStart",
    some: { label: string; level: number }[],
    day: number,
  ): Notice[] => {
    const level = sumBy(some, (each) => each.level);
    if (level <= SMALL_SHARE * all || level * Math.max(WEEK, last - day + 1) < SURELY_SOME) return [];
    const names = listed(uniq(some.map(({ label }) => label.replace(/^.*?, /, ""))));
    const others = all - (some === gone ? 0 : level);
    return [
      notice(key, { names, date: isoOfDay(day), own: Math.round(WEEK * level), others: Math.round(WEEK * others) }),
    ];
  };
  const sized = (some: Track[]): { label: string; level: number }[] =>
    some.map((track) => ({ label: track.label, level: levelOf(track) }));
  const [present, known] = [tracks, seen?.tracks ?? tracks].map(
    (some) => new Set(some.map(({ label }) => nameKey(label))),
  );
  const gone = seen?.tracks?.filter(({ label }) => !present.has(nameKey(label))) ?? [];
  const stopped = tracks.filter((track) => lastDay(track) < last);
  const started = tracks.filter((track) => track.first > Math.max(first, last - RECENT_DAYS) && track.first <= last);
  const fresh = tracks.filter((track) => !known.has(nameKey(track.label)) && !started.includes(track));
  const firstNew = seen ? Math.min(last, dayOfIso(seen.last) + 1) : first;
  return [
    ...doubt("placesStop", gone, firstNew),
    ...doubt("placesStop", sized(stopped), Math.max(...stopped.map(lastDay)) + 1),
    ...doubt("placesStart", sized(started), Math.max(...started.map((track) => track.first))),
    ...doubt("placesStart", sized(fresh), firstNew),
  ];
}

/** How many hospitals report now, where a column says, and a doubt if many more did until lately. */
export function reportingOf(
  { table, options, counts }: Reading,
  groups: Group[],
  last: number,
): { now?: number; doubts: Notice[] } {
  const column = table.columns.findIndex(
    (name, at) =>
      saysReporting(name) &&
      !namesMeasure(name.replace(/percent/i, "")) &&
      !/patients/i.test(name) &&
      !counts.includes(at),
  );
  if (column < 0) return { doubts: [] };
  const read = numberReader(table, [column], "fraction");
  const byDay = new Map<number, number>();
  for (const { day, cells } of groups.flatMap(({ rows }) => rows)) {
    const value = day > last - RECENT_DAYS && day <= last ? read(cells[column]) : null;
    if (value) byDay.set(day, (byDay.get(day) ?? 0) + value);
  }
  const days = [...byDay].sort(([a], [b]) => a - b);
  const usual = Math.max(options.seen?.reporting ?? 0, quantile(days, 0.9, ([, value]) => value) ?? 0);
  const low = days.slice(days.findLastIndex(([, value]) => value >= LEAST_REPORTING * usual) + 1);
  const now = quantile(days.slice(-WEEK), 0.5, ([, value]) => value);
  const from = low[days.length > 1 && days[1][0] - days[0][0] < WEEK ? FEWEST_ZEROS - 1 : 0];
  if (!from) return { now, doubts: [] };
  const values = {
    name: table.columns[column],
    usual,
    now: from[1],
    from: isoOfDay(low[0][0]),
    date: isoOfDay(from[0]),
  };
  return { now: from[1], doubts: [notice("fewerReporting", values)] };
}
