import { availableParallelism } from "node:os";
import { packagePath } from "@/lib/package-root";
import type { Task, TaskOptions, TaskRunner } from "./task";
import { Thread } from "./thread";

const MAX_DEFAULT_THREADS = 8;
/** A WASM heap never shrinks, so a thread that is left idle is ended. */
const IDLE_MS = 10 * 60_000;

interface IdleThread {
  thread: Thread;
  bundle: string;
  affinity?: string;
  timer: NodeJS.Timeout;
}

interface Waiter {
  interactive: boolean;
  start: () => void;
}

export function defaultThreads(): number {
  return Math.min(availableParallelism(), MAX_DEFAULT_THREADS);
}

/** Runs tasks on this machine. Interactive tasks go first, and have one spare lane so that they need not wait. */
export class ThreadPool implements TaskRunner {
  private readonly busy = new Set<Thread>();
  private idle: IdleThread[] = [];
  private waiting: Waiter[] = [];
  private running = 0;
  private closed = false;

  constructor(
    readonly lanes: number = defaultThreads(),
    private readonly fileOf: (bundle: string) => string = (bundle) => packagePath("dist", `${bundle}.thread.js`),
  ) {}

  async run<Input, Output, Update>(
    task: Task<Input, Output, Update>,
    input: Input,
    options: TaskOptions<Update> = {},
  ): Promise<Output> {
    await this.turn(options);
    let thread: Thread | undefined;
    try {
      options.signal?.throwIfAborted();
      if (this.closed) throw new Error("The computing threads were shut down.");
      thread = this.take(task.bundle, options.affinity);
      return (await thread.run(task.name, input, options)) as Output;
    } finally {
      if (thread) this.release(thread, task.bundle, options.affinity);
      this.running--;
      this.dispatch();
    }
  }

  close(): void {
    this.closed = true;
    for (const thread of this.busy) thread.end();
    for (const entry of this.idle) this.remove(entry).end();
  }

  private turn({ signal, interactive = false }: TaskOptions<never>): Promise<void> {
    signal?.throwIfAborted();
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.waiting = this.waiting.filter((other) => other !== waiter);
        reject(signal?.reason);
      };
      const start = (): void => {
        signal?.removeEventListener("abort", leave);
        resolve();
      };
      const waiter = { interactive, start };
      signal?.addEventListener("abort", leave, { once: true });
      this.waiting.push(waiter);
      this.dispatch();
    });
  }

  private dispatch(): void {
    for (;;) {
      const next = this.waiting.find(({ interactive }) => interactive) ?? this.waiting[0];
      if (!next || this.running >= this.lanes + (next.interactive ? 1 : 0)) return;
      this.waiting.splice(this.waiting.indexOf(next), 1);
      this.running++;
      next.start();
    }
  }

  private take(bundle: string, affinity?: string): Thread {
    const fitting = this.idle.filter((entry) => entry.bundle === bundle && entry.thread.alive);
    const entry = fitting.findLast((other) => other.affinity === affinity) ?? fitting[0];
    const thread = entry ? this.remove(entry) : new Thread(this.fileOf(bundle));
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
