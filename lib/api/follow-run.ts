import { urls } from "./client";
import { isFinished, type Run } from "./schemas";

const REOPEN_MILLISECONDS = 2000;

export interface RunListener {
  onRun(run: Run): void;
  onConnection(connected: boolean): void;
}

/** Follows a run until it ends or the returned function is called. Each event is the whole run, so none can be missed. */
export function followRun(runId: string, listener: RunListener): () => void {
  let source: EventSource | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function close(): void {
    clearTimeout(timer);
    source?.close();
  }

  function stop(): void {
    close();
    document.removeEventListener("visibilitychange", open);
  }

  function open(): void {
    close();
    // A browser allows six connections to a server over all its tabs, so a hidden tab gives its own up.
    if (document.hidden) return;
    source = new EventSource(urls.runEvents(runId));
    source.addEventListener("run", ({ data }) => {
      const run = JSON.parse(data) as Run;
      if (isFinished(run)) stop();
      listener.onConnection(true);
      listener.onRun(run);
    });
    // EventSource would retry a dropped connection itself, but gives up for good on a proxy's 502.
    source.addEventListener("error", () => {
      close();
      listener.onConnection(false);
      timer = setTimeout(open, REOPEN_MILLISECONDS);
    });
  }

  document.addEventListener("visibilitychange", open);
  open();
  return stop;
}
