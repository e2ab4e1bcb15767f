/** Sorts an admissions table's rows into groups, such as provinces, with at most one row a day in each. */
import { group } from "d3-array";
import { minBy } from "es-toolkit";
import { dayOfIso, isoOfDay } from "@/lib/days";
import { InputError, type Notice } from "@/lib/errors";
import { MAX_HISTORY_DAYS } from "../limits";
import { isTotalLabel, nameKey, wordsOf } from "../names";
import { listed, notice, refusal } from "../notices";
import { type Cell, isMissing, type Row, type Table } from "../table/cells";
import { isDate } from "../table/dates";
import { columnIndex } from "../table/find-table";
import { isNumber } from "../table/numbers";
import { type Dates, isDistrictName } from "./columns";
import type { AdmissionsOptions } from "./options";

export interface DatedRow extends Row {
  day: number;
}

export interface Group {
  /** Its values in the grouping columns; empty where the table is one group. */
  label: string;
  /** In order of date. */
  rows: DatedRow[];
}

/** A column's distinct labels, and the number of each row's label. Spellings of one name count as one. */
interface Labels {
  column: number;
  cells: Cell[];
  codes: number[];
}

function labelsOf(rows: Row[], column: number): Labels {
  const [byCell, byKey] = [new Map<Cell, number>(), new Map<string, number>()];
  const cells: Cell[] = [];
  const codes = rows.map(({ cells: { [column]: cell } }) => {
    if (!byCell.has(cell)) {
      const key = nameKey(String(cell));
      if (!byKey.has(key)) byKey.set(key, cells.push(cell) - 1);
      byCell.set(cell, byKey.get(key) as number);
    }
    return byCell.get(cell) as number;
  });
  return { column, cells, codes };
}

function keptRows(table: Table, where: AdmissionsOptions["where"] = []): Row[] {
  let { rows } = table;
  for (const [column, conditions] of group(where, (condition) => columnIndex(table, condition.column))) {
    const { cells, codes } = labelsOf(rows, column);
    const wanted = conditions.map(({ value }) => {
      const code = cells.findIndex((cell) => nameKey(String(cell)) === nameKey(value));
      const at = { file: table.file, column: table.columns[column] };
      if (code < 0) throw refusal("noSuchValue", { value, values: listed(cells) }, at);
      return code;
    });
    rows = rows.filter((_, index) => wanted.includes(codes[index]));
  }
  return rows;
}

/** The rows that the options keep, each with its day. A row with a count and no date is a fault. */
export function datedRows(
  table: Table,
  dates: Dates,
  counts: number[],
  options: AdmissionsOptions,
  notes: Notice[],
): DatedRow[] {
  const { file } = table;
  const until = options.until ? dayOfIso(options.until) : Infinity;
  const rows: DatedRow[] = [];
  const skipped: number[] = [];
  const faults: Notice[] = [];
  for (const { number, cells } of keptRows(table, options.where)) {
    const value = cells[dates.column];
    const day = dates.days.get(value);
    const isTotal = (): boolean => cells.some((cell) => wordsOf(String(cell)).slice(0, 2).some(isTotalLabel));
    if (day !== undefined) rows.push({ number, cells, day });
    else if (!isDate(value) && (isTotal() || !counts.some((column) => isNumber(cells[column])))) skipped.push(number);
    else faults.push(notice("notDate", { value }, { file, row: number, column: table.columns[dates.column] }));
  }
  if (faults.length > 0) throw new InputError(faults);
  if (skipped.length > 0) notes.push(notice("skippedRows", { count: skipped.length, rows: listed(skipped) }));
  if (rows.length === 0) throw refusal("noCounts", {}, { file });

  rows.sort((a, b) => a.day - b.day);
  const kept = rows.filter(({ day }) => day <= until);
  if (kept.length === 0)
    throw refusal("nothingUntil", { until: isoOfDay(until), first: isoOfDay(rows[0].day) }, { file });
  const [first, last] = [kept[0].day, kept[kept.length - 1].day];
  if (last - first >= MAX_HISTORY_DAYS) {
    throw refusal("tooManyDays", { limit: MAX_HISTORY_DAYS, from: isoOfDay(first), to: isoOfDay(last) }, { file });
  }
  return kept;
}

