/** A country's solve by worker processes of one thread each, through the database. */
import { setTimeout as sleep } from "node:timers/promises";
import { type Run, solveRequestSchema } from "@/lib/api/schemas";
import { withDatabase } from "@/lib/db/open";
import { getResult } from "@/lib/db/runs";
import { createStudy } from "@/lib/db/studies";
import { startSolve } from "@/lib/jobs/start";
import { watchRun } from "@/lib/jobs/watch";
import { launch, type Launched } from "@/scripts/support/launch";
import { scratchServer } from "@/scripts/support/scratch";
import type { Measurement, Settings } from "./measure";
import { benchStudy } from "./studies";

/** Workers learn of each other at their next heartbeat. */
const MEETING_MS = 3000;

export async function secondsWithWorkers(
  count: number,
  settings: Settings,
): Promise<Pick<Measurement, "seconds" | "isComplete">> {
  const server = await scratchServer();
  process.env.DATABASE_URL = server.url;
  return withDatabase(async () => {
    const workers: Launched[] = [];
    try {
      while (workers.length < count)
        workers.push(await launch("worker", { args: ["--threads", "1"], env: { DATABASE_URL: server.url } }));
      await sleep(MEETING_MS);
      const { id } = await createStudy(await benchStudy("country"), null);
      let run: Run = await startSolve(id, solveRequestSchema.parse({ settings }), null);
      const started = performance.now();
      for await (run of watchRun(run.id));
      if (run.status !== "done") throw new Error(`The solve ended as ${run.status}. ${run.error?.message}`);
      const seconds = (performance.now() - started) / 1000;
      return { seconds, isComplete: (await getResult(run.id)).status === "complete" };
    } finally {
      await Promise.all(workers.map((worker) => worker.end()));
    }
  }).finally(server.close);
}
