/** Tells a file's format by its content, and names those that are not read. */
import { entriesOf } from "./archive";
import { listed, type NoticeKey, refusal } from "./notices";

export type Format = "xlsx" | "ods" | "xls" | "shapefile" | "kmz" | "text";

type Unread = [mark: RegExp, format: string, advice: NoticeKey];

/** By the first bytes, as Latin-1. */
const UNREAD_FILES: Unread[] = [
  [/^%PDF-/, "PDF", "saveAsTable"],
  [/^\{\\rtf/, "RTF", "saveAsTable"],
  [/^SQLite format 3\0[^]{52}GP/, "GeoPackage", "saveAsMap"],
  [/^SQLite format 3\0/, "SQLite", "saveAsTable"],
  [/^\0\x01\0\0Standard (?:Jet|ACE)/, "Access", "saveAsTable"],
  [/^PAR1/, "Parquet", "saveAsTable"],
  [/^ARROW1/, "Arrow", "saveAsTable"],
  [/^\$FL[23]/, "SPSS", "saveAsTable"],
  [/^<stata_dta>/, "Stata", "saveAsTable"],
  [/^fgb\x03/, "FlatGeobuf", "saveAsMap"],
  [/^(?:II\*\0|MM\0\*)/, "TIFF", "saveAsMap"],
  [/^\0\0\x27\x0a/, ".shp", "zipShapefile"],
  [/^\x03[^][\x01-\x0c][\x01-\x1f][^]{10}\0\0/, ".dbf", "zipShapefile"],
  [/^\x1f\x8b/, "gzip", "unpackFirst"],
  [/^7z\xbc\xaf/, "7z", "unpackFirst"],
  [/^Rar!\x1a/, "RAR", "unpackFirst"],
];

/** By the name of an entry. */
const UNREAD_ARCHIVES: Unread[] = [
  [/^word\//, "Word", "saveAsTable"],
  [/^ppt\//, "PowerPoint", "saveAsTable"],
  [/^xl\/workbook\.bin$/, "Excel binary (.xlsb)", "saveAsTable"],
  [/\.iwa$/, "Apple Numbers", "saveAsTable"],
  [/\.gdbtable$/, "File Geodatabase", "saveAsMap"],
  [/\.qgs$/, "QGIS", "saveAsMap"],
];

function refuseAny(unread: Unread[], texts: string[], file: string): void {
  const found = unread.find(([mark]) => texts.some((text) => mark.test(text)));
  if (found) throw refusal(found[2], { format: found[1] }, { file });
}

export function formatOf(bytes: Uint8Array, file: string): Format {
  const start = String.fromCharCode(...bytes.subarray(0, 80));
  if (start.startsWith("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")) return "xls";
  refuseAny(UNREAD_FILES, [start], file);
  if (!start.startsWith("PK\x03\x04")) return "text";

  const entries = [...entriesOf(bytes, file).keys()];
  const has = (pattern: RegExp): boolean => entries.some((name) => pattern.test(name));
  if (has(/\.shp$/i)) return "shapefile";
  refuseAny(UNREAD_ARCHIVES, entries, file);
  if (has(/^(?:\[Content_Types\]\.xml$|xl\/)/i)) return "xlsx";
  if (has(/^content\.xml$/)) return "ods";
  if (has(/\.kml$/i)) return "kmz";
  throw refusal("otherArchive", { names: listed(entries) }, { file });
}
