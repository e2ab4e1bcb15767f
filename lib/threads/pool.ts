import { availableParallelism } from "node:os";
import { packagePath } from "@/lib/package-root";
import type { Task, TaskOptions, TaskRunner } from "./task";
import { Thread } from "./thread";
import { WaitQueue } from "./wait-queue";

const MAX_DEFAULT_THREADS = 8;
/** A WASM heap never shrinks, so a thread that is left idle is ended. */
const IDLE_MS = 10 * 60_000;

interface IdleThread {
  thread: Thread;
  bundle: string;
  affinity?: string;
  timer: NodeJS.Timeout;
}

type Lane = "shared" | "brief";

function defaultThreads(): number {
  return Math.min(availableParallelism(), MAX_DEFAULT_THREADS);
}

/**
 * Runs tasks on this machine. Interactive and brief tasks go first. Each of the two kinds has one spare lane, so that it
 * need not wait.
 */
export class ThreadPool implements TaskRunner {
  private readonly busy = new Set<Thread>();
  private idle: IdleThread[] = [];
  private readonly waiting = new WaitQueue<Lane>();
  private readonly running: Record<Lane, number> = { shared: 0, brief: 0 };
  private closed = false;

  constructor(
    readonly lanes: number = defaultThreads(),
    private readonly fileOf: (bundle: string) => string = (bundle) => packagePath("dist", `${bundle}.thread.js`),
    private readonly heapMegabytes?: number,
  ) {}

  async run<Input, Output, Update>(
    task: Task<Input, Output, Update>,
    input: Input,
    options: TaskOptions<Update> = {},
  ): Promise<Output> {
    const { signal, interactive = false, brief = false, ifFree } = options;
    const lane = await this.waiting.turn(() => this.claimLane(interactive, brief), {
      signal,
      urgent: interactive || brief,
      ifFree,
    });
    let thread: Thread | undefined;
    try {
      signal?.throwIfAborted();
      if (this.closed) throw new Error("The computing threads were shut down.");
      thread = this.take(task.bundle, options.affinity);
      return (await thread.run(task.name, input, options)) as Output;
    } finally {
      if (thread) this.release(thread, task.bundle, options.affinity);
      this.running[lane]--;
      this.waiting.advance();
    }
  }

  close(): void {
    this.closed = true;
    for (const thread of this.busy) thread.end();
    for (const entry of this.idle) this.remove(entry).end();
  }

  private claimLane(interactive: boolean, brief: boolean): Lane | undefined {
    const lane = this.running.shared < this.lanes + (interactive ? 1 : 0) ? "shared" : "brief";
    if (lane === "brief" && (!brief || this.running.brief > 0)) return undefined;
    this.running[lane]++;
    return lane;
  }

  private take(bundle: string, affinity?: string): Thread {
    const fitting = this.idle.filter((entry) => entry.bundle === bundle && entry.thread.alive);
    const entry = fitting.findLast((other) => other.affinity === affinity) ?? fitting[0];
    const thread = entry ? this.remove(entry) : new Thread(this.fileOf(bundle), this.heapMegabytes);
    this.busy.add(thread);
    return thread;
  }

  private release(thread: Thread, bundle: string, affinity?: string): void {
    this.busy.delete(thread);
    if (!thread.alive) return;
    const timer = setTimeout(() => this.remove(entry).end(), IDLE_MS).unref();
    const entry: IdleThread = { thread, bundle, affinity, timer };
    this.idle.push(entry);
  }

  private remove(entry: IdleThread): Thread {
    clearTimeout(entry.timer);
    this.idle = this.idle.filter((other) => other !== entry);
    return entry.thread;
  }
}

/** Lends `work` a pool, and ends its threads afterwards. */
export async function withThreads<T>(lanes: number | undefined, work: (runner: TaskRunner) => Promise<T>): Promise<T> {
  const pool = new ThreadPool(lanes);
  try {
    return await work(pool);
  } finally {
    pool.close();
  }
}
