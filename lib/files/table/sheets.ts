/** Any table file to sheets of cells, and the choice of one of them. */
import type { Notice } from "@/lib/errors";
import { decodeText } from "../decode";
import { assertFileSize } from "../limits";
import { finder } from "../names";
import { listed, notice, Question, refusal } from "../notices";
import type { Sheet } from "./cells";
import { readDelimited } from "./delimited";
import { isWorkbook, readWorkbook } from "./workbook";

export interface Sheets {
  file: string;
  sheets: Sheet[];
  notes: Notice[];
}

export async function readSheets(bytes: Uint8Array, file: string, encoding?: string): Promise<Sheets> {
  assertFileSize(bytes.length, file);
  if (isWorkbook(bytes, file)) return { file, sheets: await readWorkbook(bytes, file), notes: [] };
  const { text, notes } = decodeText(bytes, file, encoding);
  return { file, sheets: [readDelimited(text, file)], notes };
}

/** The sheet asked for, the only one with a table, or the only one whose name `fits`. */
export function chooseSheet(
  { file, sheets }: Sheets,
  asked: string | undefined,
  fits: (name: string) => boolean,
): Sheet {
  if (asked !== undefined) {
    const sheet = finder(sheets, ({ name }) => name)(asked);
    if (!sheet)
      throw refusal("noSuchSheet", { sheet: asked, sheets: listed(sheets.map(({ name }) => name)) }, { file });
    return sheet;
  }
  const filled = sheets.filter(({ cells }) => cells.length > 0);
  if (filled.length === 0) throw refusal("emptyFile", {}, { file });
  const tables = filled.filter(({ cells }) => cells.length > 1 && cells[0].length > 1);
  const only = [filled, tables, filled.filter(({ name }) => fits(name))].find(({ length }) => length === 1);
  if (only) return only[0];
  throw new Question(
    "sheet",
    filled.map(({ name }) => name),
    notice("askSheet", {}, { file }),
  );
}
