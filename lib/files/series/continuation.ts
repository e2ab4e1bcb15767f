/** New admissions must continue the old. This joins them, and asks about whatever does not fit. Every path uses it. */
import { mapValues, omit, range, sumBy, uniqBy } from "es-toolkit";
import { dayOfIso, isoOfDay, WEEK } from "@/lib/days";
import type { Notice } from "@/lib/errors";
import { daysOf } from "@/lib/forecast/history";
import { periodTotals } from "@/lib/forecast/statistics";
import { own } from "@/lib/own";
import type { Admissions, Study } from "@/lib/study/schema";
import { LONGEST_GAP_DAYS } from "../limits";
import { listed, notice } from "../notices";
import { breaksIn, type Counted, leap, LEAST_PATIENTS, SMALL_SHARE, SURELY_SOME } from "./breaks";
import { inBedOn } from "./history";
import { between, span } from "./repair";
import { levelOf } from "./tracks";

/** Late reports change the last days by less. A file of another region or another count differs by more. */
const MAX_DISAGREEMENT = 0.25;
const DAYS_COMPARED = 28;

type Lists = Record<string, number[]>;
type Dated = { start: string; counts: number[] };

export const lastDayOf = (admissions: Admissions): number => dayOfIso(admissions.start) + daysOf(admissions) - 1;

/** The region, and each district, with all severities together. */
function placesOf({ series, byDistrict }: Admissions, { districts }: Study): [Counted, ...Counted[]] {
  const parts = districts.flatMap(({ id, name }) => {
    const lists = Object.values(byDistrict ?? {}).flatMap((counts) => (own(counts, id) ? [counts[id]] : []));
    return lists.length > 0
      ? [{ series: name || id, counts: lists[0].map((_, day) => sumBy(lists, (counts) => counts[day])) }]
      : [];
  });
  return [{ series: Object.keys(series).join(" + "), counts: periodTotals(series) }, ...parts];
}

/** A doubt if two series differ on the last days that both have counts for. */
export function disagreement(series: string, ...both: { start: string; counts: (number | null)[] }[]): Notice[] {
  const [old, next] = both.map(
    ({ start, counts }) => new Map(counts.map((count, at) => [dayOfIso(start) + at, count])),
  );
  const days = [...old.keys()].filter((day) => old.get(day) !== null && typeof next.get(day) === "number");
  const shared = days.slice(-DAYS_COMPARED);
  const [before, after] = [old, next].map((counts) => Math.round(sumBy(shared, (day) => counts.get(day)!)));
  const differs = Math.abs(after - before) > Math.max(LEAST_PATIENTS, MAX_DISAGREEMENT * before);
  return differs ? [notice("differs", { series, days: shared.length, before, after })] : [];
}

/** A file from `first` to `last` must leave no gap after the history's `end`, and must not stop before it. */
export function datesAtOdds(end: number, first: number, last: number, isCut: boolean): Notice[] {
  if (last < end) return isCut ? [] : [notice("endsEarlier", span(last, end))];
  const days = first - end - 1;
  return days > 0 ? [notice("daysMissing", { first: isoOfDay(first), last: isoOfDay(end), days })] : [];
}

function misfits(study: Study, earlier: Admissions, next: Admissions, isCut: boolean): Notice[] {
  const [end, first, last] = [lastDayOf(earlier), dayOfIso(next.start), lastDayOf(next)];
  const [[oldWhole, ...oldParts], [whole, ...parts]] = [earlier, next].map((each) => placesOf(each, study));
  const dated = (old: Counted, now: Counted): [Dated, Dated] => [
    { ...old, start: earlier.start },
    { ...now, start: next.start },
  ];
  const partOf = (old: Counted): Counted | undefined => parts.find(({ series }) => series === old.series);
  const absent = oldParts.filter((old) => !partOf(old));
  const [lost, all] = [sumBy(absent, levelOf), levelOf(oldWhole)].map((level) => Math.round(WEEK * level));
  const names = listed(absent.map(({ series }) => series));
  const isAbsent = parts.length > 0 && lost > SMALL_SHARE * all && lost >= SURELY_SOME;
  // A share is the planner's choice, and may be changed.
  const isSplit = !(next.mapping?.shares as unknown[] | undefined)?.length;
  const severities = Object.entries(isSplit ? next.series : {}).flatMap(([series, counts]) =>
    disagreement(series, ...dated({ series, counts: own(earlier.series, series) ?? [] }, { series, counts })),
  );
  return [
    ...(isAbsent ? [notice("placesStop", { names, date: isoOfDay(end + 1), own: lost, others: all - lost })] : []),
    ...(oldParts.length > 0 && parts.length === 0 ? [notice("districtCountsDropped")] : []),
    ...datesAtOdds(end, first, last, isCut),
    ...disagreement(whole.series, ...dated(oldWhole, whole)),
    ...oldParts.flatMap((old) => (partOf(old) ? disagreement(old.series, ...dated(old, partOf(old)!)) : [])),
    ...severities,
  ];
}

