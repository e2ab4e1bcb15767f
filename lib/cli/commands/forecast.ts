import path from "node:path";
import { type Command, Option } from "commander";
import { describeNotice, InputError } from "@/lib/errors";
import {
  type Forecast,
  type ForecastSettings,
  forecastSettingsSchema,
  MAX_CLUSTERS,
  MAX_EPOCHS,
  MAX_NETWORKS,
  MAX_PERIOD_DAYS,
  MAX_SEED,
  METHODS,
} from "@/lib/forecast/schema";
import { type Admissions, MAX_PERIODS, type Study } from "@/lib/study/schema";
import type { Progress } from "@/lib/threads/task";
import { validate } from "@/lib/validate";
import { integerFlag, loadStudy, outOption, threadsOption, writeResult } from "../io";
import { addReadingFlags, loadAdmissions, type ReadingFlags } from "../reading-flags";

const PROGRESS_LINES = 10;

interface ForecastFlags extends ReadingFlags, Partial<ForecastSettings> {
  backtest?: boolean;
  study?: string;
  surge?: boolean;
  hubverse?: boolean;
  location?: string;
  threads?: number;
  out?: string;
}

function showProgress({ stage, done, total }: Progress): void {
  const due = done === total || done % Math.ceil(total / PROGRESS_LINES) === 0;
  if (stage === "train" && done > 0 && due) console.error(`Trained ${done} of ${total} networks`);
}

/** The study with these admissions. It keeps its own periods unless the flags set them. */
async function preparedStudy(study: Study, admissions: Admissions | undefined, flags: ForecastFlags): Promise<Study> {
  const { parseStudy } = await import("@/lib/study/parse");
  const { periods = study.periods, periodDays = study.periodDays } = flags;
  return parseStudy({ ...study, periods, periodDays, admissions: admissions ?? study.admissions, scenarios: [] });
}

async function compute(admissions: Admissions, settings: ForecastSettings, flags: ForecastFlags): Promise<Forecast> {
  const { runBacktest, runForecast } = await import("@/lib/forecast/run");
  const { describeBacktest } = await import("@/lib/forecast/backtest/describe");
  const { withThreads } = await import("@/lib/threads/pool");
  return withThreads(flags.threads, async (runner) => {
    const context = { runner, onProgress: showProgress };
    const backtest = flags.backtest ? await runBacktest(admissions, settings, context) : undefined;
    const forecast = await runForecast(admissions, settings, context);
    for (const notice of forecast.notices) console.error(describeNotice(notice));
    if (backtest) console.error(describeBacktest(backtest, forecast.method));
    return { ...forecast, backtest };
  });
}

async function forecastCommand(file: string | undefined, flags: ForecastFlags): Promise<void> {
  const { method, periods, periodDays, seed, networks, epochs, clusters } = flags;
  const asked = { method, periods, periodDays, seed, networks, epochs, clusters };
  if (flags.surge && !flags.study) throw new InputError("--surge adds a scenario to a study, so it needs --study.");
  const { forecastInput, withScenarios } = await import("@/lib/forecast/scenarios");
  const { withSurge } = await import("@/lib/forecast/scenario-edits");
  const { hubverseTable } = await import("@/lib/forecast/hubverse");

  const given = flags.study ? await loadStudy(flags.study, flags.encoding) : undefined;
  const read = file ? await loadAdmissions(file, flags, given) : undefined;
  const study = given && (await preparedStudy(given, read, flags));
  const { admissions, settings } = study
    ? forecastInput(study, asked)
    : { admissions: read, settings: validate(forecastSettingsSchema, asked) };
  if (!admissions) throw new InputError("Give an admissions file, or --study with a study that holds admissions.");
  const forecast = await compute(admissions, settings, flags);

  if (flags.hubverse) {
    return writeResult(hubverseTable(forecast, flags.location ?? study?.name ?? path.parse(file!).name), flags.out);
  }
  const planned = study && withScenarios(study, forecast);
  const result = planned && flags.surge ? withSurge(planned, forecast) : (planned ?? forecast);
  return writeResult(`${JSON.stringify(result)}\n`, flags.out);
}

export function registerForecast(program: Command): void {
  const command = program
    .command("forecast")
    .description("forecast admissions, and cluster the forecast into scenarios")
    .argument("[file]", "daily admissions (default: those in --study)")
    .addOption(new Option("--method <name>", "(default: calibrated)").choices(METHODS))
    .option("--periods <n>", "periods ahead (default: the study's, or 5)", integerFlag(1, MAX_PERIODS))
    .option("--period-days <n>", "days in a period (default: the study's, or 14)", integerFlag(1, MAX_PERIOD_DAYS))
    .option("--seed <n>", "the same seed gives the same forecast (default: 1)", integerFlag(0, MAX_SEED))
    .option("--networks <n>", "networks for each severity (default: 8; published, 100)", integerFlag(1, MAX_NETWORKS))
    .option("--epochs <n>", "passes over the history (default: 20; published, 100)", integerFlag(1, MAX_EPOCHS))
    .option("--clusters <k>", "the number of scenarios (default: at the elbow)", integerFlag(1, MAX_CLUSTERS))
    .option("--backtest", "also try both methods on the past")
    .option("--study <file>", "write this study with the new scenarios in it, ready to solve")
    .addOption(new Option("--surge", "add a surge scenario to the study").conflicts("hubverse"))
    .option("--hubverse", "write the quantiles as a hubverse CSV table")
    .option("--location <name>", "the table's location (default: the study's name, or the file's)")
    .addOption(threadsOption())
    .addOption(outOption())
    .action(forecastCommand);
  addReadingFlags(command);
}
