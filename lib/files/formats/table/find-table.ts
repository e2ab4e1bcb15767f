/** Finds the table in a sheet: its header under any titles, and its rows above any footnotes. */
import { range } from "es-toolkit";
import type { Notice } from "@/lib/errors";
import { finder } from "../../names";
import { listed, notice, refusal } from "../../notices";
import { type Cell, cleanCell, isMissing, type Row, type Sheet, subheadingOf, type Table, withColumn } from "./cells";
import { columnNames, filled, hasValue, headerIndex, isGroupRow, isUnitsRow, withHeadingsStacked } from "./headers";
import { ownRows, repeats, sectionsOf } from "./sections";

const FOOTNOTE = /^(?:[*†‡]|# |(?:notes?|nota\d*|sources?|fuente|quelle|منبع|توضیحات|توضیح) ?:)/i;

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
  const all = withHeadingsStacked(filledRows(sheet));
  if (all.length === 0) throw refusal("emptyFile", {}, { file });
  const found = headerRow ? all.findIndex(({ number }) => number === headerRow) : headerIndex(all, isKnown);
  if (found < 0) throw refusal("emptyHeader", {}, { file, row: headerRow });
  const start = isGroupRow(all[found], all[found + 1]) ? found + 1 : found;
  const isGrouped = isGroupRow(all[start - 1], all[start]);
  const header = all[start];
  const titles = all.slice(0, isGrouped ? start - 1 : start);
  const body = ownRows(header, all.slice(start + 1), headerRow !== undefined, file);
  const sections = sectionsOf(header, titles.at(-1), body);
  const units = body.length > 0 && isUnitsRow(body[0], body[1]) ? body.shift() : undefined;

  const last = body.findLastIndex(hasValue);
  const isAside = (row: Row, index: number): boolean =>
    (last >= 0 && index > last && filled(row) === 1) ||
    (FOOTNOTE.test(String(row.cells[0])) && (!hasValue(row) || filled(row) < filled(header) / 2)) ||
    repeats(row, header);
  const asides = new Set([...sections.titles, ...body.filter(isAside)]);
  const rows = body.filter((row) => !asides.has(row));
  if (rows.length === 0) throw refusal("noRows", {}, { file, row: header.number });

  const extent = ({ cells }: Row): number => cells.findLastIndex((cell) => cell !== "") + 1;
  // A text row longer than the header has a stray separator, so its cells are not under their names.
  const room = Math.max(header.cells.length, isGrouped ? all[start - 1].cells.length : 0);
  const shifted = rows.find((row) => extent(row) > room && hasValue(row));
  if (shifted) {
    throw refusal("raggedRow", { cells: extent(shifted), columns: header.cells.length }, { file, row: shifted.number });
  }
  const width = rows.reduce((most, row) => Math.max(most, Math.min(extent(row), room)), extent(header));
  for (const row of rows) {
    if (row.cells.length !== width) row.cells = range(width).map((index) => row.cells[index] ?? "");
  }

  const skipped = [...titles, ...(units ? [units] : []), ...asides].map(({ number }) => number).sort((a, b) => a - b);
  const isJustAbove = all[start - 1]?.number === header.number - 1 && filled(all[start - 1]) > 1;
  const table: Table = {
    file,
    columns: columnNames(header, isGrouped || isJustAbove ? all[start - 1] : undefined, isGrouped, width),
    units: units?.cells.map(String),
    subheadings: isGrouped ? header.cells.map(String) : undefined,
    titles: titles.map(({ cells }) => cells.join(" ").trim()),
    rows,
    delimiter: sheet.delimiter,
    date1904: sheet.date1904,
  };
  const isHidden = new Set(sheet.hiddenRows);
  const hidden = rows.map(({ number }) => number).filter((number) => isHidden.has(number));
  return {
    table: sections.titleOf.size > 0 ? withColumn(table, "title", (row) => sections.titleOf.get(row) ?? "") : table,
    notes: [
      ...(skipped.length > 0 ? [notice("skippedRows", { count: skipped.length, rows: listed(skipped) })] : []),
      ...(hidden.length > 0 ? [notice("hiddenRows", { count: hidden.length, rows: listed(hidden) })] : []),
    ],
  };
}

export function columnIndex(table: Table, name: string): number {
  const { columns, file } = table;
  const index = finder(
    [...columns.keys()],
    (each) => columns[each],
    (each) => subheadingOf(table, columns[each]),
  )(name);
  if (index === undefined) throw refusal("noSuchColumn", { name, columns: listed(columns) }, { file });
  return index;
}

/** Each column is judged many times over, and a table may have a million rows. */
const samples = new WeakMap<Row[], Cell[][]>();

function sampleOf(rows: Row[], column: number): Cell[] {
  const cells = rows.map((row) => row.cells[column]).filter((cell) => !isMissing(cell));
  const step = Math.ceil(cells.length / 200);
  return cells.filter((_, index) => index % step === 0);
}

/** The share of a column's filled cells that pass, judged on an even sample; 0 for an empty column. */
export function shareOfColumn({ rows }: Table, column: number, passes: (cell: Cell) => boolean): number {
  const known = samples.get(rows) ?? [];
  samples.set(rows, known);
  const sample = (known[column] ??= sampleOf(rows, column));
  return sample.length === 0 ? 0 : sample.filter(passes).length / sample.length;
}
