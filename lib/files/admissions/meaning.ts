/** What it means that a day has several rows: parts of one count, other indicators, or the same count published again. */
import { group } from "d3-array";
import { maxBy } from "es-toolkit";
import type { Notice } from "@/lib/errors";
import { nameKey, placeFinder } from "../names";
import { listed, notice, type NoticeKey, Question } from "../notices";
import { type Cell, headingOf, type Table } from "../table/cells";
import { isDate, readDates } from "../table/dates";
import { columnIndex } from "../table/find-table";
import { isSameSplit, type Labels, textsOf } from "../table/rows";
import type { DatedRow } from "./groups";
import type { AdmissionsOptions } from "./options";
import {
  isIndicatorName,
  isPartName,
  isVintageName,
  namesMeasure,
  placeLevel,
  saysAdmissions,
  saysOtherEvent,
  saysOtherMeasure,
  saysTotal,
} from "./words";

const CHOICES_OFFERED = 40;

/** The planner has said that this column's rows add up, outright or by choosing several of its values. */
export function isSummed(table: Table, column: number, { sum = [], where = [] }: AdmissionsOptions): boolean {
  return [...sum, ...where.map((each) => each.column)].some((name) => columnIndex(table, name) === column);
}

/** Offers each label alone, all of them added up, and all but the `totals`. */
export function askWhichRows(
  key: NoticeKey,
  table: Table,
  index: number,
  labels: string[],
  options: AdmissionsOptions,
  totals: string[] = [],
): Question {
  const column = table.columns[index];
  const { where = [], sum = [], exclude = [] } = options;
  const offered = labels.slice(0, CHOICES_OFFERED);
  const isDated = labels.every((label) => isDate(label));
  const ways = {
    ...(totals.length > 0 && { exclude: [...exclude, ...totals.map((value) => ({ column, value }))] }),
    ...(isDated && { latest: column }),
  };
  const flags = [
    `--where "${column}=${labels[0]}" or another value to use only those rows`,
    totals.length > 0 && `${totals.map((value) => `--exclude "${column}=${value}"`).join(" ")} to leave totals out`,
    isDated && `--latest "${column}" to use each day's last publication`,
    `or --sum "${column}" to add them up`,
  ];
  const asked = notice(key, { value: labels[0], values: listed(labels) }, { file: table.file, column });
  return new Question("where", [...Object.keys(ways).map((way) => `--${way}`), ...offered, "--sum"], asked, {
    flags: flags.filter(Boolean).join(", "),
    answers: [
      ...Object.entries(ways).map(([way, value]) => ({ [way]: value })),
      ...offered.map((value) => ({ where: [...where, { column, value }] })),
      { sum: [...sum, column] },
    ],
  });
}

function listsIndicators(table: Table, labels: Labels): boolean {
  const [heading, texts] = [headingOf(table, table.columns[labels.column]), textsOf(labels)];
  if (isIndicatorName(table.columns[labels.column]) || heading.includes("#indicator")) return true;
  const share = (is: (text: string) => boolean): number => texts.filter(is).length / texts.length;
  if (texts.includes("")) return false;
  if (!isPartName(heading)) return share(namesMeasure) >= 0.5;
  // A place may be called "ICU" or "City Hosp", but not "Discharged".
  const namesEvent = (text: string): boolean => saysOtherEvent(text) || saysAdmissions(text.replace(/hosp\b/i, ""));
  return share(namesMeasure) > 0.9 || share(namesEvent) >= 0.5;
}

/** Where a column lists indicators, keeps the rows of the only one that is admissions, or asks. */
export function rowsOfAdmissions(
  table: Table,
  rows: DatedRow[],
  varying: Labels[],
  options: AdmissionsOptions,
  notes: Notice[],
): DatedRow[] {
  const lists = varying.filter((each) => listsIndicators(table, each) && !isSummed(table, each.column, options));
  // Of an indicator's code and its name, the name says more.
  const labels = maxBy(lists, (each) => textsOf(each).filter(namesMeasure).length);
  if (!labels || varying.some((each) => isSummed(table, each.column, options) && isSameSplit(each, labels)))
    return rows;
  const texts = textsOf(labels);
  const fitting = texts.filter((text) => !saysOtherMeasure(text));
  const [value] = fitting;
  if (fitting.length !== 1 || !saysAdmissions(value))
    throw askWhichRows("askIndicator", table, labels.column, texts, options);
  const others = listed(texts.filter((text) => text !== value));
  notes.push(notice("indicatorChosen", { name: table.columns[labels.column], value, others }));
  return rows.filter((_, index) => texts[labels.codes[index]] === value);
}

/** The column that says when each row was published, if the planner or its name says so and its values have an order. */
export function vintageColumn(table: Table, varying: Labels[], options: AdmissionsOptions): Labels | undefined {
  const asked = options.latest === undefined ? undefined : columnIndex(table, options.latest);
  return varying.find(({ column, cells }) =>
    asked === undefined
      ? isVintageName(table.columns[column]) &&
        !isSummed(table, column, options) &&
        (cells.every(isDate) || cells.every((cell) => /^v?\d+$/i.test(String(cell))))
      : column === asked,
  );
}

/** Of the rows with one key, keeps those published last. */
export function latestRows(
  table: Table,
  rows: DatedRow[],
  keys: number[],
  { column, cells }: Labels,
  options: AdmissionsOptions,
  notes: Notice[],
): DatedRow[] {
  const where = { file: table.file, column: table.columns[column] };
  const days = cells.every(isDate) ? readDates(cells, options, where) : new Map<Cell, number>();
  const { compare } = new Intl.Collator("en", { numeric: true });
  const order = cells.toSorted((a, b) => (days.get(a) ?? 0) - (days.get(b) ?? 0) || compare(String(a), String(b)));
  const ranks = new Map(order.map((cell, rank) => [cell, rank]));
  const rankOf = (index: number): number => ranks.get(rows[index].cells[column]) ?? 0;
  const latest = new Map(
    [...group(rows.keys(), (index) => keys[index])].map(([key, own]) => [key, rankOf(maxBy(own, rankOf) as number)]),
  );
  const kept = rows.filter((_, index) => rankOf(index) === latest.get(keys[index]));
  if (kept.length < rows.length)
    notes.push(notice("latestUsed", { name: where.column, count: rows.length - kept.length }));
  return kept;
}

/** One district's name under two provinces is two districts. */
export function assertNoNamesakes(table: Table, rows: DatedRow[], others: Labels[], options: AdmissionsOptions): void {
  if (options.districtColumn === undefined) return;
  const district = columnIndex(table, options.districtColumn);
  const level = Math.max(1, placeLevel(table.columns[district]));
  const find = options.study ? placeFinder(options.study.districts) : (): boolean => true;
  for (const { column, codes, cells } of others) {
    if (placeLevel(table.columns[column]) <= level || isSummed(table, column, options)) continue;
    const byName = group(rows.keys(), (index) => String(rows[index].cells[district]));
    for (const [name, own] of byName) {
      const parents = [...new Set(own.map((index) => String(cells[codes[index]])))].filter((each) => !saysTotal(each));
      if (parents.length < 2 || !nameKey(name) || saysTotal(name) || !find(name)) continue;
      throw askWhichRows("askNamesakes", table, column, parents, options);
    }
  }
}
