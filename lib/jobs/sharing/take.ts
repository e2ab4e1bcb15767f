/** The taker's side of a shared task. Whatever goes wrong here, the owner finds the task gone and runs it again. */
import { db } from "@/lib/db/client";
import { announce, follow } from "@/lib/db/notifications";
import { patiently } from "@/lib/db/retry";
import { isInputError, messageOf } from "@/lib/errors";
import { log } from "@/lib/runtime/log";
import type { TaskReply } from "@/lib/threads/protocol";
import type { TaskRunner } from "@/lib/threads/task";
import { pack, type SharedRequest, taskTopic, unpack } from "./protocol";

async function watchForStop(id: string, stop: AbortController): Promise<void> {
  const read = (): Promise<number | undefined> =>
    db()
      .task.count({ where: { id, stopRequested: false } })
      .catch(() => undefined);
  for await (const wanted of follow(taskTopic(id), read, stop.signal)) if (wanted === 0) stop.abort();
}

async function storeReply(id: string, position: number, reply: TaskReply): Promise<void> {
  await db().$executeRaw`
    insert into "TaskReply" ("taskId", position, content)
    select id, ${position}, ${pack(reply)} from "Task" where id = ${id} for key share
    on conflict do nothing`;
  await announce(db(), taskTopic(id));
}

async function runAndReply(
  id: string,
  request: SharedRequest,
  runner: TaskRunner,
  shutdown: AbortSignal,
): Promise<void> {
  const { input, affinity, ...task } = request;
  const stop = new AbortController();
  const signal = AbortSignal.any([stop.signal, shutdown]);
  const watching = watchForStop(id, stop);
  let replies = 0;
  let sending = Promise.resolve();
  const send = (reply: TaskReply): void => {
    const position = replies++;
    sending = sending.then(() => patiently(() => storeReply(id, position, reply), shutdown));
    sending.catch(() => stop.abort());
  };

  const onUpdate = (update: unknown): void => send({ type: "update", update });
  const last = await runner.run(task, input, { signal, affinity, onUpdate }).then(
    (output): TaskReply => ({ type: "done", output }),
    (error): TaskReply =>
      isInputError(error)
        ? { type: "refused", problems: error.problems }
        : { type: "failed", message: messageOf(error) },
  );
  // Cut short by this worker's own shutdown, it has no answer that the owner asked for.
  if (!shutdown.aborted) send(last);
  stop.abort();
  await Promise.all([watching, sending]);
}

export async function takeTask(id: string, takerId: string, runner: TaskRunner, shutdown: AbortSignal): Promise<void> {
  try {
    const [task] = await db().task.updateManyAndReturn({ where: { id, takerId: null }, data: { takerId } });
    if (!task) return;
    const request = unpack<SharedRequest>(task.request);
    log.debug({ task: request.name, owner: task.ownerId }, "task taken");
    await runAndReply(id, request, runner, shutdown);
  } catch (err) {
    log.warn({ err }, "a shared task was dropped");
    await patiently(() => db().task.deleteMany({ where: { id, takerId } }), shutdown).catch(() => {});
  }
}
