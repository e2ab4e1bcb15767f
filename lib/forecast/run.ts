/** From admissions to a forecast with its scenarios. The networks train on the runner's threads. */
import { mapValues } from "es-toolkit";
import type { Admissions } from "@/lib/study/schema";
import type { WorkContext } from "@/lib/threads/task";
import { fitCalibrated } from "./calibrated/calibrated";
import { clusterMembers, elbowOf } from "./clustering";
import { addDays, assertEnoughHistory, daysOf } from "./history";
import { type FitOptions, trainAll } from "./model";
import { fallbackNotices, lateReportNotices } from "./notices";
import { periodsBefore } from "./periods";
import { daysForPublished, fitPublished } from "./published";
import { clusterScenarios } from "./scenarios";
import { DEFAULT_EFFORT, type Forecast, type ForecastSettings, type Path, QUANTILES, type Quantiles } from "./schema";
import { byColumn, evenSample, quantilesOf, rounded } from "./statistics";
import { notice } from "./words";

export { runBacktest } from "./backtest/run-backtest";

const SAMPLE_SIZE = 200;

/** Joins the severities' draws, position by position. */
function toPaths(draws: Record<string, number[][]>): Path[] {
  return Object.values(draws)[0].map((_, draw) => mapValues(draws, (rows) => rows[draw].map(rounded)));
}

function quantileTable(draws: number[][]): Quantiles {
  const rows = byColumn(byColumn(draws, quantilesOf), (periods) => periods.map(rounded));
  return Object.fromEntries(QUANTILES.map((level, index) => [level, rows[index]])) as Quantiles;
}

/** Two samples with no error path in common. Draws come in pairs, an error and its opposite, which stay together. */
function splitSample(paths: Path[]): Path[][] {
  return [0, 1].map((half) =>
    evenSample(
      paths.filter((_, draw) => Math.floor(draw / 2) % 2 === half),
      SAMPLE_SIZE,
    ),
  );
}

/** Rejects when it is stopped. */
export async function runForecast(
  admissions: Admissions,
  settings: ForecastSettings,
  context: WorkContext,
): Promise<Forecast> {
  assertEnoughHistory(admissions);
  const { series } = admissions;
  const { periods, periodDays, seed } = settings;
  const days = daysOf(admissions);
  const method = days < daysForPublished(settings) ? "calibrated" : settings.method;
  const published = method === "published";
  const { networks = DEFAULT_EFFORT[method].networks, epochs = DEFAULT_EFFORT[method].epochs } =
    method === settings.method ? settings : {};
  const optionsFor = (severity: string): FitOptions => {
    const stream = Object.keys(series).sort().indexOf(severity);
    return { periods, periodDays, networks, epochs, seed, stream, origins: [days] };
  };

  const fits = mapValues(series, (daily, id) => (published ? fitPublished : fitCalibrated)(daily, optionsFor(id)));
  const answers = await trainAll(Object.values(fits), context);
  const models = mapValues(fits, (fit) => fit.finish(answers.get(fit)!));
  const draws = mapValues(models, (model) => model.draw(days));

  // The published members differ only by their seeds, so a plan is tried against calibrated paths either way.
  const calibratedDraws = published
    ? mapValues(series, (daily, id) =>
        fitCalibrated(daily, { ...optionsFor(id), networks: 0 })
          .finish([])
          .draw(days),
      )
    : draws;
  const [sample, paths] = splitSample(toPaths(calibratedDraws));
  const members = published ? toPaths(draws) : sample;
  // Calibrated members go on a log scale, or their long upper tail would take whole clusters for a few paths each.
  const clusterings = clusterMembers(members, !published, seed);
  const elbow = elbowOf(clusterings.map(({ spread }) => spread));
  const clusters = settings.clusters ?? elbow;

  return {
    format: "surgeplan-forecast",
    version: 1,
    start: addDays(admissions.start, days),
    periodDays,
    series: mapValues(series, (daily, id) => ({
      quantiles: quantileTable(draws[id]),
      history: periodsBefore(daily, days, periodDays).map(rounded),
      errors: models[id].errors(),
    })),
    scenarios: clusterScenarios(members, clusterings[Math.min(clusters, clusterings.length) - 1]),
    method,
    seed,
    synthetic: admissions.synthetic ?? false,
    notices: [
      ...(method === settings.method
        ? []
        : [notice("publishedTooShort", { days, needed: daysForPublished(settings) })]),
      ...fallbackNotices(series, method, periodDays),
      ...lateReportNotices(series),
      ...(clusters > clusterings.length
        ? [notice("fewerClusters", { asked: clusters, found: clusterings.length })]
        : []),
    ],
    members,
    clusterings,
    elbow,
    paths,
  };
}
