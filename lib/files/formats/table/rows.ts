/** A table's rows by their labels. */
import { group } from "d3-array";
import { nameKey, plainDigits } from "../../names";
import { listed, refusal } from "../../notices";
import type { RowFilters } from "../options";
import type { Cell, Row, Table } from "./cells";
import { columnIndex } from "./find-table";

/** A column's distinct labels, and the number of each row's label. Spellings of one name count as one. */
export interface Labels {
  column: number;
  cells: Cell[];
  codes: number[];
}

export function labelsOf(rows: Row[], column: number): Labels {
  const [byCell, byKey] = [new Map<Cell, number>(), new Map<string, number>()];
  const cells: Cell[] = [];
  const codes = rows.map(({ cells: { [column]: cell } }) => {
    if (!byCell.has(cell)) {
      const key = labelKey(cell);
      if (!byKey.has(key)) byKey.set(key, cells.push(cell) - 1);
      byCell.set(cell, byKey.get(key) as number);
    }
    return byCell.get(cell) as number;
  });
  return { column, cells, codes };
}

export const textsOf = ({ cells }: Labels): string[] => cells.map(String);

/** Two columns that split the rows alike, as a code and a name do. */
export function isSameSplit(a: Labels, b: Labels): boolean {
  return a.cells.length === b.cells.length && a.codes.every((code, index) => code === b.codes[index]);
}

/** The texts that every row has in the same column. */
export function commonLabels(rows: Row[]): string[] {
  return rows[0].cells.filter(
    (cell, index): cell is string => typeof cell === "string" && rows.every(({ cells }) => cells[index] === cell),
  );
}

/** The ages "<65" and "65+" differ only in their signs. */
const labelKey = (cell: Cell): string => nameKey(String(cell)) + String(cell).replace(/[^<>≤≥+%]/g, "");

/** The numbers of the labels that a filter's value names: one, or with `1300..1499` all the numbers in that range. */
function labelsNamed(cells: Cell[], value: string): number[] {
  const [, low, high] = /^(\d+) ?\.\. ?(\d+)$/.exec(plainDigits(value))?.map(Number) ?? [];
  const numberOf = (cell: Cell): number => Number(plainDigits(String(cell)) || NaN);
  const inRange = [...cells.keys()].filter((at) => numberOf(cells[at]) >= low && numberOf(cells[at]) <= high);
  if (inRange.length > 0) return inRange;
  const codes = [labelKey, (cell: Cell) => nameKey(String(cell))].map((keyOf) =>
    cells.findIndex((cell) => keyOf(cell) === keyOf(value)),
  );
  return codes.filter((code) => code >= 0).slice(0, 1);
}

/** The rows that the filters keep. Filters that `wereSaved` may name a value which this file happens to lack. */
export function keptRows(table: Table, { where = [], exclude = [] }: RowFilters, wereSaved = false): Row[] {
  let { rows } = table;
  for (const filters of [exclude, where]) {
    for (const [column, conditions] of group(filters, (condition) => columnIndex(table, condition.column))) {
      const { cells, codes } = labelsOf(rows, column);
      const named = new Set(
        conditions.flatMap(({ value }) => {
          const found = labelsNamed(cells, value);
          const at = { file: table.file, column: table.columns[column] };
          if (found.length === 0 && !(wereSaved && (filters === exclude || conditions.length > 1)))
            throw refusal("noSuchValue", { value, values: listed(cells) }, at);
          return found;
        }),
      );
      rows = rows.filter((_, index) => named.has(codes[index]) === (filters === where));
    }
  }
  return rows;
}
