/** The sheets of a study's workbook. */
import { fieldsOfList, type ListName } from "@/lib/study/fields";

/** Each list is a sheet with a row for each item, and these columns. */
export const columnsOf = (list: ListName): string[] => Object.keys(fieldsOfList(list));

/** The other sheets, with the columns that they always have. */
export const KEY_COLUMNS = {
  study: ["field", "value"],
  demand: ["scenario", "severity", "district"],
  disruption: ["scenario", "site", "disruption"],
  admissions: ["date"],
  admissionsByDistrict: ["date", "district"],
  assumed: ["id", "fields"],
};
export type KeyedSheet = keyof typeof KEY_COLUMNS;

export const periodColumn = (index: number): string => `period ${index + 1}`;
