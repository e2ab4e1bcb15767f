/** The choices made for an admissions file are kept with its history, so that next week's file needs none. */
import { omit, omitBy } from "es-toolkit";
import type { Admissions, Study } from "@/lib/study/schema";
import { isUtf8 } from "../decode";
import { admissionsOptionsSchema } from "./options-schema";
import type { ImportOptions, ImportTable } from "./types";

type SavedMapping = Admissions["mapping"];

/** The last day used belongs to one file, and would hide the next one's new days. */
export function mappingToSave(options: ImportOptions): SavedMapping {
  const known = Object.keys(admissionsOptionsSchema.shape);
  const kept = omitBy(omit(options, ["until"]), (_, name) => !known.includes(name));
  return JSON.parse(JSON.stringify(kept)) as SavedMapping;
}

export function savedMapping({ admissions }: Study): ImportOptions | undefined {
  const saved = admissionsOptionsSchema.safeParse(admissions?.mapping).data;
  // Having no column of districts was a choice too, and is not suggested again.
  return saved && { districtColumn: undefined, ...saved };
}

/** A saved encoding is for a file that is still not Unicode. */
export function encodingFor(
  bytes: Uint8Array,
  table: ImportTable,
  study: Study,
  { encoding }: ImportOptions,
): string | undefined {
  const saved = table === "admissions" ? savedMapping(study)?.encoding : undefined;
  return encoding ?? (saved === undefined || isUtf8(bytes) ? undefined : saved);
}
