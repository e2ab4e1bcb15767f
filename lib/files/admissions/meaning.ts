/** What it means that a day has several rows: parts of one count, other indicators, or the same count published again. */
import { group } from "d3-array";
import { maxBy } from "es-toolkit";
import type { Notice } from "@/lib/errors";
import { nameKey, placeFinder } from "../names";
import { listed, notice, type NoticeKey, Question } from "../notices";
import { type Cell, headingOf, isMissing, type Table } from "../table/cells";
import { isDate, readDates } from "../table/dates";
import { columnIndex } from "../table/find-table";
import { isNumber } from "../table/numbers";
import type { Labels } from "../table/rows";
import type { DatedRow } from "./groups";
import type { AdmissionsOptions } from "./options";
import {
  isIndicatorName,
  isNeutralName,
  isPartLabel,
  isPartName,
  isVintageName,
  placeLevel,
  saysAdmissions,
  saysOtherMeasure,
  saysTotal,
} from "./words";

const CHOICES_OFFERED = 40;
/** So many labels, none of which names a measure, are places. */
const MANY_LABELS = 10;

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

const textsOf = ({ cells }: Labels): string[] => cells.map(String);
const namesMeasure = (label: string): boolean => saysAdmissions(label) || saysOtherMeasure(label);

function listsIndicators(table: Table, labels: Labels): boolean {
  const [heading, texts] = [headingOf(table, table.columns[labels.column]), textsOf(labels)];
  if (isIndicatorName(table.columns[labels.column]) || heading.includes("#indicator")) return true;
  return !texts.includes("") && texts.filter(namesMeasure).length > (isPartName(heading) ? 0.9 : 0.49) * texts.length;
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

/** Two columns that split the rows alike, as a code and a name do. */
function isSameSplit(a: Labels, b: Labels): boolean {
  return a.cells.length === b.cells.length && a.codes.every((code, index) => code === b.codes[index]);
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

/** Whether the same labels come back under each place, as indicators do and smaller places do not. */
function crossesPlaces(table: Table, { codes, cells }: Labels, others: Labels[]): boolean {
  return others.some((places) => {
    if (placeLevel(table.columns[places.column]) < 0) return false;
    const pairs = new Set(codes.map((code, index) => code * places.cells.length + places.codes[index]));
    return pairs.size >= 1.5 * Math.max(cells.length, places.cells.length);
  });
}

function showsParts(table: Table, labels: Labels, others: Labels[], { study }: AdmissionsOptions): boolean {
  const name = table.columns[labels.column];
  const texts = textsOf(labels).filter((text) => !isMissing(text) && !saysTotal(text));
  if (isVintageName(name) || texts.some((text) => isDate(text) && !isNumber(text))) return false;
  if (isPartName(headingOf(table, name))) return true;
  if (texts.some(namesMeasure)) return false;
  const findDistrict = placeFinder(study?.districts ?? []);
  const isPart = (text: string): boolean => isPartLabel(text) || findDistrict(text) !== undefined;
  if (texts.filter(isPart).length >= texts.length / 2) return true;
  const mayBePlaces = isNeutralName(name) || /^\(\d+\)$/.test(name) || texts.length >= MANY_LABELS;
  return mayBePlaces && !crossesPlaces(table, labels, others);
}

/** Asks unless the file shows that each patient is in only one of this column's rows. */
export function assertParts(table: Table, labels: Labels, others: Labels[], options: AdmissionsOptions): void {
  const alike = [labels, ...others.filter((each) => isSameSplit(each, labels))];
  if (alike.some((each) => isSummed(table, each.column, options) || showsParts(table, each, others, options))) return;
  throw askWhichRows("askParts", table, labels.column, textsOf(labels), options);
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