/** The earlier days, any that lie between, and then the file's. */
function joined(earlier: Admissions, next: Admissions): Admissions {
  const [start, first] = [dayOfIso(earlier.start), dayOfIso(next.start)];
  const gap = range(lastDayOf(earlier) + 1, Math.max(first, lastDayOf(earlier) + 1));
  if (first <= start || gap.length > LONGEST_GAP_DAYS) return next;
  const join = (old: Lists | undefined, lists: Lists): Lists =>
    mapValues({ ...old, ...lists }, (_, id) => {
      const before = range(first - start - gap.length).map((day) => own(old, id)?.[day] ?? 0);
      const counts = own(lists, id) ?? range(daysOf(next)).fill(0);
      return [...before, ...between(before[before.length - 1], counts[0], gap.length), ...counts];
    });
  const { byDistrict: old } = earlier;
  const byDistrict = old && next.byDistrict && mapValues(next.byDistrict, (lists, id) => join(own(old, id), lists));
  const kept = earlier.filled?.filter((date) => date < next.start) ?? [];
  const filled = [...kept, ...gap.map(isoOfDay), ...(next.filled ?? [])];
  return {
    ...omit(next, ["byDistrict"]),
    start: earlier.start,
    series: join(earlier.series, next.series),
    ...(byDistrict && { byDistrict }),
    ...(filled.length > 0 && { filled }),
  };
}

function leadingOf({ leading: old }: Admissions, { leading: next }: Admissions): Admissions["leading"] {
  const offset = old && next?.name === old.name ? dayOfIso(next.start) - dayOfIso(old.start) : 0;
  if (!old || !next || offset <= 0 || offset > old.counts.length) return next;
  return { ...old, counts: [...old.counts.slice(0, offset), ...next.counts] };
}

/** `doubts` are those about the file on its own. `isCut` says that the planner chose the file's last day. */
export function continued(
  study: Study,
  next: Admissions,
  doubts: Notice[],
  isCut: boolean,
): { admissions: Admissions; questions: Notice[]; notes: Notice[] } {
  const { admissions: earlier } = study;
  if (!earlier) return { admissions: next, questions: doubts, notes: [] };
  const history = joined(earlier, next);
  const kept = dayOfIso(next.start) - dayOfIso(history.start);
  const [whole, ...parts] = placesOf(history, study);
  const severities = Object.entries(history.series).map(([series, counts]) => ({ series, counts }));
  const breaks = breaksIn(whole, [...parts, ...severities], lastDayOf(history));
  const questions = misfits(study, earlier, next, isCut);
  // A place that the file lacks has zeros too, which is no second doubt.
  const hasStopped = [...questions, ...doubts].some(({ code }) => code === "files.placesStop");
  const isNew = ({ code, values }: Notice): boolean =>
    dayOfIso(String(values?.date)) > lastDayOf(earlier) && !(hasStopped && code === "files.zeros");
  questions.push(...doubts, ...breaks.filter(isNew));
  const known = Math.max(0, lastDayOf(earlier) + 1 - dayOfIso(history.start));
  const large = parts.filter((part) => levelOf(part) > SMALL_SHARE * levelOf(whole));
  if (questions.length === 0)
    questions.push(...[whole, ...severities, ...large].flatMap((each) => leap(each, known, lastDayOf(history))));
  // Made-up days stay so, whichever file brings them.
  const isShared = dayOfIso(next.start) <= lastDayOf(earlier) && lastDayOf(next) >= dayOfIso(earlier.start);
  const synthetic =
    earlier.synthetic && (kept > 0 || (isShared && !questions.some(({ code }) => code === "files.differs")));
  const leading = leadingOf(earlier, next);
  return {
    admissions: {
      ...history,
      ...inBedOn(history.start, daysOf(history), next, earlier),
      ...(leading && { leading }),
      ...(synthetic && { synthetic }),
    },
    questions: uniqBy(questions, ({ code }) => code),
    notes: kept > 0 ? [notice("joined", { days: kept })] : [],
  };
}
