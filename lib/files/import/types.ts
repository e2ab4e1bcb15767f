/** What an import takes and shows. Plain data, since it crosses between the page and its worker. */
import type * as z from "zod";
import type { Notice } from "@/lib/errors";
import type { Study } from "@/lib/study/schema";
import { SITE_LISTS } from "@/lib/study/sites";
import type { Ticks } from "../notices";
import type { Cell } from "../formats/table/cells";
import type { importOptionsSchema } from "./options-schema";

const PLACE_TABLES = ["districts", ...SITE_LISTS] as const;
export const IMPORT_TABLES = [
  ...PLACE_TABLES,
  "measures",
  "medicines",
  "resources",
  "routes",
  "scenarios",
  "admissions",
  "occupancy",
] as const;

export type PlaceTable = (typeof PLACE_TABLES)[number];
export type ImportTable = (typeof IMPORT_TABLES)[number];
/** The tables whose columns map to fields. */
export type MappedTable = Exclude<ImportTable, DatedTable>;
export type DatedTable = "admissions" | "occupancy";

export const isDatedTable = (table: ImportTable): table is DatedTable =>
  table === "admissions" || table === "occupancy";

export const isPlaceTable = (table: ImportTable): table is PlaceTable => PLACE_TABLES.some((each) => each === table);

export type ImportOptions = z.infer<typeof importOptionsSchema>;
export type Mapping = NonNullable<ImportOptions["mapping"]>;
export type FieldChoice = Mapping[string];

export const SAME_PLACE = ["renamed", "new"] as const;

export const OUTCOMES = ["rejected", "added", "changed", "removed", "unchanged"] as const;
export type Outcome = (typeof OUTCOMES)[number];

export interface FieldChange {
  field: string;
  before?: unknown;
  after?: unknown;
}

export interface RowOutcome {
  /** Missing for what is removed. */
  row?: number;
  label: string;
  outcome: Outcome;
  changes?: FieldChange[];
  problems?: Notice[];
}

/** What a table would do to a study, with its rejected rows left out. */
export interface Effect {
  study: Study;
  rows: RowOutcome[];
  notes: Notice[];
  /** Every doubt, confirmed or not. */
  questions?: Notice[];
}

export interface FieldInfo {
  name: string;
  required?: boolean;
  units?: string[];
  takesFallback?: boolean;
}

export interface ColumnInfo {
  name: string;
  examples: Cell[];
  /** Its distinct values, where they are few enough to choose from. */
  values?: string[];
  numeric: boolean;
  hasBlanks: boolean;
}

export interface Preview {
  sheets: string[];
  columns: ColumnInfo[];
  fields: FieldInfo[];
  /** The options given, with the suggestions filled in. */
  options: ImportOptions;
  /** Must be answered before the file can be read: by adding a choice's answer to the options, or with no choices by setting `option` to a number. */
  question?: { option: string; choices: readonly string[]; answers: ImportOptions[]; notice: Notice; ticks?: Ticks };
  /** The doubts that `options.confirm` does not name yet. Nothing can be applied while there is one. */
  questions: Notice[];
  problems: Notice[];
  notes: Notice[];
  /** Rejected rows first. A long table's list is cut short; `counts` is not. */
  rows: RowOutcome[];
  counts: Record<Outcome, number>;
  /** The study after the import. Missing unless all of it can be applied and something changes. */
  study?: Study;
}

export interface ImportRequest {
  bytes: Uint8Array;
  file: string;
  table: ImportTable;
  study: Study;
  options?: ImportOptions;
}