/** Numbers the distinct pairs of two codings. */
function combine(first: number[], second: number[]): { codes: number[]; distinct: number } {
  const pairs = new Map<number, number>();
  const codes = first.map((code, index) => {
    const pair = code * first.length + second[index];
    if (!pairs.has(pair)) pairs.set(pair, pairs.size);
    return pairs.get(pair) as number;
  });
  return { codes, distinct: pairs.size };
}

/** Columns that may tell the rows of one day apart. One of numbers must be codes that recur day after day. */
function labelColumns(table: Table, rows: DatedRow[], used: number[]): Labels[] {
  const days = group(rows, ({ day }) => day);
  const mostInADay = Math.max(...[...days.values()].map(({ length }) => length));
  if (mostInADay === 1) return [];
  return table.columns.flatMap((name, column) => {
    if (used.includes(column)) return [];
    const distinct = [...new Set(rows.map(({ cells }) => cells[column]))].filter((cell) => !isMissing(cell));
    const recurs = rows.length >= 1.5 * days.size && distinct.length <= 1.5 * mostInADay;
    const isLabel = isDistrictName(name) || recurs || distinct.some((cell) => !isNumber(cell) && !isDate(cell));
    return isLabel && distinct.length > 0 ? [labelsOf(rows, column)] : [];
  });
}

/** The `required` columns, and then as few others as tell each day's rows apart. */
function groupingColumns(table: Table, rows: DatedRow[], required: number[], used: number[]): Labels[] {
  const chosen = required.map((column) => labelsOf(rows, column));
  const days = rows.map(({ day }) => day - rows[0].day);
  let key = chosen.reduce(
    (so, { codes }) => combine(so.codes, codes),
    combine(
      days,
      rows.map(() => 0),
    ),
  );
  const others = key.distinct < rows.length ? labelColumns(table, rows, [...used, ...required]) : [];
  others.sort((a, b) => a.cells.length - b.cells.length);
  while (key.distinct < rows.length) {
    const tried = others.map((labels) => ({ labels, key: combine(key.codes, labels.codes) }));
    const best = minBy(tried, (each) => -each.key.distinct);
    if (!best || best.key.distinct === key.distinct) break;
    chosen.push(best.labels);
    key = best.key;
  }
  return chosen;
}

function withoutRepeats(rows: DatedRow[], file: string, notes: Notice[]): DatedRow[] {
  return rows.filter((row, index) => {
    const before = rows[index - 1];
    if (before?.day !== row.day) return true;
    const values = { date: isoOfDay(row.day), other: before.number };
    if (row.cells.some((cell, column) => cell !== before.cells[column])) {
      throw refusal("repeatedDate", values, { file, row: row.number });
    }
    notes.push(notice("repeatedRow", values, { row: row.number }));
    return false;
  });
}

export function groupRows(
  table: Table,
  rows: DatedRow[],
  required: number[],
  used: number[],
  notes: Notice[],
): Group[] {
  const grouping = groupingColumns(table, rows, required, used);
  const totals = grouping.map(({ cells }) => cells.map((cell) => cells.length > 1 && isTotalLabel(String(cell))));
  const indexes = group(rows.keys(), (index) => grouping.map(({ codes }) => codes[index]).join());

  const groups = [...indexes.values()].flatMap((members) => {
    const label = grouping.map(({ cells, codes }) => cells[codes[members[0]]]).join(" / ");
    if (grouping.some(({ codes }, at) => totals[at][codes[members[0]]])) {
      notes.push(notice("totalGroup", { group: label }));
      return [];
    }
    const own = members.map((index) => rows[index]);
    return [{ label, rows: withoutRepeats(own, table.file, notes) }];
  });
  const summed = grouping.filter(({ column }) => !required.includes(column));
  if (summed.length > 0) {
    const columns = listed(summed.map(({ column }) => table.columns[column]));
    notes.push(notice("summedGroups", { count: groups.length, columns }));
  }
  return groups;
}
