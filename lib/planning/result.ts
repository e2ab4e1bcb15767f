/** What a solve takes and what it gives: its settings and the result file. */
import { z } from "zod";
import { noticeSchema } from "@/lib/errors";
import { editSchema } from "@/lib/study/edits";

export const OBJECTIVES = ["coverage", "time", "risk"] as const;
export type Objective = (typeof OBJECTIVES)[number];

export const EXACT_GAP = 1e-6;
export const MAX_GRID = 20;

export const objectivesSchema = z.object({ coverage: z.number(), time: z.number(), risk: z.number() });
export const limitsSchema = z.strictObject({ time: z.number().min(0).optional(), risk: z.number().min(0).optional() });
/** Candidate → the periods, counted from 1, in which it is open. Candidates that never open are left out. */
export const scheduleSchema = z.record(z.string(), z.array(z.int()));

export const solveSettingsSchema = z.strictObject({
  grid: z.int().min(1).max(MAX_GRID).default(4),
  gap: z.number().min(0).max(1).default(0.01),
  /** Seconds for the whole run. */
  timeLimit: z.number().positive().optional(),
  /** Asks for one plan, not the front: the best coverage within these limits. `{}` sets none. */
  limits: limitsSchema.optional(),
});

export const flowSchema = z.object({
  kind: z.enum(["patients", "medicine", "waste"]),
  scenario: z.string(),
  period: z.int(),
  from: z.string(),
  to: z.string(),
  item: z.string().optional(),
  amount: z.number(),
});

export const planSchema = z.object({
  /** Names the plan within its run, and stays the same while the plan improves. */
  id: z.string(),
  objectives: objectivesSchema,
  optimised: z.enum(OBJECTIVES),
  limits: limitsSchema,
  /** Proved: no plan within `limits` is better in `optimised` by more than this fraction. */
  gap: z.number(),
  open: scheduleSchema,
  flows: z.array(flowSchema),
});

export const mendSchema = noticeSchema.extend({
  edits: z.array(editSchema),
  /** The changes one by one, for the pages to translate. */
  steps: z.array(noticeSchema),
  /** Replaces the solve's limits, where they are at fault. */
  limits: limitsSchema.optional(),
});
/** A requirement that cannot be met. Each of its mends is an alternative. */
export const diagnosisSchema = noticeSchema.extend({ mends: z.array(mendSchema) });

export const resultSchema = z.object({
  format: z.literal("surgeplan-result"),
  version: z.literal(1),
  status: z.enum(["complete", "partial", "infeasible"]),
  payoff: z.array(objectivesSchema),
  plans: z.array(planSchema),
  diagnosis: z.array(diagnosisSchema),
  warnings: z.array(noticeSchema),
  effort: z.object({ seconds: z.number(), solves: z.int() }),
});

export type Objectives = z.infer<typeof objectivesSchema>;
export type Limits = z.infer<typeof limitsSchema>;
export type Schedule = z.infer<typeof scheduleSchema>;
export type SolveSettings = z.infer<typeof solveSettingsSchema>;
export type Flow = z.infer<typeof flowSchema>;
export type Plan = z.infer<typeof planSchema>;
export type Mend = z.infer<typeof mendSchema>;
export type Diagnosis = z.infer<typeof diagnosisSchema>;
export type Result = z.infer<typeof resultSchema>;
