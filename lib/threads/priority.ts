/** In a server, computing gives way to requests. Only Linux keeps a priority for each thread. */
import { constants, getPriority, setPriority } from "node:os";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";

const KEY = "surgeplan.threadPriority";

/** Holds for the threads that start from now on. */
export function lowerThreadPriority(): void {
  if (process.platform !== "linux") return;
  setEnvironmentData(KEY, Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
}

/** Each thread calls this for itself. */
export function adoptThreadPriority(): void {
  const priority = getEnvironmentData(KEY);
  if (typeof priority === "number") setPriority(priority);
}
