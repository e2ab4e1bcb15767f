import Papa from "papaparse";

/** Text that a spreadsheet would take for a formula gets an apostrophe before it, which the importer takes off. */
export function writeCsv(rows: (string | number)[][]): string {
  return `${Papa.unparse(rows, { newline: "\n", escapeFormulae: /^[=+\-@\t\r]/ })}\n`;
}
