/**
 * A forecast of about the default size takes seconds, and must not wait minutes behind solves. So it has no job on the
 * queue: each worker looks for such runs itself, one at a time, and computes them in a lane that solves never take.
 */
import { db } from "@/lib/db/client";
import type { Run as RunRow } from "@/lib/db/generated/client";
import { follow } from "@/lib/db/notifications";
import { DEFAULT_EFFORT, type ForecastSettings } from "@/lib/forecast/schema";
import { log } from "@/lib/runtime/log";
import type { TaskRunner } from "@/lib/threads/task";

export const QUICK_FORECAST_TOPIC = "quickForecast";
/** Against the networks and the epochs of the default forecast. */
const MOST_EFFORT = 2;

export function isQuickForecast({ kind, settings }: Pick<RunRow, "kind" | "settings">): boolean {
  if (kind !== "forecast") return false;
  const chosen = settings as ForecastSettings;
  return (["networks", "epochs"] as const).every(
    (name) => (chosen[name] ?? DEFAULT_EFFORT[chosen.method][name]) <= MOST_EFFORT * DEFAULT_EFFORT.calibrated[name],
  );
}

export function briefly(runner: TaskRunner): TaskRunner {
  return { lanes: runner.lanes, run: (task, input, options) => runner.run(task, input, { ...options, brief: true }) };
}

async function waitingIds(): Promise<string[]> {
  const runs = await db().run.findMany({
    where: { status: "queued", kind: "forecast" },
    orderBy: { createdAt: "asc" },
    select: { id: true, kind: true, settings: true },
  });
  return runs.filter(isQuickForecast).map(({ id }) => id);
}

/** Several workers may see one run: `handle` must claim it. After `shutdown`, resolves once the one in hand returns. */
export async function takeQuickForecasts(handle: (id: string) => Promise<void>, shutdown: AbortSignal): Promise<void> {
  // While the database is down, none is waiting.
  for await (const ids of follow(QUICK_FORECAST_TOPIC, () => waitingIds().catch(() => []), shutdown)) {
    for (const id of ids) {
      if (!shutdown.aborted) await handle(id).catch((err) => log.warn({ err, run: id }, "a forecast was dropped"));
    }
  }
}
