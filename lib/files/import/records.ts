/** A table's rows as the values of their mapped fields, each row with its own faults. */
import { InputError, type Notice } from "@/lib/errors";
import type { NoticeValues } from "@/lib/notices";
import { MAX_AMOUNT, type Study } from "@/lib/study/schema";
import { isTotalLabel, type Named, nameKey, placeFinder, severityFinder, wordsOf } from "../names";
import { listed, notice, type NoticeKey } from "../notices";
import type { DecimalMark } from "../formats/options";
import { type Cell, isMissing, isUncachedFormula, type Row, type Table } from "../formats/table/cells";
import { columnIndex } from "../formats/table/find-table";
import { angleOf, isOpenClock, minutesOf } from "../formats/table/quantities";
import { isNumber, numberReader } from "../formats/table/numbers";
import type { Field } from "./fields";
import type { Mapping, RowOutcome } from "./types";
import { booleanOf, meansNoRoute, optionOf, statusOf, temporaryOf } from "./words";

export interface SourceRecord {
  row: number;
  /** Blanks are left out. */
  values: Map<string, unknown>;
  problems: Notice[];
}

export interface Reading {
  table: Table;
  study: Study;
  fields: Field[];
  mapping: Mapping;
  decimal?: DecimalMark;
}

class CellFault {
  constructor(
    readonly key: NoticeKey,
    readonly values: NoticeValues = {},
  ) {}
}

/** Gives `undefined` for a blank, and a `CellFault` for what the field cannot hold. */
type CellReader = (cell: Cell) => unknown;

function checked(
  value: number,
  { min = 0, max = MAX_AMOUNT, positive, integer }: Field["rules"] = {},
): number | CellFault {
  if (Number.isNaN(value)) return new CellFault("notNumber");
  if (value < 0 && min === 0) return new CellFault("negative");
  if (positive && value <= 0) return new CellFault("notPositive");
  if (value < min || value > max) return new CellFault("outOfRange", { min, max });
  return integer && !Number.isInteger(value) ? new CellFault("notWhole") : value;
}

/** A duration or an angle that is written with its own unit, in the study's unit. */
function measureOf(cell: Cell, { name, kind, units }: Field, unit?: string): number | CellFault | undefined {
  if (units?.usual === "minutes") {
    return unit === "minutes" && isOpenClock(cell) ? new CellFault("openClock") : minutesOf(cell, unit === "seconds");
  }
  const angle = kind === "coordinate" ? angleOf(cell) : undefined;
  return angle?.axis && angle.axis !== name ? new CellFault("otherAxis") : angle?.degrees;
}

