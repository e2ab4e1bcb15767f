import { apiPath, withQuery } from "@/lib/api/request";
import type { PLAN_FORMATS, STUDY_FORMATS, TEMPLATE_FORMATS } from "@/lib/files/export/formats";
import type { ImportTable } from "@/lib/files/import/types";

export function studyExportUrl(studyId: string, format: (typeof STUDY_FORMATS)[number], whatIf?: string): string {
  return withQuery(apiPath`/studies/${studyId}/export`, { format, whatIf });
}

export function planExportUrl(runId: string, planId: string, format: (typeof PLAN_FORMATS)[number]): string {
  return withQuery(apiPath`/runs/${runId}/plans/${planId}/export`, { format });
}

export function templateUrl(studyId: string, table: ImportTable, format: (typeof TEMPLATE_FORMATS)[number]): string {
  return withQuery(apiPath`/studies/${studyId}/template`, { table, format });
}
