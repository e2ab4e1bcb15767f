/** The choices made for a dated file are kept with the history, so that next week's file needs none. */
import { omit, pick } from "es-toolkit";
import type { Admissions, Study } from "@/lib/study/schema";
import { admissionsOptionsSchema, type Seen, seenSchema } from "../series/options";
import { isUtf8 } from "../formats/decode";
import { type DatedTable, type ImportOptions, type ImportTable, isDatedTable } from "./types";

type SavedMapping = NonNullable<Admissions["mapping"]>;

/** These belong to one file. The last day used, for one, would hide the next file's new days. */
const PASSING = ["until", "confirm", "replace", "fitStay"];

export function mappingToSave(options: ImportOptions, seen: Seen): SavedMapping {
  const kept = omit(pick(options as SavedMapping, Object.keys(admissionsOptionsSchema.shape)), PASSING);
  // A suggestion that was applied is the planner's choice.
  return JSON.parse(JSON.stringify({ ...kept, seen }, (name, value) => (name === "suggested" ? undefined : value)));
}

/** The choices for a separate file of beds in use lie inside those for the admissions. */
function mappingOf({ admissions }: Study, table: DatedTable): SavedMapping {
  const mapping = admissions?.mapping ?? {};
  return table === "admissions" ? mapping : { ...(mapping.occupancy as SavedMapping) };
}

/** What was saved of a district that has since been removed is forgotten. */
function withoutRemoved<Item extends { district?: string }>({ districts }: Study, items?: Item[]): Item[] | undefined {
  const ids = new Set(districts.map(({ id }) => id));
  return items?.filter(({ district }) => district === undefined || ids.has(district));
}

export function savedMapping(study: Study, table: DatedTable): ImportOptions | undefined {
  const saved = admissionsOptionsSchema.safeParse(omit(mappingOf(study, table), ["seen", "occupancy"])).data;
  if (!saved?.series) return undefined;
  for (const key of ["series", "parts", "inBed", "inBedParts"] as const)
    saved[key] &&= withoutRemoved(study, saved[key]);
  // Having no column of districts was a choice too, and is not suggested again.
  return { districtColumn: undefined, ...saved };
}

export function readsSameColumns(study: Study, table: DatedTable, options: ImportOptions): boolean {
  const columnsOf = ({ series = [], cumulative = false }: ImportOptions = {}): string =>
    JSON.stringify([series.map(({ column }) => column), cumulative]);
  return columnsOf(savedMapping(study, table)) === columnsOf(options);
}

/** What the study remembers of its last file, if this one is to go on from it. */
export function seenBefore(study: Study, table: DatedTable, options: ImportOptions): Seen | undefined {
  const goesOn = !options.replace && readsSameColumns(study, table, options);
  const seen = goesOn ? seenSchema.safeParse(mappingOf(study, table).seen).data : undefined;
  return seen && { ...seen, tracks: withoutRemoved(study, seen.tracks) };
}

/** A saved encoding is for a file that is still not Unicode. */
export function encodingFor(
  bytes: Uint8Array,
  table: ImportTable,
  study: Study,
  { encoding }: ImportOptions,
): string | undefined {
  const saved = isDatedTable(table) ? savedMapping(study, table)?.encoding : undefined;
  return encoding ?? (saved === undefined || (isUtf8(bytes) && !saved.startsWith("utf-16")) ? undefined : saved);
}
