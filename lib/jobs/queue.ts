/** Putting work on graphile-worker's queue. A job only names a row, which holds everything else. */
import type { Transaction } from "@/lib/db/client";
import { ServiceError } from "@/lib/db/errors";
import type { Prisma } from "@/lib/db/generated/client";
import { announce } from "@/lib/db/notifications";
import { UNFINISHED } from "@/lib/db/run-control";
import { serverSettings } from "@/lib/runtime/config";
import { isQuickForecast, QUICK_FORECAST_TOPIC } from "./quick-forecasts";

const QUEUE_LOCK = 72707371;

/** Each has its own slots in a worker, so that an interactive run never waits behind a long one. */
export const RUN_JOB = "run";
export const INTERACTIVE_RUN_JOB = "interactiveRun";

export interface RunJob {
  id: string;
}

/** The job's key is the row's id: adding it again replaces it. A worker that forbids `flag` does not take it. */
export async function addJob(transaction: Transaction, name: string, id: string, flag?: string): Promise<void> {
  await transaction.$executeRaw`
    select graphile_worker.add_job(
      ${name}, json_build_object('id', ${id}::text), job_key => ${id}, flags => ${flag ? [flag] : null}::text[])`;
}

export async function addRunJob(transaction: Transaction, { id }: RunJob): Promise<void> {
  const select = { kind: true, settings: true, interactive: true };
  const run = await transaction.run.findUnique({ where: { id }, select });
  if (!run) return;
  if (isQuickForecast(run)) await announce(transaction, QUICK_FORECAST_TOPIC);
  else await addJob(transaction, run.interactive ? INTERACTIVE_RUN_JOB : RUN_JOB, id);
}

/** Interactive runs are counted apart, so that a backlog of long ones does not shut them out. */
export async function assertRoom(transaction: Transaction, interactive: boolean): Promise<void> {
  await transaction.$executeRaw`select pg_advisory_xact_lock(${QUEUE_LOCK})`;
  const waiting = await transaction.run.count({ where: { ...UNFINISHED, interactive, stopRequested: false } });
  if (waiting >= serverSettings().queueLimit) throw new ServiceError("queueFull");
}

/** Stores the run and its job together or not at all. */
export async function enqueueRun(transaction: Transaction, data: Prisma.RunUncheckedCreateInput): Promise<string> {
  const run = await transaction.run.create({ data, select: { id: true } });
  await addRunJob(transaction, run);
  return run.id;
}
