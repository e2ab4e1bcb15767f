import * as z from "zod";
import { upgradeSentStudy } from "@/lib/migrate/study";
import { editSchema } from "@/lib/study/edits";
import { studySchema, text } from "@/lib/study/schema";
import { nameSchema, timestampSchema } from "./access";

const MAX_EDITS = 1000;
const MAX_FILE_NAME = 500;
const MAX_INTEGER = 2 ** 31 - 1;

export const revisionSchema = z.int().min(1).max(MAX_INTEGER);
export const editsSchema = z.array(editSchema).max(MAX_EDITS);
/** A person's name at the time; null without accounts, and for what the app did itself. */
export const authorSchema = z.string().nullable();

const stored = {
  id: z.string(),
  /** Goes up with each save. A save names the revision that it was based on. */
  revision: revisionSchema,
  createdAt: timestampSchema,
  updatedAt: timestampSchema,
  updatedBy: authorSchema,
};

export const STUDY_STATES = ["active", "archived", "deleted"] as const;
const state = z.enum(STUDY_STATES);

export const studyRecordSchema = z.object({ ...stored, state, study: studySchema });

export const studySummarySchema = z.object({
  ...stored,
  state,
  name: z.string(),
  nameFa: z.string().optional(),
  description: z.string().nullable(),
  descriptionFa: z.string().optional(),
  illustrative: z.boolean(),
  periods: z.int(),
  periodDays: z.number(),
  /** `plans` counts those of the baseline's latest solve. */
  counts: z.object({ districts: z.int(), sites: z.int(), scenarios: z.int(), plans: z.int() }),
  /** A run of this study is queued or running. */
  busy: z.boolean(),
});

export const studyQuerySchema = z.strictObject({ state: state.default("active") });
/** A study that is sent may be of any format version. */
export const sentStudySchema = z.preprocess(upgradeSentStudy, studySchema);
export const studySaveSchema = z.strictObject({
  revision: revisionSchema,
  study: sentStudySchema,
  /** The file that the changes came from, for the history. */
  importedFrom: text.min(1).max(MAX_FILE_NAME).optional(),
});
export const studyCopySchema = z.strictObject({ name: nameSchema.optional() });
export const studyArchiveSchema = z.strictObject({ archived: z.boolean() });
/** Saves the content of revision `to` as a new revision, so going back can itself be undone. */
export const studyRevertSchema = z.strictObject({ revision: revisionSchema, to: revisionSchema });

const shownValue = z.union([z.string(), z.number(), z.boolean(), z.array(z.number())]).nullable();

export const changeSchema = z.object({
  type: z.enum(["added", "removed", "changed"]),
  /** A field of the study file, such as `hospitals` or `budgets`. */
  section: z.string(),
  /** The row's name, or its id, where the section is a list. */
  item: z.string().optional(),
  field: z.string().optional(),
  /** Only single values and lists of numbers are shown; null is a value that was left out. */
  before: shownValue.optional(),
  after: shownValue.optional(),
});

export const HISTORY_ACTIONS = [
  "created",
  "duplicated",
  "edited",
  "imported",
  "updated",
  "forecast",
  "advised",
  "accepted",
  "reverted",
  "archived",
  "unarchived",
  "deleted",
  "restored",
  "whatIfCreated",
  "whatIfEdited",
  "whatIfDeleted",
  "whatIfRestored",
] as const;

export const historyEntrySchema = z.object({
  id: z.int(),
  /** The study's revision once this was done. */
  revision: revisionSchema,
  at: timestampSchema,
  by: authorSchema,
  action: z.enum(HISTORY_ACTIONS),
  /** The what-if, the imported file, the study copied from, or the revision gone back to. */
  subject: z.string().nullable(),
  /** The first few of `changeCount` changes. */
  changes: z.array(changeSchema),
  changeCount: z.int(),
  /** This entry made its revision, and the study can go back to it. */
  revertible: z.boolean(),
});

export const limitSchema = z.coerce.number().int().min(1).max(200).default(50);
export const historyQuerySchema = z.strictObject({
  /** Only entries older than the one with this id. */
  before: z.coerce.number().int().min(1).max(MAX_INTEGER).optional(),
  limit: limitSchema,
});

export const whatIfSchema = z.object({ ...stored, studyId: z.string(), name: z.string(), edits: editsSchema });
export const newWhatIfSchema = z.strictObject({ name: nameSchema, edits: editsSchema });
export const whatIfSaveSchema = newWhatIfSchema.extend({ revision: revisionSchema });

export type StudyState = z.infer<typeof state>;
export type StudyRecord = z.infer<typeof studyRecordSchema>;
export type StudySummary = z.infer<typeof studySummarySchema>;
export type StudySave = z.infer<typeof studySaveSchema>;
export type StudyRevert = z.infer<typeof studyRevertSchema>;
export type Change = z.infer<typeof changeSchema>;
export type HistoryAction = (typeof HISTORY_ACTIONS)[number];
export type HistoryEntry = z.infer<typeof historyEntrySchema>;
export type HistoryQuery = z.infer<typeof historyQuerySchema>;
export type WhatIf = z.infer<typeof whatIfSchema>;
export type NewWhatIf = z.infer<typeof newWhatIfSchema>;
export type WhatIfSave = z.infer<typeof whatIfSaveSchema>;
