/** Heavy work is cut into tasks. A runner decides where they run: on local threads, or on a team's workers. */

/** Names a handler in `dist/<bundle>.thread.js`. What goes in and out must survive `structuredClone`. */
export interface Task<Input, Output, Update = never> {
  readonly bundle: string;
  readonly name: string;
  /** Only carries the types. */
  readonly signature?: (input: Input, report: (update: Update) => void) => Output;
}

export interface TaskOptions<Update> {
  /** Asks the task to stop. It may still return what it has; one that does not is ended, and the call rejects. */
  signal?: AbortSignal;
  onUpdate?: (update: Update) => void;
  /** Tasks with the same affinity prefer the same thread, which may hold a warm model. */
  affinity?: string;
  /** Someone is waiting: the task goes before all others. */
  interactive?: boolean;
  /** It takes seconds at most, so it waits for no longer task, not even an interactive one. */
  brief?: boolean;
  /** It fails unless a lane is free at once. */
  ifFree?: boolean;
  /** Runs the errands that the task offers. Without it, the task does them all itself. */
  helpers?: TaskRunner;
}

export interface TaskRunner {
  /** How many tasks can run at once. More may be asked for, and wait their turn. */
  readonly lanes: number;
  run<Input, Output, Update>(
    task: Task<Input, Output, Update>,
    input: Input,
    options?: TaskOptions<Update>,
  ): Promise<Output>;
}

/** Errands that a task has offered to idle lanes, by their places. */
export interface Offers<Output> {
  /** Takes one back. False if a helper has begun it. */
  keep(place: number): boolean;
  /** Waits for the helper's answer, which is nothing if it failed. */
  answerTo(place: number): Output | undefined;
  /** Takes back all that are left, and wants no more answers. */
  withdraw(): void;
}

/** What a handler is given inside its thread. */
export interface TaskContext<Update = never> {
  report(update: Update): void;
  /** Cheap enough for an inner loop. */
  stopRequested(): boolean;
  offer<Input, Output>(task: Task<Input, Output>, inputs: Input[]): Offers<Output>;
}

export interface Progress {
  /** A code for the pages to translate. */
  stage: string;
  done: number;
  total: number;
}

/** What every long piece of work takes from its caller. */
export interface WorkContext {
  runner: TaskRunner;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}
