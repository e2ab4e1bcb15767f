import path from "node:path";
import { type Command, Option } from "commander";
import { pick } from "es-toolkit";
import { InputError } from "@/lib/errors";
import type { History } from "@/lib/forecast/history";
import {
  type Forecast,
  type ForecastSettings,
  forecastSettingsSchema,
  MAX_CLUSTERS,
  MAX_EPOCHS,
  MAX_NETWORKS,
  MAX_PERIOD_DAYS,
  MAX_SEED,
  MAX_UNFINISHED_DAYS,
  METHODS,
} from "@/lib/forecast/schema";
import { type Admissions, MAX_PERIODS, type Study } from "@/lib/study/schema";
import type { Progress } from "@/lib/threads/task";
import { validate } from "@/lib/validate";
import { asJson, dateFlag, integerFlag, loadStudy, outOption, threadsOption, writeResult } from "../io";
import { addReadingFlags, loadAdmissions, type ReadingFlags } from "../reading-flags";
import { sayNotices } from "../say";

const PROGRESS_LINES = 10;

interface ForecastFlags extends ReadingFlags, Partial<ForecastSettings> {
  backtest?: boolean;
  study?: string;
  surge?: boolean;
  disruption?: boolean;
  hubverse?: boolean;
  location?: string;
  referenceDate?: string;
  confirm?: string[];
  fromHubverse?: string;
  target?: string;
  leading?: string;
  leadingFile?: string;
  threads?: number;
  out?: string;
}

function showProgress({ stage, done, total }: Progress): void {
  const due = done === total || done % Math.ceil(total / PROGRESS_LINES) === 0;
  if (stage === "train" && done > 0 && due) console.error(`Trained ${done} of ${total} networks`);
}

/** A flag that the rest of the command would leave without effect is refused. */
function checkFlags(file: string | undefined, flags: ForecastFlags, readingFlags: Option[]): void {
  const choice = (["surge", "disruption"] as const).find((name) => flags[name] !== undefined && !flags.study);
  if (choice) throw new InputError(`--${choice} changes the scenarios of a study, so it needs --study.`);
  if (flags.target && !flags.fromHubverse && !flags.referenceDate)
    throw new InputError(
      "--target chooses rows of --from-hubverse, or names those of --reference-date, so it needs one.",
    );
  if (flags.referenceDate && !flags.hubverse)
    throw new InputError("--reference-date sets the weeks of a hubverse table, so it needs --hubverse.");
  if (flags.leadingFile && !flags.leading) throw new InputError("--leading-file needs --leading, to name its column.");
  if (flags.leading && !file && !flags.leadingFile)
    throw new InputError("--leading needs an admissions file, or --leading-file.");
  const shared = ["until", "encoding", ...(flags.fromHubverse ? ["confirm"] : [])];
  const unread = readingFlags.find(
    (option) => !file && !shared.includes(option.name()) && option.attributeName() in flags,
  );
  if (unread) throw new InputError(`${unread.long} says how to read an admissions file, and none was given.`);
  if (flags.location && !flags.hubverse && !flags.fromHubverse)
    throw new InputError("--location names a hubverse table's location, so it needs --hubverse or --from-hubverse.");
  if (flags.clusters && flags.hubverse)
    throw new InputError("--clusters sets the scenarios, and --hubverse writes none.");
}

/** The file's admissions in place of the study's, up to --until, with the leading series. */
async function admissionsFor(
  file: string | undefined,
  flags: ForecastFlags,
  study?: Study,
): Promise<Admissions | undefined> {
  const { historyUntil } = await import("@/lib/forecast/history");
  const { until, leading: column, leadingFile, encoding } = flags;
  const whole = file ? await loadAdmissions(file, flags, study) : study?.admissions;
  if (!whole) return undefined;
  const admissions = until ? historyUntil(whole, until) : whole;
  if (!column) return admissions;

  const { readInputFile } = await import("@/lib/files/formats/read-file");
  const { readLeading } = await import("@/lib/files/series/leading");
  const source = leadingFile ?? file!;
  const { leading, notes } = await readLeading(
    await readInputFile(source),
    source,
    column,
    leadingFile ? { encoding } : { ...flags, study },
  );
  sayNotices(notes);
  return { ...admissions, leading };
}

async function outsideFor({
  fromHubverse: file,
  location,
  target,
  encoding,
  confirm,
}: ForecastFlags): Promise<ForecastSettings["outside"]> {
  if (!file) return undefined;
  const { readInputFile } = await import("@/lib/files/formats/read-file");
  const { readHubverse } = await import("@/lib/files/series/hubverse");
  return { ...(await readHubverse(await readInputFile(file), file, { location, target, encoding })), confirm };
}

