import * as z from "zod";
import { ApiError } from "@/lib/api/errors";
import { download } from "@/lib/http/responses";
import { route } from "@/lib/http/route";
import { getStudy } from "@/lib/db/studies";
import { getWhatIf } from "@/lib/db/what-ifs";
import { MEDIA_TYPES, STUDY_FORMATS } from "@/lib/files/export/formats";
import { writeStudyWorkbook } from "@/lib/files/workbook/write-study";
import { applyEdits } from "@/lib/study/apply-edits";
import { id, type Study } from "@/lib/study/schema";

async function studyToExport(studyId: string, whatIfId?: string): Promise<Study> {
  const { study } = await getStudy(studyId);
  if (!whatIfId) return study;
  const whatIf = await getWhatIf(whatIfId);
  if (whatIf.studyId !== studyId) throw new ApiError("notFound", "This study has no such what-if.");
  return { ...applyEdits(study, whatIf.edits), name: `${study.name}: ${whatIf.name}` };
}

export const GET = route({
  role: "viewer",
  summary: "Download a study as its JSON file or as a workbook",
  description: "With `whatIf`, that what-if's edits are applied.",
  query: z.object({ format: z.enum(STUDY_FORMATS).default("json"), whatIf: id.optional() }),
  files: STUDY_FORMATS.map((format) => MEDIA_TYPES[format]),
  handle: async ({ params, query: { format, whatIf } }) => {
    const study = await studyToExport(params.id, whatIf);
    const content = format === "json" ? `${JSON.stringify(study)}\n` : await writeStudyWorkbook(study);
    return download(content, `${study.name || "study"}.${format}`, MEDIA_TYPES[format]);
  },
});
