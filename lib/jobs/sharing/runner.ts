import { InputError } from "@/lib/errors";
import type { Task, TaskOptions, TaskRunner } from "@/lib/threads/task";
import { WaitQueue } from "@/lib/threads/wait-queue";
import { giveTask } from "./give";

type Lane = "here" | "elsewhere";

/**
 * Runs a task on this worker's threads when one is free, and otherwise offers it to the other workers. A lone worker
 * therefore never goes through the database, and neither does an interactive or a brief task.
 */
export class SharingRunner implements TaskRunner {
  private otherLanes = 0;
  private readonly running: Record<Lane, number> = { here: 0, elsewhere: 0 };
  private readonly waiting = new WaitQueue<Lane>();

  constructor(
    private readonly threads: TaskRunner,
    private readonly workerId: string,
  ) {}

  get lanes(): number {
    return this.threads.lanes + this.otherLanes;
  }

  setOtherLanes(lanes: number): void {
    this.otherLanes = lanes;
    this.waiting.advance();
  }

  async run<Input, Output, Update>(
    task: Task<Input, Output, Update>,
    input: Input,
    options: TaskOptions<Update> = {},
  ): Promise<Output> {
    if (options.interactive || options.brief) return this.threads.run(task, input, options);
    const { signal, affinity, ifFree } = options;
    // A task that could not be shared stays here on its next turn.
    for (let staysHere = false; ; staysHere = true) {
      const lane = await this.waiting.turn(() => this.claimLane(staysHere), { signal, ifFree });
      try {
        if (lane === "here") return await this.threads.run(task, input, options);
        const reply = await giveTask(this.workerId, { bundle: task.bundle, name: task.name, input, affinity }, options);
        if (reply?.type === "done") return reply.output as Output;
        signal?.throwIfAborted();
        if (reply) throw reply.type === "refused" ? new InputError(reply.problems) : new Error(reply.message);
      } finally {
        this.running[lane]--;
        this.waiting.advance();
      }
    }
  }

  private claimLane(staysHere: boolean): Lane | undefined {
    const lane = this.running.here < this.threads.lanes ? "here" : "elsewhere";
    if (lane === "elsewhere" && (staysHere || this.running.elsewhere >= this.otherLanes)) return undefined;
    this.running[lane]++;
    return lane;
  }
}
