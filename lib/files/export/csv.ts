import Papa from "papaparse";
import type { Cell } from "../table/cells";

/** Text that a spreadsheet would take for a formula gets an apostrophe before it, which the importer takes off. */
export function writeCsv(rows: Cell[][]): string {
  return `${Papa.unparse(rows, { newline: "\n", escapeFormulae: /^[=+\-@\t\r]/ })}\n`;
}

/** Excel reads a CSV file as UTF-8 only if it starts with the mark. */
export const forExcel = (csv: string): string => `\ufeff${csv}`;
