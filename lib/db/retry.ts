import { setTimeout as sleep } from "node:timers/promises";
import { isDatabaseDown } from "./errors";

const RETRY_MS = 500;

/** Waits out a database that is down, until `giveUp` aborts. `work` must be safe to repeat. */
export async function patiently<T>(work: () => Promise<T>, giveUp: AbortSignal): Promise<T> {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (giveUp.aborted || !isDatabaseDown(error)) throw error;
      await sleep(RETRY_MS);
    }
  }
}
