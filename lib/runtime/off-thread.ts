/** Work that a request waits for, and that can take longer than reading the request, is done off the web thread. */
import { ApiError } from "@/lib/api/errors";
import { noticeMaker } from "@/lib/notices";
import { ThreadPool } from "@/lib/threads/pool";
import type { Task } from "@/lib/threads/task";
import messages from "@/messages/en/api.json";
import { singleton } from "./singleton";

/** A smaller study or request is checked in less time than it might wait for its turn on a thread. */
export const LARGE_BYTES = 2 ** 20;
const HEAP_MEGABYTES = 2048;
/** Each holds its study in memory while it waits. */
const MAX_PENDING = 30;

const notice = noticeMaker("api", messages);

/**
 * Each bundle has one thread, so that many requests take no more memory than one does, and an export never holds up an
 * import. Give the request's `signal`, so that the work ends when its caller leaves.
 */
export async function offThread<Input, Output>(
  task: Task<Input, Output>,
  input: Input,
  signal?: AbortSignal,
): Promise<Output> {
  const lane = singleton(`thread:${task.bundle}`, () => ({
    pool: new ThreadPool(1, undefined, HEAP_MEGABYTES),
    pending: 0,
  }));
  if (lane.pending >= MAX_PENDING) throw new ApiError("queueFull", notice("busy"));
  lane.pending++;
  try {
    return await lane.pool.run(task, input, { signal });
  } catch (error) {
    if (signal?.aborted) throw new ApiError("invalid", "The caller has left.");
    if ((error as NodeJS.ErrnoException).code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
    throw new ApiError("tooLarge", notice("outOfMemory"));
  } finally {
    lane.pending--;
  }
}
