/** What an import may be told. What is left out is suggested. */
import * as z from "zod";
import { admissionsOptionsSchema, ANY_TABLE } from "../series/options";
import { type ImportOptions, type ImportTable, isPlaceTable, SAME_PLACE } from "./types";

export { admissionsOptionsSchema };

const name = z.string();
/** From a field's name, or a path into one such as `supply.naproxen`. `fallback` fills blanks; `among` are the columns to choose from. */
const mapping = z.record(
  name,
  z.strictObject({ column: name, unit: name, fallback: z.number().min(0), among: z.array(name) }).partial(),
);

const mappedOptions = {
  ...ANY_TABLE,
  /** Every field that is read. */
  mapping,
  /** Choices for some fields, with the rest suggested. An empty column means that the field is not read. */
  overrides: mapping,
  sum: z.array(name),
  /** Whether a new name at the spot of a place that the file does not list is that place. */
  samePlace: z.enum(SAME_PLACE),
  layout: z.enum(["rows", "matrix"]),
  /** Whether new sites are candidates, where no column says. */
  temporary: z.boolean(),
  /** The share of the file's beds that epidemic patients can use. */
  bedShare: z.number().min(0).max(1).positive(),
  replace: z.boolean(),
  skipRejected: z.boolean(),
  allowFar: z.boolean(),
  allowOverLimit: z.boolean(),
};

export const importOptionsSchema = admissionsOptionsSchema.extend(mappedOptions).partial();

const ONLY: Record<string, string[]> = {
  layout: ["routes"],
  temporary: ["hospitals", "disposalCenters"],
  bedShare: ["hospitals"],
  allowOverLimit: ["hospitals"],
};

const OF_NEW_COUNTS = ["cumulative", "gaps", "movingSum", "weekEnds", "rows", "inBed", "inBedParts", "leading"];

/** The options that were given and mean nothing for this table. */
export function strayOptions(table: ImportTable, options: ImportOptions): string[] {
  const applies = (option: string): boolean => {
    if (table === "admissions") return option in admissionsOptionsSchema.shape;
    if (table === "occupancy") return option in admissionsOptionsSchema.shape && !OF_NEW_COUNTS.includes(option);
    if (["allowFar", "sum", "samePlace"].includes(option)) return isPlaceTable(table);
    if (option === "replace" || option === "skipRejected") return table !== "scenarios";
    return option in mappedOptions && (ONLY[option]?.includes(table) ?? true);
  };
  return Object.entries(options).flatMap(([option, value]) => (value === undefined || applies(option) ? [] : [option]));
}
