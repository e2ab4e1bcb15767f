/** A workbook's numbers stay numbers. Everything else is text, and a blank is "". */
export type Cell = string | number;

export interface Sheet {
  name: string;
  cells: Cell[][];
  /** The separator, for a text file. */
  delimiter?: string;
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
  /** What a row of units under the header says, by column. */
  units?: string[];
  /** Each has one cell for each column. */
  rows: Row[];
  delimiter?: string;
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
