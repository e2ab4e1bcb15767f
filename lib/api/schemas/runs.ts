import * as z from "zod";
import { noticeSchema } from "@/lib/errors";
import { backtestSchema, forecastSchema, forecastSettingsSchema } from "@/lib/forecast/schema";
import { analysisOutputSchema, analysisSettingsSchema } from "@/lib/analyses/schema";
import { exportOptionsSchema } from "@/lib/model/export/options";
import { replaySchema, replaySettingsSchema } from "@/lib/week/replay/schema";
import { planSchema, resultSchema, solveSettingsSchema } from "@/lib/model/result";
import { id } from "@/lib/study/schema";
import { digestSchema } from "@/lib/summary/digest-schema";
import { MAX_NAME_LENGTH, timestampSchema } from "./access";
import { authorSchema, editsSchema, limitSchema, revisionSchema } from "./studies";

export const RUN_KINDS = ["forecast", "backtest", "solve", "analysis", "replay"] as const;
export const RUN_STATUSES = ["queued", "running", "done", "cancelled", "failed"] as const;

const key = id.max(MAX_NAME_LENGTH);
export const planReferenceSchema = z.strictObject({ runId: key, planId: key });
/** With no `planId`, the run's recommended plan, or else its first. */
export const planChoiceSchema = planReferenceSchema.partial({ planId: true });

export const planHeadSchema = planSchema.omit({ flows: true }).extend({ digest: digestSchema });
/** The result file with a digest in place of each plan's flows, which are fetched one plan at a time. */
export const solveOutputSchema = resultSchema.extend({ plans: z.array(planHeadSchema) });

const common = z.object({
  id: z.string(),
  studyId: z.string(),
  /** The revision of the study that the run was started on. */
  studyRevision: revisionSchema,
  /** Goes up with every change to the run, its plans included. */
  version: z.int(),
  status: z.enum(RUN_STATUSES),
  progress: z.object({ stage: z.string(), done: z.number(), total: z.number() }).nullable(),
  error: noticeSchema.nullable(),
  /** Applied to the study to make the run's input. */
  edits: editsSchema,
  whatIfId: z.string().nullable(),
  interactive: z.boolean(),
  /** The plan that an analysis is about. */
  plan: planReferenceSchema.nullable(),
  /** The study's first day when the run was started, which names its week. */
  week: z.iso.date().nullable(),
  /** The plan that a solve stays close to. */
  from: planReferenceSchema.nullable(),
  /** Whether a finished forecast's scenarios went into the study. They do not go over an edit made meanwhile. */
  applied: z.boolean().nullable(),
  /** The solve that a finished forecast has started, as in a weekly update. */
  nextRunId: z.string().nullable(),
  /** What the run depends on has been edited since. */
  outOfDate: z.boolean(),
  createdBy: authorSchema,
  createdAt: timestampSchema,
  startedAt: timestampSchema.nullable(),
  finishedAt: timestampSchema.nullable(),
});

const forecastRun = common.extend({ kind: z.literal("forecast"), settings: forecastSettingsSchema });
const backtestRun = common.extend({ kind: z.literal("backtest"), settings: forecastSettingsSchema });
const solveRun = common.extend({ kind: z.literal("solve"), settings: solveSettingsSchema });
const analysisRun = common.extend({ kind: z.literal("analysis"), settings: analysisSettingsSchema });
const replayRun = common.extend({ kind: z.literal("replay"), settings: replaySettingsSchema });

export const runSummarySchema = z.discriminatedUnion("kind", [
  forecastRun,
  backtestRun,
  solveRun,
  analysisRun,
  replayRun,
]);
export const runSchema = z.discriminatedUnion("kind", [
  forecastRun.extend({ output: forecastSchema.nullable() }),
  backtestRun.extend({ output: backtestSchema.nullable() }),
  solveRun.extend({ output: solveOutputSchema.nullable() }),
  analysisRun.extend({ output: analysisOutputSchema.nullable() }),
  replayRun.extend({ output: replaySchema.nullable() }),
]);

/** A new run cancels the study's unfinished runs on the same channel. */
const channel = key.optional();

export const forecastRequestSchema = z.strictObject({ settings: forecastSettingsSchema.prefault({}), channel });
export const solveRequestSchema = z.strictObject({
  settings: solveSettingsSchema.prefault({}),
  /** Left out, these are the edits of `whatIfId`, or none. */
  edits: editsSchema.optional(),
  whatIfId: key.optional(),
  /** Someone is waiting: the run goes before the others. */
  interactive: z.boolean().optional(),
  /** Starts from the sites of an earlier plan. */
  hintsFrom: planChoiceSchema.optional(),
  /** Stays close to an earlier plan. */
  from: planChoiceSchema.optional(),
  channel,
});
export const analysisRequestSchema = z.strictObject({
  settings: analysisSettingsSchema,
  /** With a plan, the analysis works on the input of that plan's run; without, on the study as it is now. */
  plan: planReferenceSchema.optional(),
  channel,
});
export const replayRequestSchema = z.strictObject({ settings: replaySettingsSchema, channel });

export const runQuerySchema = z.strictObject({
  kind: z.enum(RUN_KINDS).optional(),
  /** Only runs that have no edits and no what-if, and are not interactive. */
  baseline: z.stringbool().optional(),
  whatIfId: key.optional(),
  /** Only analyses of this run's plans. */
  planRunId: key.optional(),
  limit: limitSchema,
});

/** Each plan that is left out is its run's recommended one, or else its first. */
export const changesQuerySchema = z.strictObject({ planId: key.optional(), since: key, sincePlanId: key.optional() });

const objectiveLimit = z.coerce.number().min(0).optional();
export const modelQuerySchema = exportOptionsSchema.omit({ limits: true }).extend({
  maxTime: objectiveLimit,
  maxRisk: objectiveLimit,
  maxSiteCost: objectiveLimit,
  maxExposure: objectiveLimit,
});

export type RunKind = (typeof RUN_KINDS)[number];
export type RunStatus = (typeof RUN_STATUSES)[number];
export type Run<Kind extends RunKind = RunKind> = Extract<z.infer<typeof runSchema>, { kind: Kind }>;
export type RunSummary<Kind extends RunKind = RunKind> = Extract<z.infer<typeof runSummarySchema>, { kind: Kind }>;
export type PlanHead = z.infer<typeof planHeadSchema>;
export type PlanReference = z.infer<typeof planReferenceSchema>;
export type SolveOutput = z.infer<typeof solveOutputSchema>;
export type ForecastRequest = z.infer<typeof forecastRequestSchema>;
export type SolveRequest = z.infer<typeof solveRequestSchema>;
export type AnalysisRequest = z.infer<typeof analysisRequestSchema>;
export type ReplayRequest = z.infer<typeof replayRequestSchema>;
export type ChangesQuery = z.infer<typeof changesQuerySchema>;
export type ModelQuery = z.infer<typeof modelQuerySchema>;
export type RunQuery = z.infer<typeof runQuerySchema>;

export function isFinished({ status }: { status: RunStatus }): boolean {
  return status !== "queued" && status !== "running";
}
