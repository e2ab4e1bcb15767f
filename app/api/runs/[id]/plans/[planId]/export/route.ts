import * as z from "zod";
import { isFinished, type Run } from "@/lib/api/schemas";
import { download } from "@/lib/http/responses";
import { planFileTask } from "@/lib/http/downloads";
import { route } from "@/lib/http/route";
import { offThread } from "@/lib/runtime/off-thread";
import { isServiceError } from "@/lib/db/errors";
import { getPlan, getRun, getRunInput } from "@/lib/db/runs";
import { getStudy } from "@/lib/db/studies";
import { listWhatIfs } from "@/lib/db/what-ifs";
import { MEDIA_TYPES, PLAN_FORMATS } from "@/lib/files/export/formats";
import { same } from "@/lib/same";
import type { Study } from "@/lib/study/schema";
import { isOwnList, studyOfRun } from "@/lib/week/meeting/own-list";
import report from "@/messages/en/report.json";

/** A run that was solved before its what-if was saved does not know it, so it is found by its edits. */
async function nameOf(run: Run, { name }: Study, today: Study): Promise<string> {
  if (run.edits.length === 0 || isOwnList(today, run)) return name;
  const saved = (await listWhatIfs(run.studyId)).filter(({ edits }) => same(edits, run.edits));
  const whatIf = saved.find(({ id }) => id === run.whatIfId) ?? saved.at(0);
  return `${name} - what-if${whatIf ? ` ${whatIf.name}` : ""}`;
}

async function cautionsOf(run: Run<"solve">, { forecast }: Study): Promise<string[]> {
  const made = await (forecast?.run &&
    getRun(forecast.run).catch((error) => (isServiceError(error) ? undefined : Promise.reject(error))));
  const doubts = made && made.kind === "forecast" ? (made.output?.notices ?? []) : [];
  return [
    ...(run.outOfDate ? [report.caution.outOfDate] : []),
    ...(run.output?.status === "partial" ? [isFinished(run) ? report.caution.partial : report.caution.running] : []),
    ...[...doubts, ...(run.output?.warnings ?? [])].map(({ message }) => message),
  ];
}

export const GET = route({
  role: "viewer",
  summary: "Download a plan as a workbook, a CSV table of its sites, or GeoJSON",
  query: z.object({ format: z.enum(PLAN_FORMATS).default("xlsx") }),
  files: PLAN_FORMATS.map((format) => MEDIA_TYPES[format]),
  handle: async ({ params, query: { format }, request }) => {
    const [run, input, plan] = await Promise.all([
      getRun(params.id),
      getRunInput(params.id),
      getPlan(params.id, params.planId),
    ]);
    const today = (await getStudy(run.studyId)).study;
    const study = { ...studyOfRun(today, run, input), name: await nameOf(run, input, today) };
    const cautions = await cautionsOf(run as Run<"solve">, input);
    const content = await offThread(planFileTask, { study, plan, format, cautions }, request.signal);
    return download(content, `${study.name} - plan ${plan.id}.${format}`, MEDIA_TYPES[format]);
  },
});
