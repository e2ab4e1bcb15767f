/** What every worker does now and then: it shows that it lives, and clears up after those that do not. */
import { hostname } from "node:os";
import { db } from "@/lib/db/client";
import { serverSettings } from "@/lib/server/config";
import { log } from "@/lib/server/log";
import packageJson from "@/package.json";
import { addRunJob } from "./queue";

const INTERACTIVE_RUN_LIFE_MS = 24 * 3_600_000;

export interface WorkerCard {
  id: string;
  lanes: number;
  poolIds: string[];
}

/** Gives the lanes of the other workers that can take this one's tasks. Only the database's clock is used. */
export async function beat({ id, lanes, poolIds }: WorkerCard): Promise<number> {
  const { version } = packageJson;
  const [{ others }] = await db().$queryRaw<{ others: number }[]>`
    with beat as (
      insert into "Worker" (id, host, version, lanes, "poolIds", "seenAt")
      values (${id}, ${hostname()}, ${version}, ${lanes}, ${poolIds}, now())
      on conflict (id) do update set "poolIds" = excluded."poolIds", "seenAt" = now())
    select coalesce(sum(lanes), 0)::int as others from "Worker" where id <> ${id} and version = ${version}`;
  return others;
}

/** Frees the jobs of workers that have gone silent. After the database restarts, all get time to be heard again. */
export async function buryDeadWorkers(): Promise<void> {
  const seconds = serverSettings().workerTimeoutSeconds;
  const dead = await db().$queryRaw<{ id: string; host: string }[]>`
    with dead as (
      delete from "Worker"
      where greatest("seenAt", pg_postmaster_start_time()) < now() - make_interval(secs => ${seconds})
      returning id, host, "poolIds")
    select id, host, graphile_worker.force_unlock_workers("poolIds")::text from dead`;
  for (const { id, host } of dead) log.warn({ worker: id, host }, "a worker went silent, and its jobs were freed");
}

/**
 * Queues again each unfinished run that no job will reach: a restored one, or one whose job was handed out just as
 * the database went down, so that no live worker knows of it.
 */
export async function requeueStrandedRuns(): Promise<void> {
  const seconds = serverSettings().workerTimeoutSeconds;
  const stranded = await db().$queryRaw<{ id: string; interactive: boolean }[]>`
    select run.id, run.interactive from "Run" run left join graphile_worker.jobs job on job.key = run.id
    where run.status in ('queued', 'running') and (
      job.id is null
      or job.locked_at < now() - make_interval(secs => ${seconds})
        and (run.status = 'queued' or not exists (select from "Worker" where job.locked_by = any("poolIds"))))`;
  for (const run of stranded) await addRunJob(db(), run);
}

/** Each edit on the map makes an interactive run. Old ones go, unless a saved what-if or an analysis has use for them. */
export async function removeOldInteractiveRuns(): Promise<void> {
  const before = new Date(Date.now() - INTERACTIVE_RUN_LIFE_MS);
  await db().$executeRaw`
    delete from "Run" run
    where interactive and "finishedAt" < ${before} and ("whatIfId" is null or status <> 'done')
      and not exists (select from "Run" where kind = 'analysis' and "sourceRunId" = run.id)`;
  await db().snapshot.deleteMany({ where: { runs: { none: {} }, history: { none: {} } } });
}
