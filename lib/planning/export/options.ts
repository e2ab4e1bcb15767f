import * as z from "zod";
import { limitsSchema, OBJECTIVES } from "@/lib/planning/result";

export const MODEL_FORMATS = ["mps", "lp"] as const;

export const exportOptionsSchema = z.strictObject({
  format: z.enum(MODEL_FORMATS),
  objective: z.enum(OBJECTIVES).default("coverage"),
  minimise: z
    .union([z.boolean(), z.stringbool()])
    .optional()
    .describe("Minimise the negative of an objective that is maximised. CBC and GLPK need this in MPS"),
  limits: limitsSchema.default({}),
});

export type ExportOptions = z.input<typeof exportOptionsSchema>;
