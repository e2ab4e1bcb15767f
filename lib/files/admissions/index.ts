import type { Notice } from "@/lib/errors";
import { vocabulary } from "../names";
import type { Table } from "../table/cells";
import { findTable } from "../table/find-table";
import { chooseSheet, readSheets, type Sheets } from "../table/sheets";
import { isCountName, isKnownName, withDatesInRows } from "./columns";
import { admissionsFromTable, type AdmissionsReading } from "./from-table";
import type { AdmissionsOptions } from "./options";

export type { AdmissionsOptions, AdmissionsReading };

/** The file's table, with a row for each date. */
export function admissionsTable(sheets: Sheets, options: AdmissionsOptions): { table: Table; notes: Notice[] } {
  const isNamed = vocabulary([options.dateColumn ?? "date", ...(options.series ?? []).map(({ column }) => column)]);
  const sheet = chooseSheet(sheets, options.sheet, isCountName);
  const { table, notes } = findTable(
    sheet,
    sheets.file,
    (name) => isNamed(name) || isKnownName(name),
    options.headerRow,
  );
  return { table: withDatesInRows(table), notes: [...sheets.notes, ...notes] };
}

/** Reads a CSV, TSV or xlsx file of admissions into a daily history with no gaps. */
export async function readAdmissions(
  bytes: Uint8Array,
  fileName: string,
  options: AdmissionsOptions = {},
): Promise<AdmissionsReading> {
  const { table, notes } = admissionsTable(await readSheets(bytes, fileName, options.encoding), options);
  return admissionsFromTable(table, options, notes);
}
