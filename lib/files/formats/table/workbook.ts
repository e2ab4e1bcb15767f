/** A workbook to cells: .xlsx, .xls and .ods, and the web pages and XML that some systems save as .xls. */
import type { CellObject, ParsingOptions, Range, WorkSheet } from "@e965/xlsx";
import { isoOfDay } from "@/lib/days";
import { isInputError, messageOf } from "@/lib/errors";
import { formatOf } from "../format-of";
import { assertTableSize, MAX_CELLS } from "../../limits";
import { refusal } from "../../notices";
import { type Cell, type Sheet, uncachedFormula } from "./cells";
import { SERIAL_OF_1970 } from "./dates";
import { checkedArchive, checkOdsSheets } from "./workbook-parts";

type Library = typeof import("@e965/xlsx");

const DAY_SECONDS = 86_400;
const LAST_SERIAL = 2_958_465;
const [LAST_SHEET_ROW, LAST_SHEET_COLUMN] = [2 ** 20, 2 ** 14];

function clockOf(days: number): string {
  const seconds = Math.round(days * DAY_SECONDS);
  const rest = [Math.floor(seconds / 60) % 60, seconds % 60].map((part) => String(part).padStart(2, "0"));
  return [Math.floor(seconds / 3600), ...rest].join(":");
}

/** A number is a date or a duration only by its format. */
function cellReader({ SSF, utils }: Library, date1904 = false): (cell: CellObject, r: number, c: number) => Cell {
  const kinds = new Map<string, "date" | "duration" | "number">();
  const kindOf = (format: string): string => {
    const hasDays = (): boolean => /[dy]|mmm/i.test(format.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ""));
    if (!kinds.has(format)) kinds.set(format, !SSF.is_date(format) ? "number" : hasDays() ? "date" : "duration");
    return kinds.get(format) as string;
  };
  return ({ t: type, v: value, f: formula, z: format }, r, c) => {
    if (type === "z" || value === undefined) return formula ? uncachedFormula(utils.encode_cell({ r, c })) : "";
    if (type === "e") return utils.format_cell({ t: type, v: value }) || "#ERROR!";
    if (value instanceof Date) return Number.isNaN(value.getTime()) ? "#DATE!" : value.toISOString().slice(0, 10);
    if (typeof value !== "number") return String(value);
    if (!Number.isFinite(value)) return "#NUM!";
    const kind = typeof format === "string" ? kindOf(format) : "number";
    if (kind === "number") return value;
    if (value < 0 || value > LAST_SERIAL) return "#DATE!";
    if (kind === "duration") return clockOf(value);
    return isoOfDay(Math.floor(value + 0.5 / DAY_SECONDS) - SERIAL_OF_1970[date1904 ? "from1904" : "from1900"]);
  };
}

/** A merged label belongs to each row and column that it spans. A merged amount, or a title, still stands once. */
function fillMerges(cells: Cell[][], merges: Range[]): void {
  let budget = MAX_CELLS;
  const isLabelColumn = new Set<number>();
  for (const { s: start, e: end } of merges.toSorted((a, b) => a.s.c - b.s.c)) {
    const top = cells[start.r] ?? [];
    const value = top[start.c] ?? "";
    const startsRow = top.findIndex((cell, column) => cell !== "" && !isLabelColumn.has(column)) >= start.c;
    if (value === "" || (typeof value === "number" && !startsRow)) continue;
    if (typeof value === "number") isLabelColumn.add(start.c);
    const isTitle = start.c === 0 && top.every((cell, column) => column === 0 || cell === "");
    const lastColumn = isTitle || typeof value === "number" ? start.c : Math.min(end.c, top.length - 1);
    const lastRow = isTitle && end.c > 0 ? start.r : Math.min(end.r, cells.length - 1);
    for (let row = start.r; row <= lastRow && budget > 0; row++) {
      cells[row].fill(value, start.c, lastColumn + 1);
      budget -= lastColumn + 1 - start.c;
    }
  }
}

