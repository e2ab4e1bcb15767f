/** The backtest on real admissions. The figures do not depend on the machine's speed. */
import { range } from "es-toolkit";
import { readAdmissions } from "@/lib/files/admissions";
import type { AdmissionsOptions } from "@/lib/files/admissions/options";
import { readInputFile } from "@/lib/files/read-file";
import { resultOf } from "@/lib/forecast/backtest/findings";
import { runBacktest } from "@/lib/forecast/run";
import { type Backtest, type Contender, type ForecastSettings, forecastSettingsSchema } from "@/lib/forecast/schema";
import { mean } from "@/lib/forecast/statistics";
import { withThreads } from "@/lib/threads/pool";
import { hasOutside, outsidePath } from "../outside";
import { printTable } from "../table";

type Source = [name: string, file: string, column: string, options?: AdmissionsOptions];
type Result = Backtest["results"][number];

const only = (column: string, value: string): AdmissionsOptions => ({ where: [{ column, value }] });

/** The method's constants were chosen on these. */
const TUNED_ON: Source[] = [
  ["Iran", "iran", "Inpatients", { dateColumn: "Gregorian_Date" }],
  ["New York", "nyc", "HOSPITALIZED_COUNT"],
  ["Belgium", "belgium", "NEW_IN"],
  ["Denmark", "denmark", "Total"],
  ["France", "france", "incid_hosp"],
];

/** These had no say in them. */
const OTHERS: Source[] = [
  ["Bronx", "nyc", "BX_HOSPITALIZED_COUNT"],
  ["Staten Island", "nyc", "SI_HOSPITALIZED_COUNT"],
  ["Liège", "belgium", "NEW_IN", only("PROVINCE", "Liège")],
  ["North Jutland", "denmark", "Nordjylland"],
  ["Paris", "france", "incid_hosp", only("dep", "75")],
  ["Bouches-du-Rhône", "france", "incid_hosp", only("dep", "13")],
];
const SHORT: Source = ["Andalusia", "spain", "Hospitalizados", { ...only("CCAA", "AN"), cumulative: true }];

const MEASURES: { name: string; low?: number; high: number; of(result: Result): number | null }[] = [
  { name: "relative WIS, period 1", high: 0.55, of: ({ horizons }) => horizons[0].relativeWis },
  { name: "relative WIS, period 2", high: 0.8, of: ({ horizons }) => horizons[1].relativeWis },
  { name: "relative WIS, periods 1–5", high: 0.9, of: ({ overall }) => overall.relativeWis },
  ...range(5).map((period) => ({
    name: `held by the 95% interval, period ${period + 1}`,
    low: 0.88,
    high: 0.99,
    of: ({ horizons }: Result) => horizons[period].coverage95,
  })),
  { name: "held by the 50% interval, periods 1–5", low: 0.4, high: 0.62, of: ({ overall }) => overall.coverage50 },
];

async function backtestOf([, file, column, options]: Source, settings: Partial<ForecastSettings>): Promise<Backtest> {
  const path = outsidePath(`admissions/${file}.csv`);
  const { admissions } = await readAdmissions(await readInputFile(path), path, {
    series: [{ name: "all", column }],
    ...options,
  });
  return withThreads(2, (runner) => runBacktest(admissions, forecastSettingsSchema.parse(settings), { runner }));
}

function printMeans(title: string, backtests: Backtest[], methods: Contender[]): void {
  const rows = MEASURES.map(({ name, low, high, of }) => {
    const means = methods.map((method) =>
      Math.exp(mean(backtests.map((backtest) => Math.log(of(resultOf(backtest, method)!) ?? NaN)))),
    );
    return {
      measure: name,
      target: low ? `${low} to ${high}` : `at most ${high}`,
      met: means[0] >= (low ?? 0) && means[0] <= high ? "yes" : "NO",
      ...Object.fromEntries(methods.map((method, index) => [method, means[index].toFixed(3)])),
    };
  });
  printTable(`${title}: geometric means`, rows);
}

function seriesRow([series]: Source, backtest: Backtest): Record<string, string | number> {
  const { horizons, overall } = resultOf(backtest, "calibrated")!;
  const list = (values: (number | null)[]): string => values.map((value) => value?.toFixed(2)).join(", ");
  return {
    series,
    origins: backtest.origins.length,
    "relative WIS by period": list(horizons.map(({ relativeWis }) => relativeWis)),
    together: list([overall.relativeWis]),
    "without networks": list([resultOf(backtest, "simple")!.overall.relativeWis]),
    "95% held": list([overall.coverage95]),
    "50% held": list([overall.coverage50]),
  };
}

if (hasOutside) {
  const backtests = new Map<Source, Backtest>();
  for (const source of TUNED_ON) backtests.set(source, await backtestOf(source, { method: "published", networks: 10 }));
  printMeans("Forecast accuracy on five series", [...backtests.values()], ["calibrated", "simple", "published"]);

  // The published method is not reported for the rest, so it gets the least training there is.
  const calibratedOnly = { method: "published", networks: 1, epochs: 1 } as const;
  for (const source of [...OTHERS, SHORT]) backtests.set(source, await backtestOf(source, calibratedOnly));
  const others = OTHERS.map((source) => backtests.get(source)!);
  printMeans("Forecast accuracy on six local series that were not tuned on", others, ["calibrated", "simple"]);
  printTable(
    "The calibrated method on each series",
    [...backtests].map((entry) => seriesRow(...entry)),
  );
} else {
  console.log("\nForecast accuracy: skipped, as the outside data sets are absent (see SURGEPLAN_OUTSIDE_DIR).");
}
