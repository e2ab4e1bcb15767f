import { setMaxListeners } from "node:events";
import { partition } from "es-toolkit";

interface Waiter {
  urgent: boolean;
  tryToStart(): void;
}

/** Tasks that wait for a lane, in order of arrival but with urgent ones first. A task leaves when its signal aborts. */
export class WaitQueue<Lane> {
  private readonly waiting = new Set<Waiter>();

  /** `claim` takes a free lane that suits the task, or gives `undefined` to go on waiting. */
  turn(
    claim: () => Lane | undefined,
    { signal, urgent = false, ifFree }: { signal?: AbortSignal; urgent?: boolean; ifFree?: boolean } = {},
  ): Promise<Lane> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      // All the tasks of a run share its signal, and each stops listening when it is done.
      if (signal) setMaxListeners(0, signal);
      const leave = (): void => {
        this.waiting.delete(waiter);
        reject(signal?.reason);
      };
      const tryToStart = (): void => {
        const lane = claim();
        if (lane === undefined && !ifFree) return;
        this.waiting.delete(waiter);
        signal?.removeEventListener("abort", leave);
        if (lane === undefined) reject(new Error("No lane is free."));
        else resolve(lane);
      };
      const waiter = { urgent, tryToStart };
      signal?.addEventListener("abort", leave, { once: true });
      this.waiting.add(waiter);
      tryToStart();
    });
  }

  /** Call this whenever a lane may have come free. */
  advance(): void {
    for (const waiter of partition([...this.waiting], ({ urgent }) => urgent).flat()) waiter.tryToStart();
  }
}
