/** How soon a cancel holds, and memory over many solves. */
import { range } from "es-toolkit";
import { solveSettingsSchema } from "@/lib/model/result";
import { solveStudy } from "@/lib/solve/solve";
import { applyEdits } from "@/lib/study/apply-edits";
import { withThreads } from "@/lib/threads/pool";
import { benchStudy, THREADS } from "../solver/studies";
import { printTable } from "../table";

const CANCEL_MS = 6000;

const cancelled = [];
for (const name of ["city", "tehran"]) {
  const study = await benchStudy(name);
  const [signal, started] = [AbortSignal.timeout(CANCEL_MS), performance.now()];
  const { plans } = await withThreads(THREADS, (runner) =>
    solveStudy(study, solveSettingsSchema.parse({ gap: 0 }), { runner, signal }),
  );
  const seconds = (performance.now() - started - CANCEL_MS) / 1000;
  cancelled.push({ Study: name, "Seconds to stop": seconds.toFixed(2), "Plans kept": plans.length });
}
printTable("Cancelling exact options after 6 s", cancelled);

const tiny = await benchStudy("tiny");
const memory: Record<string, number>[] = [];
await withThreads(1, async (runner) => {
  for (const solve of range(3000)) {
    // A new model every tenth solve, so that both building and solving are counted.
    const study = applyEdits(tiny, [{ type: "demand", factor: 1 - (Math.floor(solve / 10) % 20) / 100 }]);
    const settings = solveSettingsSchema.parse({ limits: { time: 12000 + 700 * (solve % 10) } });
    await solveStudy(study, settings, { runner, interactive: true });
    if ((solve + 1) % 500 === 0)
      memory.push({ Solves: solve + 1, "Resident MB": Math.round(process.memoryUsage().rss / 2 ** 20) });
  }
});
printTable("Memory over many solves", memory);
