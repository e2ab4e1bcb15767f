import { type Command, Option } from "commander";
import { InputError } from "@/lib/errors";
import { addStatistics, emptyStatistics } from "@/lib/milp/statistics";
import { carrySites } from "@/lib/model/earlier-sites";
import {
  EXACT_GAP,
  MAX_GRID,
  type Result,
  type SolveSettings,
  solveSettingsSchema,
  type Trade,
  TRADES,
} from "@/lib/model/result";
import { withThreads } from "@/lib/threads/pool";
import type { Progress } from "@/lib/threads/task";
import { validate } from "@/lib/validate";
import { earlierPlan, type FromFlags } from "../earlier-plan";
import {
  asJson,
  encodingOption,
  EXIT,
  integerFlag,
  loadStudy,
  numberFlag,
  outOption,
  threadsOption,
  writeResult,
} from "../io";
import { addLimitOptions, type LimitFlags, limitsOf } from "../limit-flags";
import { say, sayNotes, sayWithTime } from "../say";
import { statisticsTable } from "../statistics-table";

interface Flags extends LimitFlags, FromFlags {
  grid?: number;
  gap?: number;
  exact?: boolean;
  timeLimit?: number;
  threads?: number;
  trade?: Trade;
  bestCoverage?: boolean;
  bestValue?: boolean;
  value?: number;
  triggers?: boolean;
  stats?: boolean;
  encoding?: string;
  out?: string;
}

const STAGES: Record<string, string> = {
  advice: "finding the advice",
  options: "finding the other options",
  triggers: "finding what next week must bring to change the advice",
  payoff: "finding the best of each objective",
  grid: "finding the plans between them",
  prove: "closing gaps",
  diagnose: "no plan exists; finding out why",
};

function settingsOf(flags: Flags): SolveSettings {
  const { grid, gap, exact, trade, timeLimit, bestCoverage, bestValue, value, triggers } = flags;
  const limits = limitsOf(flags);
  const onePlan = bestCoverage || Object.keys(limits).length > 0;
  if (grid !== undefined && (onePlan || bestValue))
    throw new InputError("--grid is for several plans, and these flags ask for one.");
  return validate(solveSettingsSchema, {
    grid,
    trade,
    bestValue,
    value,
    triggers,
    gap: exact ? EXACT_GAP : gap,
    // The limit holds for the whole process, start-up and reading included.
    timeLimit: timeLimit && Math.max(timeLimit - process.uptime(), Number.MIN_VALUE),
    limits: onePlan ? limits : undefined,
  });
}

function showProgress({ stage, done, total }: Progress): void {
  sayWithTime(`${STAGES[stage] ?? stage} (${done}/${total})`);
}

function showOutcome({ status, plans, warnings, diagnosis }: Result): void {
  sayNotes(warnings);
  say(diagnosis.flatMap(({ message, mends }) => [message, ...mends.map((mend) => `  ${mend.message}`)]));
  const worstGap =
    plans.length > 0 ? `, worst proved gap ${(100 * Math.max(...plans.map(({ gap }) => gap))).toPrecision(2)}%` : "";
  sayWithTime(`${status}: ${plans.length} ${plans.length === 1 ? "plan" : "plans"}${worstGap}`);
}

async function solve(file: string, flags: Flags): Promise<void> {
  const study = await loadStudy(file, flags.encoding);
  const earlier = await earlierPlan(flags, async (result) =>
    (await import("@/lib/files/result-file")).readResultFile(result, study),
  );
  const from = earlier && carrySites(earlier.plan.open, earlier.horizon, study);
  const { solveWithTriggers } = await import("@/lib/week/triggers");
  const stop = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => stop.abort());
  let statistics = emptyStatistics();
  const result = await withThreads(flags.threads, (runner) =>
    solveWithTriggers(study, settingsOf(flags), {
      runner,
      signal: stop.signal,
      from,
      onProgress: showProgress,
      onStatistics: (more) => (statistics = addStatistics(statistics, more)),
    }),
  );
  showOutcome(result);
  const { adviceText } = await import("../advice-text");
  say(adviceText(study, result, flags.value));
  if (flags.stats) console.error(statisticsTable(statistics));
  await writeResult(asJson(result), flags.out);
  if (result.status === "infeasible") process.exitCode = EXIT.infeasible;
  else if (result.plans.length === 0) throw new Error("No plan was found in the time. Give it more with --time-limit.");
}

export function registerSolve(program: Command): void {
  const command = program
    .command("solve")
    .description("advise on a study, beside other options; Ctrl-C keeps what was found")
    .argument("<study>", "a study file")
    .addOption(
      new Option(
        "--trade <what>",
        "sites: the options (default); flows: the paper's front, over time and risk",
      ).choices(TRADES),
    )
    .option(
      "--grid <n>",
      "at most 2n options, or n limits each on time and risk for the front (default: 4)",
      integerFlag(1, MAX_GRID),
    )
    .option("--gap <fraction>", "prove each plan within this of the best (default: 0.01)", numberFlag(0, 1))
    .addOption(new Option("--exact", `a gap of ${EXACT_GAP}`).conflicts("gap"))
    .option("--time-limit <seconds>", "for the whole run", numberFlag(0.001))
    .option("--from <result>", "stay close to an earlier plan (default: the one that the study follows)")
    .option("--plan <id>", "the plan in --from (default: the recommended one, or else its first)")
    .option("--best-value", "one plan: the advice, which has the least loss, within any limits given")
    .option("--value <amount>", "the most to spend on a bed for one more patient (default: the study's)", numberFlag(0))
    .addOption(
      new Option("--best-coverage", "one plan: the best coverage, with no limits but those given").conflicts(
        "bestValue",
      ),
    )
    .option("--triggers", "also find how many admissions next week would change the advice")
    .option("--stats", "print where the search's time went")
    .addOption(encodingOption())
    .addOption(threadsOption())
    .addOption(outOption())
    .action(solve);
  addLimitOptions(command, "one plan");
}
