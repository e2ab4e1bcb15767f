/** What every worker does now and then: it shows that it lives, and clears up after those that do not. */
import { hostname } from "node:os";
import { db } from "@/lib/db/client";
import { Prisma } from "@/lib/db/generated/client";
import { updateRuns } from "@/lib/db/run-control";
import { removeUnusedSnapshots } from "@/lib/db/snapshots";
import { serverSettings } from "@/lib/runtime/config";
import { log } from "@/lib/runtime/log";
import packageJson from "@/package.json";
import { addRunJob, type RunJob } from "./queue";

const INTERACTIVE_RUN_LIFE_MS = 24 * 3_600_000;

/** The rows whose `seenAt` is too old. After the database restarts, all get time to be heard again. */
function silent(): Prisma.Sql {
  return Prisma.sql`greatest("seenAt", pg_postmaster_start_time()) < ${longAgo()}`;
}

function longAgo(): Prisma.Sql {
  return Prisma.sql`now() - make_interval(secs => ${serverSettings().workerTimeoutSeconds})`;
}

/** The worker's heartbeat. Gives the lanes of the other workers that can take its tasks. */
export async function beat(id: string, lanes: number): Promise<number> {
  const { version } = packageJson;
  const [{ others }] = await db().$queryRaw<{ others: number }[]>`
    with beat as (
      insert into "Worker" (id, host, version, lanes, "seenAt") values (${id}, ${hostname()}, ${version}, ${lanes}, now())
      on conflict (id) do update set "seenAt" = now())
    select coalesce(sum(lanes), 0)::int as others from "Worker" where id <> ${id} and version = ${version}`;
  return others;
}

/** The tasks that they gave or took go with them. */
export async function removeSilentWorkers(): Promise<void> {
  const dead = await db().$queryRaw<
    { id: string; host: string }[]
  >`delete from "Worker" where ${silent()} returning id, host`;
  for (const { id, host } of dead) log.warn({ worker: id, host }, "a worker went silent");
}

/**
 * graphile-worker has no heartbeat, and would leave a dead worker's job locked for four hours. The caller's own runs
 * are not dead, however late a busy machine has made their heartbeat.
 */
export function requeueSilentRuns(ownRuns: ReadonlySet<string>): Promise<void> {
  return db().$transaction(async (transaction) => {
    const runs = await transaction.$queryRaw<RunJob[]>`
      select id from "Run" where status = 'running' and ${silent()} for no key update skip locked`;
    for (const run of runs.filter(({ id }) => !ownRuns.has(id))) {
      await updateRuns(transaction, { id: run.id }, { status: "queued", crashes: { increment: 1 } });
      await addRunJob(transaction, run);
      log.warn({ run: run.id }, "a run went silent, and is queued again");
    }
  });
}

/** A waiting run has no job after a restore, and a useless one if its worker died as it took the job. */
export async function replaceLostJobs(): Promise<void> {
  const runs = await db().$queryRaw<RunJob[]>`
    select run.id from "Run" run left join graphile_worker.jobs job on job.key = run.id
    where run.status = 'queued' and (job.id is null or job.locked_at < ${longAgo()})`;
  for (const run of runs) await addRunJob(db(), run);
}

/** A job that was replaced while a dead worker held it loses its key, and would stay for ever. */
export async function removeReplacedJobs(): Promise<void> {
  await db()
    .$executeRaw`select graphile_worker.complete_jobs(array(select id from graphile_worker.jobs where key is null))`;
}

/** Each edit on the map makes an interactive run. Old ones go, unless a saved what-if or an analysis has use for them. */
export async function removeOldInteractiveRuns(): Promise<void> {
  const before = new Date(Date.now() - INTERACTIVE_RUN_LIFE_MS);
  await db().$executeRaw`
    delete from "Run" run
    where interactive and "finishedAt" < ${before} and ("whatIfId" is null or status <> 'done')
      and not exists (select from "Run" where kind = 'analysis' and "sourceRunId" = run.id)`;
  await removeUnusedSnapshots();
}
