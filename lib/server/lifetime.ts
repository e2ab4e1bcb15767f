import { log } from "@/lib/runtime/log";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** After this long, an orderly stop is given up. Nothing is lost by that, as after a crash. */
const STOP_WITHIN_MS = 15_000;

/** Resolves when the process is asked to stop. Call it first, so that a stop during start-up is orderly too. */
export function stopRequested(): Promise<void> {
  return new Promise<string>((resolve) => {
    for (const signal of STOP_SIGNALS) process.on(signal, resolve);
  }).then((signal) => {
    log.info({ signal }, "stopping");
    setTimeout(() => process.exit(1), STOP_WITHIN_MS).unref();
  });
}
