/** Will it hold? A plan's sites against futures that it was not built on. */
import { range } from "es-toolkit";
import type { Path } from "@/lib/forecast/schema";
import { evenSample } from "@/lib/forecast/statistics";
import type { Plan } from "@/lib/model/result";
import type { Edit } from "@/lib/study/edits";
import type { Study } from "@/lib/study/schema";
import type { WorkContext } from "@/lib/threads/task";
import { forecastPaths, syntheticPaths } from "./paths";
import { runAll } from "./progress";
import type { SettingsOf, Stress } from "./schema";
import { tryPathsTask } from "./tasks";
import { measureWorth } from "./worth";

const PATHS_PER_TASK = 5;

export async function runStress(
  study: Study,
  settings: SettingsOf<"stress">,
  { plan: { open }, paths = [], edits = [] }: { plan: Plan; paths?: Path[]; edits?: Edit[] },
  context: WorkContext,
): Promise<Stress> {
  const { paths: count, seed } = settings;
  const source = paths.length > 0 ? "forecast" : "synthetic";
  const futures =
    source === "forecast" ? forecastPaths(study, evenSample(paths, count), edits) : syntheticPaths(study, count, seed);
  const jobs = range(Math.ceil(futures.length / PATHS_PER_TASK)).map((batch) => () => {
    const scenarios = futures.slice(batch * PATHS_PER_TASK, (batch + 1) * PATHS_PER_TASK);
    return context.runner.run(tryPathsTask, { study: { ...study, scenarios }, open }, { signal: context.signal });
  });
  const trials = (await runAll("paths", jobs, context)).flat();
  return { kind: "stress", source, trials, worth: await measureWorth(study, settings, open, context) };
}
