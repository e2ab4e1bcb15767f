import * as z from "zod";
import { admissionsOptionsSchema, importOptionsSchema } from "@/lib/files/import/options-schema";
import { solveSettingsSchema } from "@/lib/model/result";
import { confirmSchema } from "@/lib/questions";
import { confirmationSchema, stepSchema } from "@/lib/week/schema";
import { uploadSchema } from "./imports";
import { planChoiceSchema, planReferenceSchema } from "./runs";
import { revisionSchema } from "./studies";

export const updateRequestSchema = confirmationSchema.extend({
  /** Left out, the study's own admissions must already reach past its first day. */
  admissions: uploadSchema.optional(),
  /** How to read them, on top of the study's saved choices. */
  options: admissionsOptionsSchema.omit({ confirm: true, until: true, fitStay: true }).optional(),
  /** Beds in use by day, where the admissions' file does not have them. */
  occupancy: uploadSchema.optional(),
  /** The last day to use from those files. */
  until: z.iso.date().optional(),
  /** Patients in bed on the new first day, by hospital, by district or for the whole region. */
  census: uploadSchema.optional(),
  /** How to read it. In `overrides`, `occupied.SEVERITY` is a severity's column, and `occupied` one for all. */
  censusOptions: importOptionsSchema
    .pick({ encoding: true, sheet: true, headerRow: true, decimal: true, where: true, exclude: true })
    .extend(
      importOptionsSchema.pick({ dateColumn: true, dateOrder: true, calendar: true, mapping: true, overrides: true })
        .shape,
    )
    .optional(),
  /** Stands in for the plan that the study follows. One that follows none takes the newest advice for its first day. */
  from: planChoiceSchema.optional(),
  /** For the solve, which gives the options and the triggers. Left out, they are that plan's gap and time limit. */
  settings: z
    .strictObject(solveSettingsSchema.shape)
    .pick({ gap: true, timeLimit: true, grid: true, triggers: true })
    .optional(),
  /** The names of the questions to go on despite. */
  confirm: confirmSchema.optional(),
  /** Says what the update would do, and saves and starts nothing. */
  preview: z.boolean().optional(),
  /** The update is refused unless the study is still at this revision, as when it was previewed. */
  revision: revisionSchema.optional(),
});

export const updateResultSchema = stepSchema.extend({
  /** The study's revision: the new one if it was saved. */
  revision: revisionSchema,
  from: planReferenceSchema.nullable(),
  /** The forecast that was started. When it is done, its `nextRunId` names the solve. Null in a preview. */
  forecastRunId: z.string().nullable(),
});

export type Upload = z.infer<typeof uploadSchema>;
export type PlanChoice = z.infer<typeof planChoiceSchema>;
export type UpdateRequest = z.input<typeof updateRequestSchema>;
export type UpdateResult = z.infer<typeof updateResultSchema>;
