import { setTimeout as sleep } from "node:timers/promises";
import { Logger, runTaskList, type WorkerPool } from "graphile-worker";
import type pg from "pg";
import { log } from "@/lib/server/log";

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

/** Takes one kind of job from the queue, several at a time, until `shutdown` aborts. */
export class Slots {
  /** Resolves after `shutdown`, once the jobs in hand have returned. */
  readonly closed: Promise<void>;
  /** The names under which it has locked jobs. */
  readonly poolIds: string[] = [];
  private pool?: WorkerPool;

  constructor(pgPool: pg.Pool, options: SlotOptions, shutdown: AbortSignal) {
    shutdown.addEventListener("abort", () => void Promise.resolve(this.pool?.gracefulShutdown()).catch(() => {}));
    this.closed = this.keepOpen(pgPool, options, shutdown);
  }

  /** graphile-worker gives up when it cannot record a job's end, as in a long outage. It is then started anew. */
  private async keepOpen(pgPool: pg.Pool, options: SlotOptions, shutdown: AbortSignal): Promise<void> {
    const { job, count, forbiddenFlag, handle } = options;
    while (!shutdown.aborted) {
      this.pool = runTaskList(
        {
          concurrency: count,
          pollInterval: POLL_MS,
          forbiddenFlags: forbiddenFlag ? [forbiddenFlag] : null,
          noHandleSignals: true,
          logger: queueLogger,
        },
        { [job]: (payload) => handle((payload as { id: string }).id) },
        pgPool,
      );
      this.poolIds.push(this.pool.id);
      await this.pool.promise.catch((err) => log.warn({ err }, "the queue stopped"));
      this.pool = undefined;
      if (!shutdown.aborted) await sleep(POLL_MS);
    }
  }
}