/** The study with these admissions. It keeps its own periods unless the flags set them. */
async function preparedStudy(study: Study, admissions: Admissions | undefined, flags: ForecastFlags): Promise<Study> {
  const { parseStudy } = await import("@/lib/study/parse");
  const { setHorizon } = await import("@/lib/study/tables/periods");
  const { periods = study.periods, periodDays = study.periodDays } = flags;
  if (periodDays !== study.periodDays && !flags.hubverse) {
    console.error(`The study's amounts for a period were rescaled from ${study.periodDays} days to ${periodDays}.`);
  }
  return parseStudy(setHorizon({ ...study, admissions }, { periods, periodDays }));
}

async function compute(admissions: History, settings: ForecastSettings, flags: ForecastFlags): Promise<Forecast> {
  const { runBacktest, runForecast } = await import("@/lib/forecast/run");
  const { describeBacktest } = await import("@/lib/forecast/backtest/describe");
  const { withThreads } = await import("@/lib/threads/pool");
  return withThreads(flags.threads, async (runner) => {
    const context = { runner, onProgress: showProgress };
    const backtest = flags.backtest ? await runBacktest(admissions, settings, context) : undefined;
    const forecast = await runForecast(admissions, settings, context);
    sayNotices(forecast.notices);
    if (backtest) console.error(describeBacktest(backtest, forecast.method));
    return { ...forecast, backtest };
  });
}

async function forecastCommand(file: string | undefined, flags: ForecastFlags): Promise<void> {
  const { method, periods, periodDays, seed, networks, epochs, clusters, unfinishedDays, keepBatches } = flags;
  const outside = await outsideFor(flags);
  const asked = { method, periods, periodDays, seed, networks, epochs, clusters, unfinishedDays, keepBatches, outside };
  const { forecastInput, withScenarios } = await import("@/lib/forecast/scenarios");
  const { growthNotices } = await import("@/lib/study/growth-change");
  const { stayNotices } = await import("@/lib/study/stay-fit");
  const { remembered } = await import("@/lib/forecast/input");
  const { hubSubmission, hubverseTable } = await import("@/lib/forecast/hubverse");

  const given = flags.study ? await loadStudy(flags.study, flags.encoding) : undefined;
  const read = await admissionsFor(file, flags, given);
  const study = given && (await preparedStudy(given, read, flags));
  const { admissions, settings } = study
    ? forecastInput(study, asked)
    : { admissions: read, settings: validate(forecastSettingsSchema, asked) };
  if (!admissions) throw new InputError("Give an admissions file, or --study with a study that holds admissions.");
  if (study) sayNotices([...stayNotices(study), ...growthNotices(study)]);
  const forecast = await compute(admissions, settings, flags);

  if (flags.hubverse) {
    const { location = study?.name ?? path.parse(file!).name, referenceDate, target } = flags;
    const table = referenceDate
      ? hubSubmission(forecast, admissions, { location, referenceDate, target })
      : hubverseTable(forecast, location);
    return writeResult(table, flags.out);
  }
  const choices = { ...pick(flags, ["clusters", "surge", "disruption"]), ...remembered(settings) };
  const result = study ? withScenarios(study, forecast, choices) : forecast;
  return writeResult(asJson(result), flags.out);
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
    .option(
      "--clusters <k>",
      "the number of scenarios (default: the study's, or at the elbow)",
      integerFlag(1, MAX_CLUSTERS),
    )
    .option(
      "--unfinished-days <n>",
      "so many last days are still being counted; 0 for none (default: detected)",
      integerFlag(0, MAX_UNFINISHED_DAYS),
    )
    .option("--keep-batches", "take a day that looks like a backlog as real admissions")
    .option("--leading <column>", "a series that runs ahead of admissions, such as cases")
    .option("--leading-file <file>", "the file with that column (default: the admissions file)")
    .option("--from-hubverse <file>", "follow the forecast in this hubverse table of quantiles")
    .option(
      "--target <name>",
      "that table's target (default: the one that counts admissions), or the one to write for a hub",
    )
    .option("--backtest", "also try both methods on the past")
    .option("--study <file>", "write this study with the new scenarios in it, ready to solve")
    .addOption(
      new Option("--surge", "add a surge scenario to the study, now and in later forecasts").conflicts("hubverse"),
    )
    .option("--no-surge", "stop adding one")
    .addOption(
      new Option("--disruption", "assume a loss of capacity that grows with the load, now and later").conflicts(
        "hubverse",
      ),
    )
    .option("--no-disruption", "stop assuming one; figures that were given stay")
    .option("--hubverse", "write the quantiles as a hubverse CSV table")
    .option(
      "--reference-date <date>",
      "write it as a hub takes it: the week that ends then and three more, with 23 quantiles",
      dateFlag,
    )
    .option("--location <name>", "the location in a hubverse table (written: the study's name, or the file's)")
    .addOption(threadsOption())
    .addOption(outOption());
  const ownFlags = command.options.length;
  const readingFlags = addReadingFlags(command).options.slice(ownFlags);
  command.action((file: string | undefined, flags: ForecastFlags) => {
    checkFlags(file, flags, readingFlags);
    return forecastCommand(file, flags);
  });
}
