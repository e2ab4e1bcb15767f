/** Leaves out the groups that count other groups' patients again: by their labels, their ages, or their numbers. */
import { group } from "d3-array";
import { maxBy, sumBy, uniq } from "es-toolkit";
import type { Notice } from "@/lib/errors";
import { isTotalLabel } from "../names";
import { listed, notice } from "../notices";
import type { Table } from "../table/cells";
import { numberReader } from "../table/numbers";
import { labelKey } from "../table/rows";
import { surplusBands } from "./age-bands";
import { isCountry } from "./countries";
import type { Group } from "./groups";
import { askWhichRows, isSummed } from "./meaning";
import type { AdmissionsOptions } from "./options";
import { findSums, type Series } from "./sums";
import { isAgeName, isWholeName, saysTotal } from "./words";

/** The latest days with admissions are enough to judge by. */
const DAYS_COMPARED = 500;
/** Parts may fall this far short of a stated total, which may hold patients of no known district. */
const LEAST_COVERED = 0.8;
/** And they may pass it by this much, as when it was published a little earlier. */
const MOST_COVERED = 1.03;

export interface Grouping {
  table: Table;
  /** The columns that tell the groups apart, and those of them that name a district or a severity. */
  columns: number[];
  required: number[];
  counts: number[];
  options: AdmissionsOptions;
}

interface Member {
  group: Group;
  /** One for each of the grouping's columns. */
  labels: string[];
  series: Series;
}

function membersOf(groups: Group[], { table, columns, counts, options }: Grouping): Member[] {
  const read = numberReader(table, counts, "count", options.decimal);
  const values = groups.map(({ rows }) =>
    rows.map(({ cells }) => sumBy(counts, (column) => read(cells[column]) ?? NaN)),
  );
  const busy = new Set<number>();
  groups.forEach(({ rows }, at) => rows.forEach(({ day }, row) => values[at][row] > 0 && busy.add(day)));
  const days = [...busy].sort((a, b) => a - b).slice(-DAYS_COMPARED);
  const places = new Map(days.map((day, place) => [day, place]));
  return groups.map((group, at) => {
    const series = new Float64Array(days.length).fill(NaN);
    group.rows.forEach(({ day }, row) => {
      const place = places.get(day);
      // A negative value is a code or a correction, and no evidence.
      if (place !== undefined && values[at][row] >= 0) series[place] = values[at][row];
    });
    return { group, series, labels: columns.map((column) => String(group.rows[0].cells[column])) };
  });
}

function added(members: Member[]): Series {
  const total = members[0].series.slice();
  for (const { series } of members.slice(1)) {
    series.forEach((value, day) => {
      if (!Number.isNaN(value)) total[day] = (total[day] || 0) + value;
    });
  }
  return total;
}

const sizeOn = (series: Series, other = series): number =>
  series.reduce((total, value, day) => total + (Number.isNaN(other[day]) ? 0 : value || 0), 0);

/** Of a table by region, by age and by both, keeps the finest breakdown. */
function withoutStatedTotals(members: Member[], grouping: Grouping): Member[] {
  const { table, columns, required, options } = grouping;
  const totalsOf = ({ labels }: Member): number[] => [...labels.keys()].filter((at) => saysTotal(labels[at]));
  const breakdowns = [...group(members, (member) => totalsOf(member).join()).values()];
  if (breakdowns.length === 1) return members;
  const coarseness = ([first]: Member[]): number =>
    sumBy(totalsOf(first), (at) => (required.includes(columns[at]) ? columns.length : 1));
  const [kept, ...others] = breakdowns.sort(
    (a, b) => coarseness(a) - coarseness(b) || sizeOn(added(b)) - sizeOn(added(a)),
  );

  // A region that gives only its total has no parts to stand for it.
  const lone = others.flatMap((breakdown) => {
    const totals = totalsOf(breakdown[0]);
    if (totals.length === columns.length || !totalsOf(kept[0]).every((at) => totals.includes(at))) return [];
    if (totals.some((at) => required.includes(columns[at]))) return [];
    const keyOf = ({ labels }: Member): string =>
      labels.map((label, at) => (totals.includes(at) ? "" : labelKey(label))).join();
    const detailed = new Set(kept.map(keyOf));
    return breakdown.filter((member) => !detailed.has(keyOf(member)) && member.labels.every(Boolean));
  });
  const parts = added([...kept, ...lone]);
  const largest = maxBy(others.flat(), ({ series }) => sizeOn(series)) as Member;
  // "Total Care Clinic" is no total. Rows that could not cover the others are left to be judged by their numbers.
  const isPlain = (member: Member): boolean => member.labels.some(isTotalLabel);
  if (
    columns.length === 1 &&
    !others.flat().some(isPlain) &&
    sizeOn(added(others.flat()), parts) < LEAST_COVERED * sizeOn(parts, added(others.flat()))
  ) {
    return members;
  }
  const at = totalsOf(largest).find((each) => !required.includes(columns[each]));
  const [size, whole] = [sizeOn(parts, largest.series), sizeOn(largest.series, parts)];
  if (at !== undefined && size < LEAST_COVERED * whole && !isSummed(table, columns[at], options)) {
    const labels = uniq([largest, ...members].map((member) => member.labels[at]));
    throw askWhichRows("askShortParts", table, columns[at], labels, options);
  }
  const left = new Set([...kept, ...lone]);
  return members.filter((member) => left.has(member));
}