function numbersReader({ table, study, decimal }: Reading, field: Field, columns: number[], unit?: string): CellReader {
  const read = numberReader(table, columns, field.kind ?? "amount", decimal);
  const factor = unit === undefined ? 1 : (field.units?.factors[unit] ?? 1);
  // A latitude past the pole is judged with its longitude, as the two may be swapped.
  const rules = field.kind === "coordinate" ? { min: -180, max: 180 } : field.rules;
  const one = (value: number): number | CellFault =>
    checked(factor === 1 ? value : Number((value * factor).toPrecision(12)), rules);
  return (cell) => {
    if (field.nullable && meansNoRoute(cell)) return null;
    if (field.perPeriod && typeof cell === "string" && /^\[|;/.test(cell)) {
      const parts = cell.startsWith("[")
        ? cell
            .slice(1, -1)
            .split(",")
            .map((part) => parseFloat(part))
        : cell.split(/ ?; ?/);
      const values = parts.map((part) => one(read(part) ?? NaN));
      if (values.length !== study.periods) return new CellFault("notEachPeriod", { periods: study.periods });
      return values.find((value) => value instanceof CellFault) ?? values;
    }
    const value = read(cell);
    const measure = Number.isNaN(value) ? measureOf(cell, field, unit) : undefined;
    if (measure !== undefined) return measure instanceof CellFault ? measure : checked(measure, rules);
    return value === null ? undefined : one(value);
  };
}

/** Severities with any separator between them, or the workbook's JSON with a list for each period. */
function admitsReader({ severities, periods }: Study): CellReader {
  const find = severityFinder(severities);
  const unknown = new CellFault("notSeverities", { known: listed(severities.map(({ id }) => id)) });
  const listOf = (text: string): string[] | undefined => {
    const ids = text.split(/[[\]",;|،+]/).flatMap((name) => (name.trim() ? [find(name.trim())?.id] : []));
    return ids.includes(undefined) ? undefined : (ids as string[]);
  };
  return (cell) => {
    const text = String(cell);
    if (isTotalLabel(text) && !find(text)) return severities.map(({ id }) => id);
    if (/^none$/i.test(text)) return [];
    if (!text.startsWith("[[")) return isMissing(cell) ? undefined : (listOf(text) ?? unknown);
    const lists = text.split(/\], ?\[/).map(listOf);
    if (lists.length !== periods) return new CellFault("notEachPeriod", { periods });
    return lists.includes(undefined) ? unknown : lists;
  };
}

export function cellReader(reading: Reading, field: Field, columns: number[]): CellReader {
  const choice =
    (meaningOf: (cell: Cell) => unknown, key: NoticeKey, values?: NoticeValues): CellReader =>
    (cell) =>
      isMissing(cell) ? undefined : (meaningOf(cell) ?? new CellFault(key, values));
  switch (field.type) {
    case "number":
      return numbersReader(reading, field, columns, reading.mapping[field.name]?.unit);
    case "boolean":
      return choice(booleanOf, "notYesOrNo");
    case "choice":
      return choice(optionOf(field.options), "notOption", { known: listed(field.options ?? []) });
    case "temporary":
      return choice(temporaryOf, "notYesOrNo");
    case "status":
      return choice(statusOf, "notStatus");
    case "admits":
      return admitsReader(reading.study);
    case "text":
      // "NA" may be a name.
      return (cell) => (cell === "" ? undefined : String(cell));
  }
}

export function readCell(record: SourceRecord, field: string, read: CellReader, cell: Cell, column: string): void {
  const value = isUncachedFormula(cell) ? new CellFault("uncachedFormula") : read(cell);
  if (value instanceof CellFault) record.problems.push(notice(value.key, { ...value.values, value: cell }, { column }));
  else if (value !== undefined) record.values.set(field, value);
}

const isSubtotalLabel = (label: string): boolean => {
  const words = wordsOf(label);
  return (
    words.length > 1 && (/^(?:sub)?total$/.test(words[words.length - 1]) || /^(?:جمع|مجموع|subtotal)$/.test(words[0]))
  );
};

/** Leaves out the rows labelled "Total", "Upland total" or the like. */
export function withoutTotals(rows: Row[], labelColumns: number[], notes: Notice[]): Row[] {
  const isTotal = ({ cells }: Row): boolean => {
    const first = cells.find((cell) => cell !== "");
    const labels = labelColumns.map((column) => cells[column]).filter((cell) => cell !== "");
    return (labels.length > 0 ? labels : [first]).some(
      (cell) => typeof cell === "string" && !isNumber(cell) && (isTotalLabel(cell) || isSubtotalLabel(cell)),
    );
  };
  const totals = new Set(rows.filter(isTotal));
  if (totals.size === 0 || totals.size === rows.length) return rows;
  notes.push(notice("skippedRows", { count: totals.size, rows: listed([...totals].map(({ number }) => number)) }));
  return rows.filter((row) => !totals.has(row));
}

export function readRecords(reading: Reading, notes: Notice[]): SourceRecord[] {
  const { table, fields, mapping } = reading;
  const mapped = fields.flatMap((field) => {
    const { column, unit } = mapping[field.name] ?? {};
    if (column === undefined) return [];
    if (field.units && unit === undefined)
      throw new InputError(
        notice("askUnit", { name: column, field: field.name, units: listed(Object.keys(field.units.factors)) }),
      );
    const index = columnIndex(table, column);
    return [{ field, column, index, read: cellReader(reading, field, [index]) }];
  });
  const labels = mapped
    .filter(({ field }) => field.type === "text" && field.name !== "scenario")
    .map(({ index }) => index);
  return withoutTotals(table.rows, labels, notes).map(({ number, cells }) => {
    const record: SourceRecord = { row: number, values: new Map(), problems: [] };
    for (const { field, column, index, read } of mapped) readCell(record, field.name, read, cells[index], column);
    return record;
  });
}

/** Notes that a needed value is blank, unless its cell is already at fault. */
export function requireValue(record: SourceRecord, field: string, mapping: Mapping): void {
  const column = mapping[field]?.column;
  if (column !== undefined && record.problems.some(({ values }) => values?.column === column)) return;
  record.problems.push(column === undefined ? notice("noColumnFor", { field }) : notice("blank", {}, { column }));
}

export function rejected({ row, problems }: SourceRecord, label: string): RowOutcome {
  return { row, label, outcome: "rejected", problems };
}

/** Gives each row the id of the item that it names, or a new one. A row with no name, or a repeated one, is at fault. */
export function withIds(records: SourceRecord[], items: Named[]): (SourceRecord & { id: string })[] {
  const find = placeFinder(items);
  const seen = new Map<string, number>();
  return records.map((record) => {
    const name = (record.values.get("id") ?? record.values.get("name")) as string | undefined;
    if (name === undefined || name === "__proto__") return { ...record, id: "", problems: [notice("noIdentity")] };
    const id = find(name)?.id ?? name;
    const other = seen.get(nameKey(id));
    if (other) record.problems.push(notice("duplicate", { id, other }));
    else seen.set(nameKey(id), record.row);
    return { ...record, id };
  });
}
