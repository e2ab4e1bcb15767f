/** Options and the paper's front for 30 seeded variants. SURGEPLAN_BENCH_SEEDS, such as "16-30", picks some of them. */
import { median, range } from "es-toolkit";
import { solveSettingsSchema, type Trade } from "@/lib/planning/result";
import { familyVariant } from "../solver/family";
import { measure, type Measurement } from "../solver/measure";
import { baselineRow, measurementRow } from "../solver/rows";
import { printTable } from "../table";

const TIME_LIMIT = 120;
const HALVES = { "seeds 1 to 15, for tuning": range(1, 16), "seeds 16 to 30, held out": range(16, 31) };
const [first, last] = (process.env.SURGEPLAN_BENCH_SEEDS ?? "1-30").split("-").map(Number);

const runs: { seed: number; trade: Trade; run: Measurement }[] = [];
const rows = [];
for (const seed of range(first, last + 1)) {
  const { name, study } = await familyVariant(seed);
  for (const trade of ["sites", "flows"] as const) {
    const settings = solveSettingsSchema.parse({ trade, timeLimit: TIME_LIMIT });
    const run = measure(study, { settings });
    runs.push({ seed, trade, run });
    rows.push({
      Seed: seed,
      Variant: name,
      Trade: trade,
      ...measurementRow(run),
      ...(seed % 10 === 0 && baselineRow(study, settings, run)),
    });
    console.error(Object.values(rows[rows.length - 1]).join(" | "));
  }
}
printTable("The family", rows);
printTable(
  `The family's halves (targets: median 15 s, worst 60 s; stopped at ${TIME_LIMIT} s)`,
  Object.entries(HALVES).flatMap(([half, seeds]) =>
    (["sites", "flows"] as const).flatMap((trade) => {
      const own = runs.filter((each) => seeds.includes(each.seed) && each.trade === trade).map(({ run }) => run);
      const seconds = own.filter(({ status }) => status !== "infeasible").map((run) => run.seconds);
      if (seconds.length === 0) return [];
      return {
        Half: half,
        Trade: trade,
        "With a plan": seconds.length,
        "Median, s": median(seconds).toFixed(1),
        "Worst, s": Math.max(...seconds).toFixed(1),
        "Over 60 s": seconds.filter((each) => each > 60).length,
        Unfinished: own.filter(({ status }) => status === "partial").length,
      };
    }),
  ),
);
