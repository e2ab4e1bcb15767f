import { isFinished, type Run } from "@/lib/api/schemas";
import { follow } from "@/lib/db/notifications";
import { runTopic } from "@/lib/db/run-control";
import { getRun, getRunVersion } from "@/lib/db/runs";

/** Reads that are under way. All the watchers of a run wake together, so they can share one. */
const reading = new Map<string, Promise<unknown>>();

function shared<T>(key: string, read: () => Promise<T>): Promise<T> {
  if (!reading.has(key))
    reading.set(
      key,
      read().finally(() => reading.delete(key)),
    );
  return reading.get(key) as Promise<T>;
}

/** The run as it is now, and again after each change, up to its end. A slow reader skips to the latest. */
export async function* watchRun(id: string, signal?: AbortSignal): AsyncGenerator<Run> {
  let seen = 0;
  const readVersion = (): Promise<number> => shared(`version:${id}`, () => getRunVersion(id));
  for await (const version of follow(runTopic(id), readVersion, signal)) {
    if (version <= seen) continue;
    const run = await shared(`run:${id}:${version}`, () => getRun(id));
    seen = run.version;
    yield run;
    if (isFinished(run)) return;
  }
}
