/** A workbook's numbers stay numbers. Everything else is text, and a blank is "". */
export type Cell = string | number;

export interface Sheet {
  name: string;
  cells: Cell[][];
  /** The separator, for a text file. */
  delimiter?: string;
  /** Counted from 1. */
  hiddenRows?: number[];
  hidden?: boolean;
  /** The workbook counts its days from 1904, and not from 1900. */
  date1904?: boolean;
}

export interface Row {
  /** Counted from 1, as a spreadsheet shows it. */
  number: number;
  cells: Cell[];
}

export interface Table {
  file: string;
  /** Distinct, and never blank. */
  columns: string[];
  /** What a row of units or of HXL tags under the header says, by column. */
  units?: string[];
  /** In a header of two rows, what the lower one says, by column. */
  subheadings?: string[];
  /** The text above the header. */
  titles?: string[];
  /** The columns that the last one was put together from, as a date from its year, month and day. */
  dateParts?: number[];
  /** The name given to a column of counts that the file did not name, as when its dates run along the top. */
  unnamedCounts?: string;
  /** Each row is one patient, and the last column holds a 1 for it. */
  countsRows?: boolean;
  /** Each has one cell for each column. */
  rows: Row[];
  delimiter?: string;
  date1904?: boolean;
}

const MISSING = /^(?:|n\/?a|n\.a\.|nan|null|none|nd|n\.d\.|#n\/a|[-–—.?:]|\.\.\.?|…|نامشخص)$/i;

/** Blank, or a usual mark for "not reported". 0 is a value. */
export function isMissing(cell: Cell): boolean {
  return typeof cell === "string" && MISSING.test(cell);
}

/** Drops stray spaces and control characters, and the apostrophe that keeps a formula-like text as text. */
export function cleanCell(cell: Cell): Cell {
  if (typeof cell === "number" || /^[\w./-]*$/.test(cell)) return cell;
  return cell
    .replace(/\u001b\[[\d;]*m|[\0-\x08\x0e-\x1f\u200b\u200e\u200f\u202a-\u202e\ufeff\p{Surrogate}]/gu, "")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^'(?=[=+\-@])/, "")
    .normalize("NFC");
}

/** Stands in a cell whose formula was saved with no result, so that it is not taken for a blank. */
export const uncachedFormula = (address: string): string => `#FORMULA in ${address}`;
export const isUncachedFormula = (cell: Cell): boolean => typeof cell === "string" && cell.startsWith("#FORMULA in ");

/** A column's name with its unit or tag. */
export function headingOf({ columns, units }: Table, column: string): string {
  return `${column} ${units?.[columns.indexOf(column)] ?? ""}`;
}

/** A column's name without the group above it. */
export function subheadingOf({ columns, subheadings }: Table, column: string): string {
  return subheadings?.[columns.indexOf(column)] || column;
}

/** The table with one more column, at its end. */
export function withColumn(table: Table, name: string, cellOf: (row: Row) => Cell): Table {
  const { columns, rows } = table;
  return {
    ...table,
    columns: [...columns, columns.includes(name) ? `${name} (${columns.length + 1})` : name],
    rows: rows.map((row) => ({ ...row, cells: [...row.cells, cellOf(row)] })),
  };
}
