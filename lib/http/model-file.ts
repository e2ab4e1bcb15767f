import { isUndefined, omitBy } from "es-toolkit";
import { exportModel } from "@/lib/planning/export/export-model";
import type { Limits } from "@/lib/planning/result";
import type { Study } from "@/lib/study/schema";
import { download } from "./responses";
import type { ModelQuery } from "@/lib/api/schemas";

export const MODEL_MEDIA_TYPE = "text/plain; charset=utf-8";

/** Limits named in the query go over those given. */
export function modelFile(study: Study, query: ModelQuery, given: Limits = {}): Response {
  const { maxTime: time, maxRisk: risk, maxSiteCost: siteCost, maxExposure: exposure, ...options } = query;
  const limits = { ...given, ...omitBy({ time, risk, siteCost, exposure }, isUndefined) };
  return download(exportModel(study, { ...options, limits }), `${study.name}.${options.format}`, MODEL_MEDIA_TYPE);
}
