/** Finds an admissions table's dates, wherever it has them: in one column, in several, or along the top. */
import { minBy } from "es-toolkit";
import { dayOfIso } from "@/lib/days";
import { hasWord, names, plainDigits, vocabulary } from "../names";
import { listed, notice, Question, refusal } from "../notices";
import { type Cell, isMissing, type Table, withColumn } from "../formats/table/cells";
import { isDate, isWeek, monthOf, readDates } from "../formats/table/dates";
import { columnIndex, shareOfColumn } from "../formats/table/find-table";
import { isNumber } from "../formats/table/numbers";
import type { AdmissionsOptions } from "./options";
import { isDateName, isSeverityName, isVintageName, saysAdmissions } from "./words";

export const MOSTLY = 0.6;
/** Later years are those of another calendar, such as Nepal's. */
const FAR_FUTURE = dayOfIso("2060-01-01");

const isYearName = hasWord("year|yr|isoyear|epiyear|jahr|année|año|ano|anno|سال");
const isMonthName = hasWord("month|monat|mois|mes|mese|ماه");
const isWeekName = hasWord("week|wk|isoweek|epiweek|yearweek|woche|kw|semaine|semana|settimana|uge|هفته");
const isDayName = vocabulary(names("day|day of month|dd|tag|jour|día|giorno|روز"));
export const isDatePartName = (name: string): boolean =>
  [isYearName, isMonthName, isWeekName, isDayName].some((is) => is(name));

const isWrittenDate = (cell: Cell): boolean => isDate(cell) && !isNumber(cell);
/** Some programs write the year 2022 as 2022.0. */
const textOf = (cell: Cell): string =>
  plainDigits(String(cell)).replace(/^\d+\.(?:0+|\d+e\+?\d+)$/i, (number) => String(Number(number)));

/** Bare numbers count as dates only under a name such as "date", or where nothing else is a date. */
export function dateColumns(table: Table): number[] {
  const dated = [...table.columns.keys()].filter((index) => shareOfColumn(table, index, isDate) >= MOSTLY);
  const sure = dated.filter(
    (index) => isDateName(table.columns[index]) || shareOfColumn(table, index, isWrittenDate) >= MOSTLY,
  );
  return sure.length > 0 ? sure : dated;
}

/** A heading that is a date, perhaps with the name under it in a second row of headings. */
function datedHeading(name: string): { date: string; under?: string } | undefined {
  if (isDate(name)) return { date: name };
  const [, date, under] = /^(\S+) (\D+)$/.exec(name) ?? [];
  return date && isWrittenDate(date) ? { date, under } : undefined;
}

function withDatesInRows(table: Table): Table {
  const headings = table.columns.map(datedHeading);
  const dates = headings.flatMap((heading, index) => (heading ? [{ ...heading, index }] : []));
  if (dates.length === 0 || dateColumns(table).some((index) => isDateName(table.columns[index]))) return table;
  if (dates.length === 1 || dateColumns(table).some((index) => shareOfColumn(table, index, isWrittenDate) > 0)) {
    throw refusal("noHeader", {}, { file: table.file });
  }
  const labels = [...headings.keys()].filter((index) => !headings[index]);
  const unders = dates.flatMap(({ under }) => under ?? []);
  const extra = unders.length === 0 ? [] : [unders.some(isSeverityName) ? "severity" : "heading"];
  return {
    file: table.file,
    delimiter: table.delimiter,
    titles: table.titles,
    unnamedCounts: "admissions",
    columns: [...labels.map((index) => table.columns[index]), ...extra, "date", "admissions"],
    rows: table.rows.flatMap(({ number, cells }) =>
      dates.map(({ date, under = "", index }) => ({
        number,
        cells: [...labels.map((label) => cells[label]), ...extra.map(() => under), date, cells[index]],
      })),
    ),
  };
}

/** `2022-09`, `202209` or `9/2022`: a year, and the number of a week or a month. */
function yearAndNumber(cell: Cell): [year: string, number: string] | undefined {
  const [, year, number] = /^((?:19|20)\d\d)(?:[-/_ ]|(?=\d\d$))(\d\d?)$/.exec(textOf(cell)) ?? [];
  if (year) return [year, number];
  const turned = /^(\d\d?)[-/_ ]((?:19|20)\d\d)$/.exec(textOf(cell));
  return turned ? [turned[2], turned[1]] : undefined;
}

const isMonthOfYear = (cell: Cell): boolean =>
  /^\d{4} ?Q[1-4]$/i.test(textOf(cell)) ||
  monthOf(/^(\p{L}+)\.?[- ]\d{2,4}$/u.exec(textOf(cell))?.[1] ?? "") !== undefined;

