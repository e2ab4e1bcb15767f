/** Finds the table in a sheet: its header under any titles, and its rows above any footnotes. */
import { minBy, range } from "es-toolkit";
import type { Notice } from "@/lib/errors";
import { finder } from "../names";
import { listed, notice, refusal } from "../notices";
import { type Cell, cleanCell, isMissing, type Row, type Sheet, type Table } from "./cells";
import { isDate } from "./dates";
import { isNumber } from "./numbers";

const SEARCHED_ROWS = 60;
const UNITS_LABEL = /^(?:units?|text|name|code|واحد):?$/i;
const FOOTNOTE = /^(?:[*†‡]|# |(?:notes?|nota\d*|sources?|fuente|quelle|منبع|توضیحات|توضیح) ?:)/i;

const isValue = (cell: Cell): boolean => cell !== "" && (isNumber(cell) || isDate(cell));
const hasValue = ({ cells }: Row): boolean => cells.some(isValue);
const filled = ({ cells }: Row): number => cells.filter((cell) => cell !== "").length;

/** A header is about as wide as the rows under it. Of such rows, the one with the most known names wins. */
function headerIndex(rows: Row[], isKnown: (name: string) => boolean): number {
  const head = rows.slice(0, SEARCHED_ROWS);
  const widths = head.filter(hasValue).map(filled);
  const usual = widths.sort((a, b) => a - b)[Math.floor(widths.length / 2)] ?? Math.max(...head.map(filled));
  // A matrix leaves its corner blank.
  const width = (row: Row): number => filled(row) + Number(row.cells[0] === "" && filled(row) > 1);
  const wide = range(head.length).filter((index) => width(head[index]) >= Math.max(Math.min(usual, 2), 0.7 * usual));
  const merit = (index: number): number => {
    const { cells } = head[index];
    const known = new Set(cells.filter((cell) => typeof cell === "string" && isKnown(cell))).size;
    // Dates or numbered districts can head columns, but only in the first wide row.
    if (hasValue(head[index])) return index === wide[0] ? known : -1;
    return head.slice(index + 1, index + 3).some(hasValue) || known > 0 ? known + 0.5 : -1;
  };
  return minBy(wide, (index) => -merit(index)) ?? 0;
}

/** Names that repeat take the group name above them, as in "North mild", or else a number. */
function columnNames(header: Row, above: Row | undefined, width: number): string[] {
  const written = range(width).map((index) => String(header.cells[index] ?? ""));
  const taken = new Set<string>();
  let group = "";
  return written.map((name, index) => {
    const over = String(above?.cells[index] ?? "");
    group = over || group;
    const repeats = written.indexOf(name) !== written.lastIndexOf(name);
    const base = name === "" ? over || `(${index + 1})` : repeats && group ? `${group} ${name}` : name;
    const distinct = taken.has(base) ? `${base} (${index + 1})` : base;
    taken.add(distinct);
    return distinct;
  });
}

/** It has words over the numbers, and no label of its own: a first row of data with a bad value must not pass for it. */
function isUnitsRow(row: Row, next: Row | undefined): boolean {
  const words = row.cells.flatMap((cell, index) =>
    isMissing(cell) ? [] : [{ text: String(cell), under: next?.cells[index] ?? "" }],
  );
  const isUnit = ({ text, under }: (typeof words)[number]): boolean =>
    /^[[(].*[\])]$/.test(text) || UNITS_LABEL.test(text) || (isValue(under) && !/^#|\d\d|^\d|\s\d/.test(text));
  return !hasValue(row) && words.length > 0 && words.every(isUnit);
}

function filledRows({ cells }: Sheet): Row[] {
  return cells
    .map((row, index) => ({ number: index + 1, cells: row.map(cleanCell) }))
    .filter((row) => !row.cells.every(isMissing));
}

export function findTable(
  sheet: Sheet,
  file: string,
  isKnown: (name: string) => boolean,
  headerRow?: number,
): { table: Table; notes: Notice[] } {
  const all = filledRows(sheet);
  if (all.length === 0) throw refusal("emptyFile", {}, { file });
  const start = headerRow ? all.findIndex(({ number }) => number === headerRow) : headerIndex(all, isKnown);
  if (start < 0) throw refusal("emptyHeader", {}, { file, row: headerRow });
  const header = all[start];
  const body = all.slice(start + 1);
  const units = body.length > 0 && isUnitsRow(body[0], body[1]) ? body.shift() : undefined;

  const last = body.findLastIndex(hasValue);
  const isAside = (row: Row, index: number): boolean =>
    (last >= 0 && index > last && filled(row) === 1) ||
    (FOOTNOTE.test(String(row.cells[0])) && (!hasValue(row) || filled(row) < filled(header) / 2)) ||
    row.cells.every((cell, column) => cell === header.cells[column]);
  const asides = new Set(body.filter(isAside));
  const rows = body.filter((row) => !asides.has(row));
  if (rows.length === 0) throw refusal("noRows", {}, { file, row: header.number });

  const extent = ({ cells }: Row): number => cells.findLastIndex((cell) => cell !== "") + 1;
  // A text row longer than the header has a stray separator, so its cells are not under their names.
  const shifted = rows.find((row) => extent(row) > header.cells.length && hasValue(row));
  if (shifted) {
    throw refusal("raggedRow", { cells: extent(shifted), columns: header.cells.length }, { file, row: shifted.number });
  }
  const width = rows.reduce((most, row) => Math.max(most, Math.min(extent(row), header.cells.length)), extent(header));
  for (const row of rows) {
    if (row.cells.length !== width) row.cells = range(width).map((index) => row.cells[index] ?? "");
  }

  const skipped = [...all.slice(0, start), ...(units ? [units] : []), ...asides].map(({ number }) => number);
  const above = all[start - 1]?.number === header.number - 1 && filled(all[start - 1]) > 1 ? all[start - 1] : undefined;
  const columns = columnNames(header, above, width);
  return {
    table: { file, columns, units: units?.cells.map(String), rows, delimiter: sheet.delimiter },
    notes: skipped.length > 0 ? [notice("skippedRows", { count: skipped.length, rows: listed(skipped) })] : [],
  };
}

export function columnIndex({ columns, file }: Table, name: string): number {
  const index = finder([...columns.keys()], (each) => columns[each])(name);
  if (index === undefined) throw refusal("noSuchColumn", { name, columns: listed(columns) }, { file });
  return index;
}

/** The share of a column's filled cells that pass, judged on an even sample; 0 for an empty column. */
export function shareOfColumn({ rows }: Table, column: number, passes: (cell: Cell) => boolean): number {
  const cells = rows.map((row) => row.cells[column]).filter((cell) => !isMissing(cell));
  const step = Math.ceil(cells.length / 200);
  const sample = cells.filter((_, index) => index % step === 0);
  return sample.length === 0 ? 0 : sample.filter(passes).length / sample.length;
}
