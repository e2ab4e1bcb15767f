/** Brings a census to one row for each place, of one day. */
import { group } from "d3-array";
import { minBy, uniq } from "es-toolkit";
import { isoOfDay } from "@/lib/days";
import type { Notice } from "@/lib/errors";
import type { Study } from "@/lib/study/schema";
import { countColumns, severitiesNamedIn } from "../series/columns";
import { dateColumns } from "../series/dates";
import { isDateName, saysTotal } from "../series/words";
import { hasWord, nameKey, placeFinder, plainDigits } from "../names";
import { notice, refusal } from "../notices";
import { CALENDARS, DATE_ORDERS } from "../formats/options";
import type { Row, Table } from "../formats/table/cells";
import { isDate, readDates } from "../formats/table/dates";
import { columnIndex, shareOfColumn } from "../formats/table/find-table";
import { isNumber } from "../formats/table/numbers";
import { keptRows, labelsOf, textsOf } from "../formats/table/rows";
import type { ImportOptions } from "./types";

/** A census is for the history's last day, or the morning after. It may be this many days off. */
const DAYS_OFF = 2;
const DATE_IN_TITLE = /\d+[-/.]\d+[-/.]\d+|(?:\d\d? \p{L}+|\p{L}+ \d\d?,) \d{4}/gu;

const isOfPlace = hasWord("id|code|stock|waste");

/** Of a census with dates, in a column or a title, the rows of the day that is nearest to the end of the history. */
function rowsOfDay(table: Table, options: ImportOptions, end: number, questions: Notice[]): Row[] {
  const { file, columns, rows, titles = [] } = table;
  const dated = dateColumns(table).filter(
    (at) => isDateName(columns[at]) || shareOfColumn(table, at, (cell) => isDate(cell) && !isNumber(cell)) > 0,
  );
  const column = options.dateColumn === undefined ? dated.at(0) : columnIndex(table, options.dateColumn);
  const titled = plainDigits(titles.join(" ")).match(DATE_IN_TITLE)?.filter(isDate) ?? [];
  const cells = column === undefined ? titled : rows.map((row) => row.cells[column]);
  if (cells.length === 0) return rows;
  const where = { file, column: columns[column ?? -1] };
  // One date seldom shows its order, but only one of its readings can be near the history's end.
  const readings = (options.dateOrder ? [options.dateOrder] : DATE_ORDERS).flatMap((dateOrder) =>
    (options.calendar ? [options.calendar] : CALENDARS).map((calendar) =>
      readDates(cells, { dateOrder, calendar, date1904: table.date1904 }, where),
    ),
  );
  const offBy = (day: number): number => Math.abs(day - end - 0.4);
  const days = minBy(readings, (each) => Math.min(...[...each.values()].map(offBy)))!;
  const day = minBy([...days.values()], offBy);
  if (day === undefined) throw refusal("notDate", { value: cells[0] }, where);
  if (day < end - DAYS_OFF || day > end + 1 + DAYS_OFF) {
    questions.push(notice("censusDate", { date: isoOfDay(day), last: isoOfDay(end) }, { file }));
  }
  return column === undefined ? rows : rows.filter((row) => days.get(row.cells[column]) === day);
}

/** Where a place has a row for each severity, each count gets a column for each, as in "ICU patients". */
function withSeveritiesAcross(table: Table, { severities, hospitals, districts }: Study): Table {
  const { columns, rows } = table;
  const findPlace = placeFinder([...hospitals, ...districts]);
  const isSeverity = (label: string): boolean => severitiesNamedIn(label, severities).length === 1 && !findPlace(label);
  const labels = columns
    .map((_, at) => labelsOf(rows, at))
    .find(
      (each) => textsOf(each).some(isSeverity) && textsOf(each).every((text) => isSeverity(text) || saysTotal(text)),
    );
  if (!labels) return table;

  const counts = countColumns(table).flatMap((name) => (isOfPlace(name) ? [] : columns.indexOf(name)));
  const others = [...columns.keys()].filter((at) => at !== labels.column && !counts.includes(at));
  const naming = others.filter((at) => shareOfColumn(table, at, (cell) => Boolean(findPlace(String(cell)))) > 0);
  const keyOf = (at: number): string => naming.map((column) => nameKey(String(rows[at].cells[column]))).join();
  const places = [...group(rows.keys(), keyOf).values()];
  // A place that has one severity twice is left as it is, to be named as a repeat.
  if (places.some((own) => uniq(own.map((at) => labels.codes[at])).length < own.length)) return table;
  return {
    file: table.file,
    delimiter: table.delimiter,
    columns: [
      ...others.map((at) => columns[at]),
      ...labels.cells.flatMap((label) => counts.map((at) => `${label} ${columns[at]}`)),
    ],
    rows: places.map((own) => ({
      number: rows[own[0]].number,
      cells: [
        ...others.map((column) => own.map((at) => rows[at].cells[column]).find((cell) => cell !== "") ?? ""),
        ...labels.cells.flatMap((_, code) => {
          const row = rows[own.find((at) => labels.codes[at] === code) ?? -1];
          return counts.map((column) => row?.cells[column] ?? "");
        }),
      ],
    })),
  };
}

/** `end` is the history's last day. */
export function censusTable(
  table: Table,
  study: Study,
  options: ImportOptions,
  end: number,
  questions: Notice[],
): Table {
  const filtered = { ...table, rows: keptRows(table, options) };
  return withSeveritiesAcross({ ...filtered, rows: rowsOfDay(filtered, options, end, questions) }, study);
}
