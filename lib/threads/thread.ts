import { Worker } from "node:worker_threads";
import { InputError } from "@/lib/errors";
import { errandTaker } from "./errands";
import type { TaskRequest, ThreadMessage } from "./protocol";
import type { TaskOptions } from "./task";

const STOP_GRACE_MS = 800;

/** One worker thread, which runs one task at a time. After any failure it is ended, as its WASM heap may be unsound. */
export class Thread {
  alive = true;
  private readonly worker: Worker;
  private fail?: (error: unknown) => void;

  constructor(file: string, heapMegabytes?: number) {
    this.worker = new Worker(file, { execArgv: [], resourceLimits: { maxOldGenerationSizeMb: heapMegabytes } });
    this.worker.on("error", (error) => this.end(error));
    this.worker.on("exit", (code) => this.end(new Error(`A computing thread ended with code ${code}.`)));
  }

  run<Update>(name: string, input: unknown, { signal, onUpdate, helpers }: TaskOptions<Update>): Promise<unknown> {
    const stop = new Int32Array(new SharedArrayBuffer(4));
    const takeErrands = helpers && errandTaker(helpers, signal);
    let grace: NodeJS.Timeout | undefined;
    const askToStop = (): void => {
      Atomics.store(stop, 0, 1);
      grace = setTimeout(() => this.end(signal?.reason), STOP_GRACE_MS);
    };
    return new Promise((resolve, reject) => {
      this.fail = reject;
      this.worker.ref();
      signal?.addEventListener("abort", askToStop);
      this.worker.on("message", (reply: ThreadMessage) => {
        if (reply.type === "done") resolve(reply.output);
        else if (reply.type === "refused") reject(new InputError(reply.problems));
        else if (reply.type === "failed") this.end(new Error(reply.message));
        else if (reply.type === "errands") takeErrands?.(reply.errands);
        else {
          try {
            onUpdate?.(reply.update as Update);
          } catch (error) {
            this.end(error);
          }
        }
      });
      this.worker.postMessage({ name, input, stop } satisfies TaskRequest);
    }).finally(() => {
      clearTimeout(grace);
      signal?.removeEventListener("abort", askToStop);
      this.worker.removeAllListeners("message").unref();
    });
  }

  end(reason: unknown = new Error("The computing thread was shut down.")): void {
    this.alive = false;
    this.fail?.(reason);
    void this.worker.terminate();
  }
}
