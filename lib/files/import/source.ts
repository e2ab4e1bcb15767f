import { decodeText } from "../decode";
import { parseJson } from "../json";
import { assertFileSize } from "../limits";
import { readDelimited } from "../table/delimited";
import { readSheets, type Sheets } from "../table/sheets";
import { isWorkbook } from "../table/workbook";
import { type Features, readFeatures } from "./geojson";

/** A file, read as far as it can be with no choices made. */
export type Source = Sheets & { features?: Features };

/** Opens a CSV, TSV, xlsx or GeoJSON file, going by its content. */
export async function openSource(bytes: Uint8Array, file: string, encoding?: string): Promise<Source> {
  assertFileSize(bytes.length, file);
  if (isWorkbook(bytes, file)) return readSheets(bytes, file);
  const { text, notes } = decodeText(bytes, file, encoding);
  if (/^\s*(\{|\[\s*[{[])/.test(text) || /\.(geo)?json$/i.test(file)) {
    return { file, notes, sheets: [], features: readFeatures(parseJson(text, file), file) };
  }
  return { file, notes, sheets: [readDelimited(text, file)] };
}
