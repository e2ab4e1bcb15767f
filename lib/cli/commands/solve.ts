import { type Command, Option } from "commander";
import { describeNotice } from "@/lib/errors";
import { addStatistics, emptyStatistics } from "@/lib/milp/statistics";
import { EXACT_GAP, MAX_GRID, type Result, type SolveSettings, solveSettingsSchema } from "@/lib/planning/result";
import { withThreads } from "@/lib/threads/pool";
import type { Progress } from "@/lib/threads/task";
import { validate } from "@/lib/validate";
import { encodingOption, EXIT, integerFlag, loadStudy, numberFlag, outOption, threadsOption, writeResult } from "../io";
import { statisticsTable } from "../statistics-table";

interface Flags {
  grid?: number;
  gap?: number;
  exact?: boolean;
  timeLimit?: number;
  threads?: number;
  maxTime?: number;
  maxRisk?: number;
  bestCoverage?: boolean;
  stats?: boolean;
  encoding?: string;
  out?: string;
}

const STAGES: Record<string, string> = {
  payoff: "finding the best of each objective",
  grid: "finding the plans between them",
  prove: "closing gaps",
  diagnose: "no plan exists; finding out why",
};

function settingsOf({ grid, gap, exact, timeLimit, maxTime: time, maxRisk: risk, bestCoverage }: Flags): SolveSettings {
  const onePlan = bestCoverage || time !== undefined || risk !== undefined;
  return validate(solveSettingsSchema, {
    grid,
    gap: exact ? EXACT_GAP : gap,
    // The limit holds for the whole process, start-up and reading included.
    timeLimit: timeLimit && Math.max(timeLimit - process.uptime(), Number.MIN_VALUE),
    limits: onePlan ? { time, risk } : undefined,
  });
}

function showProgress({ stage, done, total }: Progress): void {
  console.error(`[${process.uptime().toFixed(1)} s] ${STAGES[stage] ?? stage} (${done}/${total})`);
}

function showOutcome({ status, plans, warnings, diagnosis }: Result): void {
  for (const warning of warnings) console.error(`Note: ${describeNotice(warning)}`);
  for (const { message, mends } of diagnosis)
    console.error([message, ...mends.map((mend) => `  ${mend.message}`)].join("\n"));
  const worstGap =
    plans.length > 0 ? `, worst proved gap ${(100 * Math.max(...plans.map(({ gap }) => gap))).toPrecision(2)}%` : "";
  console.error(
    `[${process.uptime().toFixed(1)} s] ${status}: ${plans.length} ${plans.length === 1 ? "plan" : "plans"}${worstGap}`,
  );
}

async function solve(file: string, flags: Flags): Promise<void> {
  const study = await loadStudy(file, flags.encoding);
  const { solveStudy } = await import("@/lib/planning/solve");
  const stop = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => stop.abort());
  let statistics = emptyStatistics();
  const result = await withThreads(flags.threads, (runner) =>
    solveStudy(study, settingsOf(flags), {
      runner,
      signal: stop.signal,
      onProgress: showProgress,
      onStatistics: (more) => (statistics = addStatistics(statistics, more)),
    }),
  );
  showOutcome(result);
  if (flags.stats) console.error(statisticsTable(statistics));
  await writeResult(`${JSON.stringify(result)}\n`, flags.out);
  if (result.status === "infeasible") process.exitCode = EXIT.infeasible;
}

export function registerSolve(program: Command): void {
  program
    .command("solve")
    .description("find the front of plans for a study, or one plan under limits; Ctrl-C keeps what was found")
    .argument("<study>", "a study file")
    .option("--grid <n>", "limits to try on each of time and risk (default: 4)", integerFlag(1, MAX_GRID))
    .option("--gap <fraction>", "prove each plan within this of the best (default: 0.01)", numberFlag(0, 1))
    .addOption(new Option("--exact", `a gap of ${EXACT_GAP}`).conflicts("gap"))
    .option("--time-limit <seconds>", "for the whole run", numberFlag(0.001))
    .option("--max-time <minutes>", "one plan: the best coverage within this travel time", numberFlag(0))
    .option("--max-risk <risk>", "one plan: the best coverage within this risk", numberFlag(0))
    .option("--best-coverage", "one plan: the best coverage, with no limits but those given")
    .option("--stats", "print where the search's time went")
    .addOption(encodingOption())
    .addOption(threadsOption())
    .addOption(outOption())
    .action(solve);
}
