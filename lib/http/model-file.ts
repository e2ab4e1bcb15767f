import { exportModel } from "@/lib/planning/export/export-model";
import type { Limits } from "@/lib/planning/result";
import type { Study } from "@/lib/study/schema";
import { download } from "./responses";
import type { ModelQuery } from "@/lib/api/schemas";

export const MODEL_MEDIA_TYPE = "text/plain; charset=utf-8";

/** Limits named in the query go over those given. */
export function modelFile(study: Study, { maxTime, maxRisk, ...options }: ModelQuery, given: Limits = {}): Response {
  const limits = { time: maxTime ?? given.time, risk: maxRisk ?? given.risk };
  return download(exportModel(study, { ...options, limits }), `${study.name}.${options.format}`, MODEL_MEDIA_TYPE);
}
