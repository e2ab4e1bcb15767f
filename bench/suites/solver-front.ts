/** The 4 × 4 front against the baseline. SURGEPLAN_BENCH_BASELINE_SECONDS stops each baseline early; 0 leaves it out. */
import { solveSettingsSchema } from "@/lib/planning/result";
import { hypervolume } from "../solver/hypervolume";
import { measure } from "../solver/measure";
import { measurementRow } from "../solver/rows";
import { benchStudy } from "../solver/studies";
import { printTable } from "../table";

const baselineSeconds = Number(process.env.SURGEPLAN_BENCH_BASELINE_SECONDS ?? 3600);
const settings = solveSettingsSchema.parse({});

const rows = [];
for (const name of ["city", "tehran"]) {
  const study = await benchStudy(name);
  const ours = measure(study, { settings });
  const runs = new Map([["Surgeplan", ours]]);
  if (baselineSeconds > 0) {
    runs.set(
      "baseline",
      measure(study, { settings: { ...settings, timeLimit: baselineSeconds }, baselineFor: ours.payoff }),
    );
  }
  // Shared by both: no coverage, and a tenth beyond the payoff table's worst time and risk.
  const reference = [0, ...[1, 2].map((objective) => 1.1 * Math.max(...ours.payoff.map((row) => row[objective])))];
  for (const [method, run] of runs) {
    rows.push({
      Study: name,
      Method: method,
      ...measurementRow(run),
      Hypervolume: (hypervolume(run.points, reference) / reference[1] / reference[2]).toFixed(4),
      "Times ours": (run.seconds / ours.seconds).toFixed(1),
    });
  }
}
printTable("The front", rows);
