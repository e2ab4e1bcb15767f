import { InputError } from "@/lib/errors";
import type { Task, TaskOptions, TaskRunner } from "@/lib/threads/task";
import { giveTask } from "./give";

type Place = "here" | "elsewhere";

interface Waiter {
  /** Sharing it has failed once. */
  staysHere: boolean;
  start(place: Place): void;
}

/**
 * Runs a task on this worker's threads when one is free, and otherwise offers it to the other workers. A lone worker
 * therefore never goes through the database, and neither does an interactive task.
 */
export class SharingRunner implements TaskRunner {
  private otherLanes = 0;
  private readonly running: Record<Place, number> = { here: 0, elsewhere: 0 };
  private readonly waiting = new Set<Waiter>();

  constructor(
    private readonly threads: TaskRunner,
    private readonly workerId: string,
  ) {}

  get lanes(): number {
    return this.threads.lanes + this.otherLanes;
  }

  setOtherLanes(lanes: number): void {
    this.otherLanes = lanes;
    this.dispatch();
  }

  async run<Input, Output, Update>(
    task: Task<Input, Output, Update>,
    input: Input,
    options: TaskOptions<Update> = {},
  ): Promise<Output> {
    if (options.interactive) return this.threads.run(task, input, options);
    const { signal, affinity } = options;
    for (let staysHere = false; ; staysHere = true) {
      const place = await this.turn(staysHere, signal);
      try {
        if (place === "here") return await this.threads.run(task, input, options);
        const reply = await giveTask(this.workerId, { bundle: task.bundle, name: task.name, input, affinity }, options);
        if (reply?.type === "done") return reply.output as Output;
        signal?.throwIfAborted();
        if (reply) throw reply.type === "refused" ? new InputError(reply.problems) : new Error(reply.message);
      } finally {
        this.running[place]--;
        this.dispatch();
      }
    }
  }

  private turn(staysHere: boolean, signal?: AbortSignal): Promise<Place> {
    signal?.throwIfAborted();
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.waiting.delete(waiter);
        reject(signal?.reason);
      };
      const start = (place: Place): void => {
        signal?.removeEventListener("abort", leave);
        resolve(place);
      };
      const waiter = { staysHere, start };
      signal?.addEventListener("abort", leave, { once: true });
      this.waiting.add(waiter);
      this.dispatch();
    });
  }

  private dispatch(): void {
    for (const waiter of this.waiting) {
      const place = this.running.here < this.threads.lanes ? "here" : "elsewhere";
      if (place === "elsewhere" && this.running.elsewhere >= this.otherLanes) return;
      if (place === "elsewhere" && waiter.staysHere) continue;
      this.waiting.delete(waiter);
      this.running[place]++;
      waiter.start(place);
    }
  }
}
