import { setTimeout as sleep } from "node:timers/promises";
import { Logger, runTaskList } from "graphile-worker";
import type pg from "pg";
import { log } from "@/lib/runtime/log";

const POLL_MS = 1000;

/** Its notes on each job repeat our own, so only its faults are kept. */
const queueLogger = new Logger(() => (level, message) => log[level === "error" ? "warn" : "debug"](message));

export interface SlotOptions {
  /** The name of the jobs to take. */
  job: string;
  count: number;
  forbiddenFlag?: string;
  handle: (id: string) => Promise<void>;
}

/** Takes one kind of job from the queue, several at a time. After `shutdown`, resolves once those in hand return. */
export async function takeJobs(pgPool: pg.Pool, options: SlotOptions, shutdown: AbortSignal): Promise<void> {
  const { job, count, forbiddenFlag, handle } = options;
  const settings = {
    concurrency: count,
    pollInterval: POLL_MS,
    forbiddenFlags: forbiddenFlag ? [forbiddenFlag] : null,
    noHandleSignals: true,
    logger: queueLogger,
    // Without these, it neither waits for the recording of a job's end nor catches its failure, which ends the process.
    preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } },
  };
  // graphile-worker gives up when it cannot record a job's end, as in a long outage. It is then started anew.
  while (!shutdown.aborted) {
    const pool = runTaskList(settings, { [job]: (payload) => handle((payload as { id: string }).id) }, pgPool);
    const close = (): void => void Promise.resolve(pool.gracefulShutdown()).catch(() => {});
    shutdown.addEventListener("abort", close);
    await pool.promise.catch((err) => log.warn({ err }, "the queue stopped"));
    shutdown.removeEventListener("abort", close);
    if (!shutdown.aborted) await sleep(POLL_MS);
  }
}