function withoutWiderBands(members: Member[], at: number, { table, columns, options }: Grouping): Member[] {
  const labels = uniq(members.map((member) => member.labels[at]));
  const areAges = isAgeName(table.columns[columns[at]]) || labels.some((label) => /^\d\d? ?\+$/.test(label));
  const surplus = areAges ? surplusBands(labels) : [];
  if (surplus) return members.filter((member) => !surplus.includes(member.labels[at]));
  if (isSummed(table, columns[at], options)) return members;
  throw askWhichRows("askOverlap", table, columns[at], labels, options);
}

/** Compares the labels of one column, each with all its rows added up; or with no column, the groups themselves. */
function withoutSums(members: Member[], at: number | undefined, { table, columns, options }: Grouping): Member[] {
  const sets = [...group(members, (member) => (at === undefined ? member : labelKey(member.labels[at]))).values()];
  const sums = findSums(sets.map(added));
  const doubtful = sums.findLast(({ isSure }) => !isSure);
  if (doubtful && at !== undefined && !isSummed(table, columns[at], options)) {
    const labels = uniq([sets[doubtful.whole], ...sets].map(([first]) => first.labels[at]));
    const totals = sums.map(({ whole }) => sets[whole][0].labels[at]);
    throw askWhichRows("askTotal", table, columns[at], labels, options, totals);
  }
  const totals = new Set(sums.flatMap(({ whole, isSure }) => (isSure ? sets[whole] : [])));
  return members.filter((member) => !totals.has(member));
}

/** Asks about a label that says "total" where the numbers do not. */
function assertNoneCalledTotal(members: Member[], at: number, { table, columns, options }: Grouping): void {
  const labels = uniq(members.map((member) => member.labels[at]));
  const totals = labels.filter(saysTotal);
  if (totals.length === 0 || totals.length === labels.length || isSummed(table, columns[at], options)) return;
  throw askWhichRows("askTotal", table, columns[at], uniq([...totals, ...labels]), options, totals);
}

/** How much of `whole` the parts make up, on the days that both were reported. */
const coverOf = (parts: Series, whole: Series): number => sizeOn(parts, whole) / sizeOn(whole, parts);

/** Asks where the groups that are left make more than the file's own total, so that some patients are in two. */
function assertWithinTotal(kept: Member[], dropped: Member[], { table, columns, required, options }: Grouping): void {
  const totals = dropped.filter(({ labels }) => labels.every(saysTotal) && labels.some(isWholeName));
  const total = maxBy(totals, ({ series }) => sizeOn(series));
  const free = [...columns.keys()].filter((at) => !required.includes(columns[at]));
  if (!total || free.length === 0 || free.some((at) => isSummed(table, columns[at], options))) return;
  const cover = coverOf(added(kept), total.series);
  if (!Number.isFinite(cover) || cover <= MOST_COVERED) return;
  const labels = uniq([total, ...kept].map((member) => member.labels[free[0]]));
  throw askWhichRows("askLongParts", table, columns[free[0]], labels, options);
}

/** Asks about a country that is listed beside some of its provinces, which its numbers alone cannot show. */
function assertNoCountry(members: Member[], at: number, { table, columns, options }: Grouping): void {
  const sets = [...group(members, (member) => member.labels[at])];
  const [label, own] = maxBy(sets, ([, each]) => sizeOn(added(each))) as [string, Member[]];
  const others = members.filter((member) => member.labels[at] !== label);
  if (others.length === 0 || isSummed(table, columns[at], options)) return;
  if (!(coverOf(added(others), added(own)) <= MOST_COVERED) || !isCountry(label)) return;
  const labels = uniq([label, ...sets.map(([each]) => each)]);
  if (!labels.every(isCountry)) throw askWhichRows("askTotal", table, columns[at], labels, options, [label]);
}

/** Whether a label that was left out is the total of all that are left in its column, which shows them to be parts. */
function isTotalled(kept: Member[], dropped: Member[], at: number): boolean {
  const left = new Set(kept.map(({ labels }) => labels[at]));
  const totals = dropped.filter(({ labels }) => !left.has(labels[at]));
  const parts = added(kept);
  return [...totals.map((member) => [member]), ...group(totals, ({ labels }) => labels[at]).values()].some((set) => {
    const cover = coverOf(parts, added(set));
    return cover >= LEAST_COVERED && cover <= MOST_COVERED;
  });
}

/** The groups that are left, and the columns whose labels have a total in the file. */
export function withoutTotals(
  groups: Group[],
  grouping: Grouping,
  notes: Notice[],
): { groups: Group[]; totalled: number[] } {
  if (groups.length < 2) return { groups, totalled: [] };
  const all = membersOf(groups, grouping).sort((a, b) => a.group.rows[0].number - b.group.rows[0].number);
  let members = withoutStatedTotals(all, grouping);
  const isUnsettled = members.length === all.length && grouping.columns.length === 1;
  for (const at of grouping.columns.keys()) members = withoutWiderBands(members, at, grouping);
  for (const at of grouping.columns.keys()) members = withoutSums(members, at, grouping);
  if (grouping.columns.length > 1) members = withoutSums(members, undefined, grouping);
  if (isUnsettled) assertNoneCalledTotal(members, 0, grouping);
  const kept = new Set(members.map((member) => member.group));
  const dropped = all.filter((member) => !kept.has(member.group));
  assertWithinTotal(members, dropped, grouping);
  for (const at of grouping.columns.keys()) assertNoCountry(members, at, grouping);

  const totals = groups.filter((each) => !kept.has(each)).map(({ label }) => label);
  if (totals.length > 0) notes.push(notice("totalGroup", { group: listed(totals) }));
  return {
    groups: groups.filter((each) => kept.has(each)),
    totalled: grouping.columns.filter((_, at) => isTotalled(members, dropped, at)),
  };
}