function cellsOf(sheet: WorkSheet, read: ReturnType<typeof cellReader>, file: string): Cell[][] {
  const data: (CellObject | undefined)[][] = sheet["!data"] ?? [];
  const isFilled = (cell?: CellObject): boolean => cell !== undefined && (cell.t !== "z" || Boolean(cell.f));
  // Formatted but empty rows may run to the end of the sheet, and no further.
  if (data.length > LAST_SHEET_ROW) assertTableSize(data.length, 1, file);
  let [height, width] = [0, 0];
  data.forEach((row, index) => {
    if (row.length > LAST_SHEET_COLUMN) assertTableSize(1, row.length, file);
    const extent = row.findLastIndex(isFilled) + 1;
    if (extent > 0) [height, width] = [index + 1, Math.max(width, extent)];
  });
  assertTableSize(height, width, file);
  const cells = Array.from({ length: height }, (_, r) => {
    const row = new Array<Cell>(width).fill("");
    data[r]?.forEach((cell, c) => cell && c < width && (row[c] = read(cell, r, c)));
    return row;
  });
  fillMerges(cells, sheet["!merges"] ?? []);
  return cells;
}

/** The library remarks on the console about number formats and records that we do not use, and has no setting for it. */
function quietly<T>(read: () => T): T {
  const { error } = console;
  console.error = (): void => {};
  try {
    return read();
  } finally {
    console.error = error;
  }
}

async function readWith(
  content: Uint8Array | string,
  options: ParsingOptions,
  file: string,
  hiddenRows?: number[][],
): Promise<Sheet[]> {
  const library = await import("@e965/xlsx");
  // Workbooks from before 1997 hold their text in a code page.
  if (typeof content !== "string" && formatOf(content, file) === "xls")
    library.set_cptable(await import("@e965/xlsx/dist/cpexcel.full.mjs"));
  try {
    const settings = { dense: true, cellNF: true, cellText: false, cellHTML: false, ...options };
    const { SheetNames, Sheets, Workbook } = quietly(() => library.read(content, settings));
    const date1904 = Workbook?.WBProps?.date1904;
    const read = cellReader(library, date1904);
    if (SheetNames.length === 0) throw new Error("No sheet");
    return SheetNames.map((name, index) => ({
      name,
      cells: cellsOf(Sheets[name], read, file),
      ...(date1904 && { date1904 }),
      hidden: Boolean(Workbook?.Sheets?.[index]?.Hidden),
      hiddenRows: hiddenRows?.[index] ?? Sheets[name]["!rows"]?.flatMap((row, at) => (row?.hidden ? [at + 1] : [])),
    }));
  } catch (error) {
    if (isInputError(error)) throw error;
    throw refusal(/password|encrypt/i.test(messageOf(error)) ? "lockedWorkbook" : "damagedWorkbook", {}, { file });
  }
}

export async function readWorkbook(bytes: Uint8Array, file: string): Promise<Sheet[]> {
  const format = formatOf(bytes, file);
  if (format === "xls") {
    // The library copies anything but a Buffer, which a browser lacks, into a plain array of one number for each byte.
    return readWith(globalThis.Buffer?.from(bytes) ?? bytes, { type: "array", cellStyles: true }, file);
  }
  const { archive, hiddenRows } = checkedArchive(bytes, file);
  // The library gives hidden rows only with styles, and a formula with no value only as a stub.
  const isXlsx = format === "xlsx";
  return readWith(archive, { type: "array", cellStyles: isXlsx, sheetStubs: isXlsx }, file, hiddenRows);
}

/** A web page's cells stay text, so that its dates and numbers are read like those of a CSV file. */
export function readMarkupWorkbook(text: string, file: string): Promise<Sheet[]> {
  const spans = text.matchAll(/(?:span|Index|Merge\w+)=["']?(\d+)/gi);
  for (const [, span] of spans) assertTableSize(Number(span), 1, file);
  return readWith(text.trimStart(), { type: "string", raw: true }, file, checkOdsSheets(text, file));
}
