/** What the analyses take and give. The browser imports this file. */
import * as z from "zod";
import { limitsSchema, objectivesSchema, solveSettingsSchema } from "@/lib/model/result";
import { editSchema } from "@/lib/study/edits";

export const SENSITIVITY_FACTORS = ["demand", "disruption", "hospitalDisruption", "careBudget", "wasteBudget"] as const;
export type SensitivityFactor = (typeof SENSITIVITY_FACTORS)[number];

export const DISRUPTION_CASES = [
  "none",
  "hospitals",
  "distributionCenters",
  "transferCenters",
  "disposalCenters",
  "all",
] as const;

/** What can hold coverage back. */
export const RESOURCES = [
  "beds",
  "bedLimits",
  "resources",
  "medicines",
  "waste",
  "careBudget",
  "wasteBudget",
  "time",
  "risk",
  "siteCost",
  "exposure",
  "noFieldHospital",
  "nothingNew",
] as const;
export type Resource = (typeof RESOURCES)[number];

export const MAX_STRESS_PATHS = 500;

/** Here `timeLimit` is in seconds for each search. One that has no plan by then goes on until its first. */
const { gap, timeLimit, value } = solveSettingsSchema.shape;

export const analysisSettingsSchema = z.discriminatedUnion("kind", [
  /** Of a plan. */
  z.strictObject({ kind: z.literal("insights"), gap, timeLimit }),
  /** Of a study: the advice in each case, within `limits`. `value` stands in for the study's. */
  z.strictObject({
    kind: z.literal("sensitivity"),
    factor: z.enum(SENSITIVITY_FACTORS),
    gap,
    timeLimit,
    value,
    limits: limitsSchema.default({}),
  }),
  /** Of a plan. `value` stands in for the study's. */
  z.strictObject({
    kind: z.literal("stress"),
    gap,
    timeLimit,
    value,
    paths: z.int().min(1).max(MAX_STRESS_PATHS).default(100),
    seed: z.int32().default(1),
  }),
]);

/** The plan of one case. The plan is not kept, so a figure that was not recorded cannot be filled in. */
const solvedSchema = z.object({
  status: z.literal("solved"),
  objectives: objectivesSchema.partial().required({ coverage: true, time: true, risk: true }),
  /** The value of a patient at which it has the least loss. With none, it has the best coverage. */
  value: z.number().optional(),
  gap: z.number(),
  /** Expected patients over the horizon. */
  turnedAway: z.number(),
  /** The planned admissions that its measures put off. */
  postponed: z.number().optional(),
  /** On the road, for the average patient who gets a bed. */
  minutes: z.number().optional(),
});

const caseResultSchema = z.discriminatedUnion("status", [solvedSchema, z.object({ status: z.literal("infeasible") })]);

export const sensitivitySchema = z.object({
  kind: z.literal("sensitivity"),
  factor: z.enum(SENSITIVITY_FACTORS),
  limits: limitsSchema,
  cases: z.array(
    z.object({
      /** The factor on demand, a budget's amount, the share of beds lost, or the sites that are disrupted. */
      value: z.union([z.number(), z.enum(DISRUPTION_CASES)]),
      /** The study as it stands. */
      current: z.boolean(),
      outcome: caseResultSchema,
    }),
  ),
});

export const insightsSchema = z.object({
  kind: z.literal("insights"),
  /** The plan, which every gain is measured from. */
  base: solvedSchema,
  /** The coverage to be had from each resource alone if it were unlimited, most first. Those that give none are left out. */
  bottlenecks: z.array(z.object({ resource: z.enum(RESOURCES), gain: z.number() })),
  levers: z.array(
    z.object({
      resource: z.enum(RESOURCES).extract(["beds", "bedLimits", "careBudget", "wasteBudget"]),
      /** Beds, or money. */
      added: z.number(),
      /** The hospital's name. */
      site: z.string().optional(),
      severity: z.string().optional(),
      edits: z.array(editSchema),
      outcome: solvedSchema,
    }),
  ),
});

/** A value that is proved to lie from `low` to `high`. */
const boundedSchema = z.object({ value: z.number(), low: z.number(), high: z.number(), exact: z.boolean() });

export const stressSchema = z.object({
  kind: z.literal("stress"),
  /** `synthetic` paths are the study's scenarios with random noise, for a study that has no forecast. */
  source: z.enum(["forecast", "synthetic"]),
  trials: z.array(z.object({ demand: z.number(), turnedAway: z.number(), meetsMinimum: z.boolean() })),
  /**
   * In expected patients with a bed, each times its priority, less the cost of field hospitals and measures ÷ `value`.
   * Absent where the forced sites alone break a rule.
   */
  worth: z
    .object({
      /** Of a patient. With none, the cost of beds is not counted. */
      value: z.number().optional(),
      /** Planning for the scenarios. */
      stochastic: z.number(),
      /** The sites that are best for the mean scenario, tried on the scenarios. Absent where they break a rule there. */
      meanPlan: z.number().optional(),
      /** Knowing the scenario beforehand. */
      foresight: z.number(),
      vss: boundedSchema.optional(),
      evpi: boundedSchema,
    })
    .optional(),
});

export const analysisOutputSchema = z.discriminatedUnion("kind", [insightsSchema, sensitivitySchema, stressSchema]);

export type AnalysisSettings = z.infer<typeof analysisSettingsSchema>;
export type AnalysisOutput = z.infer<typeof analysisOutputSchema>;
export type SettingsOf<Kind extends AnalysisSettings["kind"]> = Extract<AnalysisSettings, { kind: Kind }>;
export type Solved = z.infer<typeof solvedSchema>;
export type Bounded = z.infer<typeof boundedSchema>;
export type Sensitivity = z.infer<typeof sensitivitySchema>;
export type Insights = z.infer<typeof insightsSchema>;
export type Stress = z.infer<typeof stressSchema>;
export type Trial = Stress["trials"][number];
