/** A run as server-sent events. Each holds the whole run, so a reader who comes late or comes back misses nothing. */
import { authorise } from "@/lib/access/authorise";
import { watchRun } from "@/lib/jobs/watch";
import type { Run } from "@/lib/api/schemas";

export const EVENT_STREAM = "text/event-stream";

/** Well inside the minute after which proxies close a silent connection. */
const HEARTBEAT_MILLISECONDS = 15_000;

const encoder = new TextEncoder();
/** All of a run's watchers are given the same object, which is written out once. */
const events = new WeakMap<Run, Uint8Array>();

function eventOf(run: Run): Uint8Array {
  const event = events.get(run) ?? encoder.encode(`id: ${run.version}\nevent: run\ndata: ${JSON.stringify(run)}\n\n`);
  events.set(run, event);
  return event;
}

export async function runEvents(request: Request, runId: string, status = 200): Promise<Response> {
  const ended = new AbortController();
  const runs = watchRun(runId, ended.signal);
  // Read before answering, so that a run that does not exist gets its 404.
  const first = await runs.next();
  let heartbeat: NodeJS.Timeout;

  function end(): void {
    clearInterval(heartbeat);
    ended.abort();
    void runs.return(undefined).catch(() => {});
  }

  // A fault only ends the stream: the reader opens another, and is told then what is wrong.
  const body = new ReadableStream<Uint8Array>({
    start(stream) {
      if (!first.done) stream.enqueue(eventOf(first.value));
      // Whoever loses their account loses their streams too.
      const beat = async (): Promise<void> => {
        await authorise(request.headers, "viewer");
        stream.enqueue(encoder.encode(":\n\n"));
      };
      heartbeat = setInterval(() => beat().catch(end), HEARTBEAT_MILLISECONDS);
    },
    async pull(stream) {
      const next = await runs.next().catch(() => undefined);
      if (next && !next.done) return stream.enqueue(eventOf(next.value));
      end();
      stream.close();
    },
    cancel: end,
  });
  if (request.signal.aborted) end();
  else request.signal.addEventListener("abort", end);

  return new Response(body, {
    status,
    headers: { "Content-Type": EVENT_STREAM, "Cache-Control": "no-store, no-transform", "X-Accel-Buffering": "no" },
  });
}
