/** An .xlsx workbook to cells. */
import { strFromU8, strToU8, type Unzipped, unzipSync, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { isInputError } from "@/lib/errors";
import { assertTableSize, MAX_FILE_BYTES, MAX_FILE_MEGABYTES, MAX_UNZIP_RATIO } from "../limits";
import { refusal } from "../notices";
import type { Cell, Sheet } from "./cells";

/** A cell that holds something, with its address. */
const FILLED_CELL = /<(?:\w+:)?c\s[^<>]*?\br=["']([A-Z]+)(\d+)["'][^<>]*(?<!\/)>/g;
const ROW = /<(?:\w+:)?row\s[^<>]*?\br=["']([^"'<>]*)/g;
const LAST_SHEET_ROW = 2 ** 20;

const startsWith = (bytes: Uint8Array, mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);

/** Goes by content, not by the file's name. Old and password-protected workbooks are refused here. */
export function isWorkbook(bytes: Uint8Array, file: string): boolean {
  if (startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0])) throw refusal("oldWorkbook", {}, { file });
  return startsWith(bytes, [0x50, 0x4b, 0x03, 0x04]);
}

/** Sizes are added up before anything is inflated, and no part can inflate past the size that it states. */
function unzipWithinLimit(bytes: Uint8Array, file: string): Unzipped {
  const wanted = (name: string): boolean => /\.(xml|rels)$/.test(name);
  let total = 0;
  unzipSync(bytes, {
    filter: ({ name, size, originalSize }) => {
      if (wanted(name)) total += Math.max(size, originalSize);
      return false;
    },
  });
  if (total > MAX_UNZIP_RATIO * MAX_FILE_BYTES) {
    throw refusal("tooLargeUnzipped", { limit: MAX_UNZIP_RATIO * MAX_FILE_MEGABYTES }, { file });
  }
  return unzipSync(bytes, { filter: ({ name }) => wanted(name) });
}

function extentOf(xml: string): { rows: number; columns: number } {
  let [rows, columns] = [0, 0];
  for (const [, letters, row] of xml.matchAll(FILLED_CELL)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0),
    );
  }
  // Formatted but empty rows may run to the end of the sheet, and no further.
  for (const [, row] of xml.matchAll(ROW)) if (Number(row) > LAST_SHEET_ROW) rows = Infinity;
  return { rows, columns };
}

function checkedParts(bytes: Uint8Array, file: string): Unzipped {
  const parts = unzipWithinLimit(bytes, file);
  for (const [name, part] of Object.entries(parts)) {
    const xml = strFromU8(part);
    if (!xml.includes("sheetData")) continue;
    const { rows, columns } = extentOf(xml);
    assertTableSize(rows, columns, file);
    // The library reads #DIV/0! as a blank. As text it is reported like any other bad value.
    if (xml.includes(' t="e"')) parts[name] = strToU8(xml.replaceAll(' t="e"', ' t="str"'));
  }
  return parts;
}

function toCell(value: unknown): Cell {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "#DATE!" : value.toISOString().slice(0, 10);
  return typeof value === "number" ? value : String(value ?? "");
}

export async function readWorkbook(bytes: Uint8Array, file: string): Promise<Sheet[]> {
  try {
    const stored = zipSync(checkedParts(bytes, file), { level: 0 });
    const sheets = await readXlsxFile(stored.buffer as ArrayBuffer, { trim: false });
    return sheets.map(({ sheet, data }) => ({ name: sheet, cells: data.map((row) => row.map(toCell)) }));
  } catch (error) {
    throw isInputError(error) ? error : refusal("damagedWorkbook", {}, { file });
  }
}
