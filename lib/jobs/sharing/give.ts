/** The owner's side of a shared task. */
import { randomUUID } from "node:crypto";
import { db } from "@/lib/db/client";
import { announce, follow } from "@/lib/db/notifications";
import { addJob } from "@/lib/jobs/queue";
import { log } from "@/lib/runtime/log";
import type { TaskReply } from "@/lib/threads/protocol";
import type { TaskOptions } from "@/lib/threads/task";
import { pack, type SharedRequest, TASK_JOB, taskTopic, unpack } from "./protocol";

/** A task that no worker takes in this time goes back to its owner. */
const OFFER_MS = 2000;
/** How long a stopped task has to send what it found. */
const STOP_GRACE_MS = 1200;

export type FinalReply = Exclude<TaskReply, { type: "update" }>;

function readTask(
  id: string,
  from: number,
): Promise<{ takerId: string | null; replies: { content: Uint8Array }[] } | null> {
  return db().task.findUnique({
    where: { id },
    select: { takerId: true, replies: { where: { position: { gte: from } }, orderBy: { position: "asc" } } },
  });
}

async function awaitReply(id: string, { signal, onUpdate }: TaskOptions<never>): Promise<FinalReply | undefined> {
  const offered = performance.now();
  const waiting = new AbortController();
  const askToStop = (): void => {
    setTimeout(() => waiting.abort(), STOP_GRACE_MS).unref();
    void db()
      .task.updateMany({ where: { id }, data: { stopRequested: true } })
      .then(() => announce(db(), taskTopic(id)))
      .catch(() => waiting.abort());
  };
  if (signal?.aborted) return undefined;
  signal?.addEventListener("abort", askToStop);
  try {
    let position = 0;
    for await (const task of follow(taskTopic(id), () => readTask(id, position), waiting.signal)) {
      // A task is removed with its taker, when that worker stops or is found dead.
      if (!task) break;
      if (!task.takerId && (signal?.aborted || performance.now() - offered > OFFER_MS)) break;
      for (const { content } of task.replies) {
        position++;
        const reply = unpack<TaskReply>(content);
        if (reply.type !== "update") return reply;
        onUpdate?.(reply.update as never);
      }
    }
    return undefined;
  } finally {
    signal?.removeEventListener("abort", askToStop);
  }
}

/** Offers a task to the other workers. Gives nothing if none saw it through, and it must be run again. */
export async function giveTask(
  ownerId: string,
  request: SharedRequest,
  options: TaskOptions<never>,
): Promise<FinalReply | undefined> {
  const id = randomUUID();
  try {
    await db().$transaction(async (transaction) => {
      await transaction.task.create({ data: { id, ownerId, request: pack(request) }, select: { id: true } });
      await addJob(transaction, TASK_JOB, id, ownerId);
    });
    return await awaitReply(id, options);
  } catch (error) {
    log.warn({ err: error, task: request.name }, "a task could not be shared");
    return undefined;
  } finally {
    // Its taker, if it still has one, sees that it is gone and stops. What is missed here goes with the owner's row.
    await db()
      .$executeRaw`with gone as (delete from "Task" where id = ${id}) select graphile_worker.remove_job(${id})`.catch(
      () => {},
    );
  }
}
