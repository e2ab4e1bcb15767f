/** What the columns of an admissions table are: its dates, its counts and its labels. */
import { minBy } from "es-toolkit";
import { nameKey, names, vocabulary, wordsOf } from "../names";
import { listed, notice, Question, refusal } from "../notices";
import type { Cell, Table } from "../table/cells";
import { isDate, readDates } from "../table/dates";
import { columnIndex, shareOfColumn } from "../table/find-table";
import { isNumber } from "../table/numbers";
import type { AdmissionsOptions, SeriesSource } from "./options";

const MOSTLY = 0.6;

const isDateWord = vocabulary(names("date|day|week|dato|datum|fecha|jour|data|tarih|تاریخ|روز|هفته"));
const isDateName = (name: string): boolean => wordsOf(name).some(isDateWord);
export const isCountName = vocabulary(
  names(
    "admissions|new admissions|admitted|hospital admissions|hospitalisations|hospitalizations|hospitalized count|" +
      "inpatients|new in|patients|count|value|بستری|بستری جدید|پذیرش|تعداد",
  ),
);
const isSeverityName = vocabulary(names("mild|moderate|severe|critical|خفیف|متوسط|شدید"));
export const isSeverityColumnName = vocabulary(names("severity|شدت"));
export const isDistrictName = vocabulary(
  names("district|district id|district name|borough|region|province|county|zone|dep|code|id|منطقه|استان|شهرستان"),
);

export const isKnownName = (name: string): boolean =>
  [isDateName, isCountName, isSeverityName, isSeverityColumnName, isDistrictName].some((is) => is(name));

const isWrittenDate = (cell: Cell): boolean => isDate(cell) && !isNumber(cell);

/** Turns a table with a column for each date into one with a row for each. Other tables come back as they are. */
export function withDatesInRows(table: Table): Table {
  const indexes = [...table.columns.keys()];
  const dates = indexes.filter((index) => isDate(table.columns[index]));
  if (dates.length === 0 || dateColumns(table).some((index) => isDateName(table.columns[index]))) return table;
  if (dates.length === 1 || dateColumns(table).some((index) => shareOfColumn(table, index, isWrittenDate) > 0)) {
    throw refusal("noHeader", {}, { file: table.file });
  }
  const labels = indexes.filter((index) => !isDate(table.columns[index]));
  return {
    file: table.file,
    delimiter: table.delimiter,
    columns: [...labels.map((index) => table.columns[index]), "date", "admissions"],
    rows: table.rows.flatMap(({ number, cells }) =>
      dates.map((date) => ({
        number,
        cells: [...labels.map((index) => cells[index]), table.columns[date], cells[date]],
      })),
    ),
  };
}

/** Bare numbers count as dates only under a name such as "date", or where nothing else is a date. */
function dateColumns(table: Table): number[] {
  const dated = [...table.columns.keys()].filter((index) => shareOfColumn(table, index, isDate) >= MOSTLY);
  const sure = dated.filter(
    (index) => isDateName(table.columns[index]) || shareOfColumn(table, index, isWrittenDate) >= MOSTLY,
  );
  return sure.length > 0 ? sure : dated;
}

export interface Dates {
  column: number;
  days: Map<Cell, number>;
}

/** The date column. Several are fine where they agree, as with the same days in two calendars. */
export function findDates(table: Table, options: AdmissionsOptions): Dates {
  const { file, rows, columns } = table;
  const read = (column: number): Dates => {
    const cells = rows.map((row) => row.cells[column]);
    return { column, days: readDates(cells, options, { file, column: columns[column] }) };
  };
  if (options.dateColumn !== undefined) return read(columnIndex(table, options.dateColumn));

  const found = dateColumns(table);
  if (found.length === 0) throw refusal("noDateColumn", { columns: listed(columns) }, { file });
  const varying = found.filter((column) => rows.some(({ cells }) => cells[column] !== rows[0].cells[column]));
  const candidates = varying.length > 0 ? varying : found;
  if (candidates.length === 1) return read(candidates[0]);

  const readings = candidates.flatMap((column) => {
    try {
      return [read(column)];
    } catch (error) {
      if (error instanceof Question) return [];
      throw error;
    }
  });
  const best = minBy(readings, ({ days }) => -days.size);
  const agrees = ({ column, days }: Dates): boolean =>
    rows.filter(({ cells }) => days.get(cells[column]) === best?.days.get(cells[best.column])).length >=
    0.95 * rows.length;
  if (best && readings.length === candidates.length && readings.every(agrees)) return best;
  const choices = candidates.map((column) => columns[column]);
  throw new Question("dateColumn", choices, notice("askDateColumn", {}, { file }));
}

/** The columns that may hold counts. */
export function countColumns(table: Table): string[] {
  const dates = dateColumns(table);
  return table.columns.filter(
    (name, index) => !dates.includes(index) && !isDistrictName(name) && shareOfColumn(table, index, isNumber) >= MOSTLY,
  );
}

/** With no series named: the columns named after severities, the only column of numbers, or the one of admissions. */
export function evidentSeries(table: Table, { study, parts = [] }: AdmissionsOptions): SeriesSource[] {
  const columns = countColumns(table).filter((name) => !parts.some(({ column }) => nameKey(column) === nameKey(name)));
  const isSeverity = study ? vocabulary(study.severities.map(({ id }) => id)) : isSeverityName;
  const severities = columns.filter(isSeverity);
  const totals = columns.length === 1 ? columns : columns.filter(isCountName);
  // Beside a total, a lone severity may be inside it or apart from it.
  if (severities.length > 1 || (severities.length === 1 && columns.length === 1)) {
    return severities.map((column) => ({ name: study ? column : column.toLowerCase(), column }));
  }
  if (totals.length !== 1 || severities.length > 0) return [];
  return [{ name: study?.severities[0].id ?? totals[0].toLowerCase(), column: totals[0] }];
}
