/** The thread's side of the pool: a `*.thread.ts` file calls `serveTask` once for each task it handles. */
import { parentPort } from "node:worker_threads";
import { isInputError, messageOf } from "@/lib/errors";
import { offerErrands } from "./errands";
import { adoptThreadPriority } from "./priority";
import type { TaskRequest, ThreadMessage } from "./protocol";
import type { Task, TaskContext } from "./task";

adoptThreadPriority();

export function serveTask<Input, Output, Update>(
  task: Task<Input, Output, Update>,
  handler: (input: Input, context: TaskContext<Update>) => Output | Promise<Output>,
): void {
  const reply = (message: ThreadMessage): void =>
    parentPort?.postMessage(message, message.type === "errands" ? [message.errands.port] : []);
  parentPort?.setMaxListeners(0);
  parentPort?.on("message", async ({ name, input, stop }: TaskRequest) => {
    if (name !== task.name) return;
    try {
      const output = await handler(input as Input, {
        report: (update) => reply({ type: "update", update }),
        stopRequested: () => Atomics.load(stop, 0) === 1,
        offer: (errand, inputs) => offerErrands(errand, inputs, (errands) => reply({ type: "errands", errands })),
      });
      reply({ type: "done", output });
    } catch (error) {
      if (isInputError(error)) reply({ type: "refused", problems: error.problems });
      else reply({ type: "failed", message: messageOf(error) });
    }
  });
}