/** Makes one column of dates out of year, month and day, out of year and week, or out of weeks written as numbers. */
function withDatesInOneColumn(table: Table, options: AdmissionsOptions): Table {
  const { columns, rows, file } = table;
  const find = (isName: (name: string) => boolean, fits: (cell: Cell) => boolean): number =>
    columns.findIndex((name, index) => isName(name) && shareOfColumn(table, index, fits) >= MOSTLY);
  const isSmall = (cell: Cell): boolean => /^\d\d?$/.test(textOf(cell));
  const hasDays = dateColumns(table).some(
    (index) =>
      !isVintageName(columns[index]) &&
      (isDateName(columns[index]) || shareOfColumn(table, index, isWrittenDate) > 0) &&
      rows.some(({ cells }) => rows.length === 1 || cells[index] !== rows[0].cells[index]),
  );
  if (hasDays) return table;

  const year = find(isYearName, (cell) => /^(\d\d){1,2}$/.test(textOf(cell)));
  const month = find(isMonthName, (cell) => isSmall(cell) || monthOf(String(cell)) !== undefined);
  const [day, week] = [find(isDayName, isSmall), find(isWeekName, (cell) => /^\D{0,5}\d\d?$/.test(textOf(cell)))];
  const joined = (parts: number[], join: (texts: string[]) => string): Table => ({
    ...withColumn(table, parts.map((index) => columns[index]).join(" + "), ({ cells }) => {
      const texts = parts.map((index) => textOf(cells[index]));
      return texts.every((text) => !isMissing(text)) ? join(texts) : texts.join(" ").trim();
    }),
    dateParts: parts,
  });
  if (year >= 0 && month >= 0 && day >= 0) {
    return joined([year, month, day], ([y, m, d]) => `${y}-${monthOf(m) ?? m}-${d}`);
  }
  if (year >= 0 && week >= 0) return joined([year, week], ([y, w]) => `${y}-W${w.replace(/^\D+(?=\d)/, "")}`);

  const numbered = find(
    () => true,
    (cell) => yearAndNumber(cell) !== undefined,
  );
  const isPastDecember = (cell: Cell): boolean => Number(yearAndNumber(cell)?.[1]) > 12;
  if (
    numbered >= 0 &&
    (options.weeks || isWeekName(columns[numbered]) || shareOfColumn(table, numbered, isPastDecember))
  ) {
    const asWeek = (cell: Cell): Cell => yearAndNumber(cell)?.join("-W") ?? cell;
    return {
      ...table,
      rows: rows.map((row) => ({ ...row, cells: row.cells.with(numbered, asWeek(row.cells[numbered])) })),
    };
  }
  const monthly = [find(() => true, isMonthOfYear), year >= 0 ? month : -1, numbered].find((index) => index >= 0);
  if (monthly === undefined || dateColumns(table).length > 0) return table;
  throw refusal("monthly", {}, { file, column: columns[monthly] });
}

/** The table with a row for each date, and that date in one cell. */
export function withPlainDates(table: Table, options: AdmissionsOptions): Table {
  return withDatesInOneColumn(withDatesInRows(table), options);
}

export interface Dates {
  column: number;
  days: Map<Cell, number>;
  /** The cells name weeks, and each day is the first of its week. */
  areWeeks: boolean;
}

/** The columns that may hold the day of admission, without those that are plainly something else. */
function candidatesOf(table: Table): number[] {
  const { rows, columns, countsRows } = table;
  const preferences = [
    (column: number) => !isVintageName(columns[column]),
    (column: number) => rows.some(({ cells }) => cells[column] !== rows[0].cells[column]),
    (column: number) => shareOfColumn(table, column, isWeek) < MOSTLY,
    (column: number) => Boolean(countsRows) && saysAdmissions(columns[column]),
  ];
  return preferences.reduce((left, prefers) => (left.some(prefers) ? left.filter(prefers) : left), dateColumns(table));
}

function chooseDates(table: Table, options: AdmissionsOptions): Dates {
  const { file, rows, columns } = table;
  const read = (column: number): Dates => {
    const cells = rows.map((row) => row.cells[column]);
    const days = readDates(cells, { ...options, date1904: table.date1904 }, { file, column: columns[column] });
    return { column, days, areWeeks: days.size > 0 && [...days.keys()].every(isWeek) };
  };
  if (options.dateColumn !== undefined) {
    const column = columnIndex(table, options.dateColumn);
    if (!table.dateParts?.includes(column)) return read(column);
  }

  const candidates = candidatesOf(table);
  const period = rows[0].cells.find((cell) => /^\d{4}(?:BiW\d\d?|\d\dB|S[12]|April|July|Oct)$/.test(String(cell)));
  if (period) throw refusal("longPeriods", { value: period }, { file });
  if (candidates.length === 0) throw refusal("noDateColumn", { columns: listed(columns) }, { file });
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

/** The date column. Several are fine where they agree, as with the same days in two calendars. */
export function findDates(table: Table, options: AdmissionsOptions): Dates {
  const dates = chooseDates(table, options);
  const far = [...dates.days].filter(([, day]) => day >= FAR_FUTURE);
  if (far.length > dates.days.size / 2 && options.calendar !== "gregorian") {
    const where = { file: table.file, column: table.columns[dates.column] };
    throw new Question("calendar", ["gregorian"], notice("askFarFuture", { value: far[0][0] }, where));
  }
  return dates;
}
