import type { SolveBody } from "@/lib/api/client";
import type { Run, StudyRecord } from "@/lib/api/schemas";
import type { Study } from "@/lib/study/schema";
import { caller } from "@/scripts/support/http";
import { sharedApp } from "./app";

/** Stores a study on the shared app, with the calls that tests of its plans need. */
export async function storeStudy(study: Study) {
  const api = caller((await sharedApp()).url);
  const { id } = await api.json<StudyRecord>("POST", "/api/studies", study);
  return {
    api,
    id,
    async solve(body: SolveBody) {
      const run = await api.json<Run>("POST", `/api/studies/${id}/solves`, body);
      const finished = await api.finished<"solve">(run.id);
      return { runId: run.id, plans: finished.output?.plans ?? [] };
    },
  };
}
