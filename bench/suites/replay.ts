/** What each strategy captures of the loss that foresight saves, on studies with real waves. */
import { sumBy } from "es-toolkit";
import { withThreads } from "@/lib/threads/pool";
import { runReplay } from "@/lib/week/replay/replay";
import { type Replay, replaySettingsSchema, STRATEGIES, type StrategyId } from "@/lib/week/replay/schema";
import { hasOutside, outsidePath } from "../outside";
import { studyIn, type Trial, trials } from "../solver/studies";
import { walloniaWithMeasures } from "../solver/wallonia";
import { printTable } from "../table";

const percent = (share: number): string => `${Math.round(100 * share)}%`;
const lossOf = (replays: Replay[], id: StrategyId): number =>
  sumBy(replays, ({ strategies }) => strategies.find((strategy) => strategy.id === id)!.loss!);

function rowOf(Study: string, replays: Replay[], simulated: Trial[]): Record<string, string> {
  const [none, foresight] = [lossOf(replays, "none"), lossOf(replays, "foresight")];
  const captured = STRATEGIES.filter((id) => id !== "none" && id !== "foresight").map((id) => [
    id,
    percent((none - lossOf(replays, id)) / (none - foresight)),
  ]);
  const losses = (["none", "foresight"] as const).map((id) => [
    `Loss of ${id}, millions (simulated)`,
    `${(lossOf(replays, id) / 1e6).toFixed(1)} (${(sumBy(simulated, (trial) => trial[id]) / 1e6).toFixed(1)})`,
  ]);
  return { Study, ...Object.fromEntries([...captured, ...losses]) };
}

if (!hasOutside) console.log("replay: skipped, since SURGEPLAN_OUTSIDE_DIR is not set.");
else {
  const [replays, rows]: [Replay[], Record<string, string>[]] = [[], []];
  for (const [name, trial] of Object.entries(trials())) {
    const start = performance.now();
    const settings = replaySettingsSchema.parse({ from: trial.from, periods: trial.periods });
    const replay = await withThreads(2, (runner) =>
      runReplay(studyIn(outsidePath(`trials/${name}.study.json`)), settings, { runner }),
    );
    replays.push(replay);
    rows.push({
      ...rowOf(name, [replay], [trial]),
      Weeks: `${trial.periods}`,
      Seconds: ((performance.now() - start) / 1000).toFixed(0),
    });
    console.error(Object.values(rows.at(-1)!).join("  "));
  }
  printTable("Captured", [...rows, rowOf("All", replays, Object.values(trials()))]);

  const settings = replaySettingsSchema.parse({ from: "2020-10-05", periods: 17 });
  const wallonia = await withThreads(2, (runner) => runReplay(walloniaWithMeasures(), settings, { runner }));
  printTable(
    "Wallonia's wave",
    wallonia.strategies.map(({ id, turnedAway, bedCost, loss }) => ({
      Strategy: id,
      "No bed": Math.round(turnedAway),
      "Cost of beds, millions": (bedCost! / 1e6).toFixed(1),
      "Loss, millions": (loss! / 1e6).toFixed(1),
    })),
  );
}
