/** A worker: takes runs from the queue, computes on its own threads, and trades tasks with other workers. */
import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { db } from "@/lib/db/client";
import { createPool } from "@/lib/db/connection";
import { QUEUE_CONNECTIONS } from "@/lib/db/connection-budget";
import { messageOf } from "@/lib/errors";
import { serverSettings } from "@/lib/runtime/config";
import { log } from "@/lib/runtime/log";
import { ThreadPool } from "@/lib/threads/pool";
import { lowerThreadPriority } from "@/lib/threads/priority";
import type { TaskRunner } from "@/lib/threads/task";
import { executeRun } from "./execute";
import { INTERACTIVE_RUN_JOB, RUN_JOB } from "./queue";
import { briefly, takeQuickForecasts } from "./quick-forecasts";
import { takeTask } from "./sharing/take";
import { TASK_JOB } from "./sharing/protocol";
import { SharingRunner } from "./sharing/runner";
import { takeJobs } from "./slots";
import {
  beat,
  removeOldInteractiveRuns,
  removeReplacedJobs,
  removeSilentWorkers,
  replaceLostJobs,
  requeueSilentRuns,
} from "./upkeep";

/** A run only coordinates: its tasks share the threads. A few at once keep a short run from waiting on a long one. */
const RUNS_AT_ONCE = 3;
const INTERACTIVE_RUNS_AT_ONCE = 6;
const BEATS_IN_A_TIMEOUT = 8;
const CLEAN_UP_MS = 3_600_000;

export interface Worker {
  /** Where its runs send their tasks. */
  runner: TaskRunner;
  /** Puts its runs back on the queue, and ends its threads. */
  stop(): Promise<void>;
}

async function repeat(chore: () => Promise<void>, everyMs: number, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    await chore().catch((error) => log.warn({ reason: messageOf(error) }, "upkeep failed, and will be tried again"));
    await sleep(everyMs, undefined, { signal }).catch(() => {});
  }
}

export async function startWorker(threads?: number): Promise<Worker> {
  const id = randomUUID();
  lowerThreadPriority();
  const pool = new ThreadPool(threads);
  const runner = new SharingRunner(pool, id);
  const pgPool = createPool(QUEUE_CONNECTIONS);
  const stopping = new AbortController();
  const { signal } = stopping;
  setMaxListeners(0, signal);

  // A task names its owner and its taker, so this worker's row comes before any job.
  runner.setOtherLanes(await beat(id, pool.lanes));
  const ownRuns = new Set<string>();
  function doRun(runId: string, tasks: TaskRunner = runner): Promise<void> {
    ownRuns.add(runId);
    return executeRun(runId, tasks, signal).finally(() => ownRuns.delete(runId));
  }
  const slots = [
    { job: RUN_JOB, count: RUNS_AT_ONCE, handle: doRun },
    { job: INTERACTIVE_RUN_JOB, count: INTERACTIVE_RUNS_AT_ONCE, handle: doRun },
    { job: TASK_JOB, count: pool.lanes, forbiddenFlag: id, handle: (task: string) => takeTask(task, id, pool, signal) },
  ].map((options) => takeJobs(pgPool, options, signal));
  slots.push(takeQuickForecasts((runId) => doRun(runId, briefly(runner)), signal));

  async function keepUp(): Promise<void> {
    runner.setOtherLanes(await beat(id, pool.lanes));
    await removeSilentWorkers();
    await requeueSilentRuns(ownRuns);
    await replaceLostJobs();
  }
  const chores = [
    repeat(keepUp, (serverSettings().workerTimeoutSeconds * 1000) / BEATS_IN_A_TIMEOUT, signal),
    repeat(removeOldInteractiveRuns, CLEAN_UP_MS, signal),
    repeat(removeReplacedJobs, CLEAN_UP_MS, signal),
  ];
  log.info({ worker: id, threads: pool.lanes }, "worker ready");

  return {
    runner,
    async stop() {
      stopping.abort();
      await Promise.all([...chores, ...slots]);
      pool.close();
      await pgPool.end();
      // If the database is down, the others will find this worker silent.
      await db()
        .worker.deleteMany({ where: { id } })
        .catch(() => {});
    },
  };
}
