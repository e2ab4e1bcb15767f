/** The shape of a study file. Rules that span fields are in `checks.ts`; defaults in `values.ts`. */
import { z } from "zod";

export const MAX_PERIODS = 104;
/** HiGHS refuses matrix entries from 10¹⁵. */
export const MAX_AMOUNT = 1e15;

// Postgres cannot store a NUL or half a surrogate pair.
export const text = z.string().regex(/^[^\0\p{Surrogate}]*$/u, "holds a character that cannot be stored");
export const id = text.min(1, "must not be empty").refine((value) => value !== "__proto__", "is a reserved word");
export const amount = z.number().min(0, "must not be negative").max(MAX_AMOUNT);
export const fraction = z.number().min(0, "must be from 0 to 1").max(1, "must be from 0 to 1");
const positive = z.number().positive("must be above 0").max(MAX_AMOUNT);
const perPeriod = z.union([amount, z.array(amount)], "must be a number, or a list with one for each period");
export const position = { lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) };

const ring = z.array(z.array(z.number()).min(2).max(3)).min(4);
const polygon = z.array(ring).min(1);
export const boundarySchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("Polygon"), coordinates: polygon }),
  z.object({ type: z.literal("MultiPolygon"), coordinates: z.array(polygon).min(1) }),
]);

export const severitySchema = z.strictObject({
  id,
  minCoverage: fraction,
  priority: positive.optional(),
  medicines: z.record(id, amount).optional(),
});

export const medicineSchema = z.strictObject({ id, price: amount });

export const districtSchema = z.strictObject({
  id,
  name: text,
  ...position,
  population: amount,
  areaKm2: positive,
  boundary: boundarySchema.optional(),
});

const site = {
  id,
  name: text,
  ...position,
  status: z.enum(["auto", "open", "closed"]).optional(),
  openingCost: amount.optional(),
};
const periodicSite = { ...site, periodCost: amount.optional(), exposure: amount.optional() };

export const hospitalSchema = z.strictObject({
  ...periodicSite,
  temporary: z.boolean(),
  beds: amount,
  medicineStorage: amount.optional(),
  holdingCost: amount.optional(),
  accidentRisk: amount.optional(),
  wasteStorage: amount.optional(),
  bedLimits: z.record(id, amount).optional(),
  admits: z.union([z.array(id), z.array(z.array(id))], "must list severities, or one such list a period").optional(),
});

export const distributionCenterSchema = z.strictObject({ ...site, supply: z.record(id, perPeriod) });
export const transferCenterSchema = z.strictObject({ ...periodicSite, capacity: amount, processingCost: perPeriod });
export const disposalCenterSchema = transferCenterSchema.extend({ temporary: z.boolean() });

export const routeSchema = z.strictObject({
  from: id,
  to: id,
  minutes: amount.nullable(),
  risk: amount.optional(),
  /** Set when the minutes came from a routing service. */
  source: z.literal("osrm").optional(),
});

export const scenarioSchema = z.strictObject({
  id,
  name: text.optional(),
  probability: fraction,
  demand: z.record(id, z.record(id, z.array(amount))),
  disruption: z.record(id, fraction).optional(),
});

/** Cleaned history: one count of new admissions for each day from `start`, with no gaps. */
export const admissionsSchema = z.strictObject({
  start: z.iso.date(),
  /** Severity → the whole region's counts. */
  series: z.record(id, z.array(amount)),
  /** Severity → district → counts, where the source has them. */
  byDistrict: z.record(id, z.record(id, z.array(amount))).optional(),
  synthetic: z.boolean().optional(),
  source: text.optional(),
  /** Every repair made while reading it. */
  notes: z.array(text).optional(),
});

export const parametersSchema = z.strictObject({
  costPerMinute: amount.optional(),
  wastePerPatient: amount.optional(),
  maxPatientMinutes: amount.optional(),
  reproductionNumber: amount.optional(),
  stayDays: positive.optional(),
  loads: z
    .strictObject({ patients: positive, medicine: positive, waste: positive, onward: positive })
    .partial()
    .optional(),
  speedKmh: positive.optional(),
  detourFactor: positive.optional(),
  accidentRate: amount.optional(),
});

export const policySchema = z.strictObject({
  fairness: z.enum(["period", "horizon"]).optional(),
  overflow: z.enum(["free", "strict"]).optional(),
  collectBacklog: z.boolean().optional(),
});

export const studySchema = z.strictObject({
  format: z.literal("surgeplan-study"),
  version: z.literal(1),
  name: text,
  description: text.optional(),
  /** Credit for the outlines, shown on the map. */
  attribution: text.optional(),
  /** The figures show how the tool works and are no basis for a decision. */
  illustrative: z.boolean().optional(),
  periods: z.int().min(1).max(MAX_PERIODS),
  periodDays: positive,
  startDate: z.iso.date().optional(),
  currency: text.optional(),
  severities: z.array(severitySchema).min(1),
  medicines: z.array(medicineSchema).default([]),
  districts: z.array(districtSchema),
  hospitals: z.array(hospitalSchema),
  distributionCenters: z.array(distributionCenterSchema).default([]),
  transferCenters: z.array(transferCenterSchema).default([]),
  disposalCenters: z.array(disposalCenterSchema).default([]),
  routes: z.array(routeSchema).optional(),
  admissions: admissionsSchema.optional(),
  scenarios: z.array(scenarioSchema).default([]),
  budgets: z.strictObject({ care: amount.optional(), waste: amount.optional() }).optional(),
  parameters: parametersSchema.default({}),
  policy: policySchema.optional(),
  /** Values that were filled in, not given: an id (or `parameters`, `budgets`, `policy`) → its assumed fields. */
  assumed: z.record(id, z.array(text)).optional(),
});

export type Study = z.infer<typeof studySchema>;
export type Severity = z.infer<typeof severitySchema>;
export type Medicine = z.infer<typeof medicineSchema>;
export type Boundary = z.infer<typeof boundarySchema>;
export type District = z.infer<typeof districtSchema>;
export type Hospital = z.infer<typeof hospitalSchema>;
export type DistributionCenter = z.infer<typeof distributionCenterSchema>;
export type TransferCenter = z.infer<typeof transferCenterSchema>;
export type DisposalCenter = z.infer<typeof disposalCenterSchema>;
export type Route = z.infer<typeof routeSchema>;
export type Scenario = z.infer<typeof scenarioSchema>;
export type Admissions = z.infer<typeof admissionsSchema>;
export type PerPeriod = z.infer<typeof perPeriod>;
export type Position = { lat: number; lon: number };
