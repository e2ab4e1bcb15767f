/** The default forecast at the turns of real waves, against its targets. The figures do not depend on the machine. */
import { groupBy, mapValues, mean, omit, partition, sum, sumBy } from "es-toolkit";
import { intervalScore } from "@/lib/forecast/error-scores";
import { calibratedFutures } from "@/lib/forecast/futures";
import { addDays, dayAfter, historyUntil } from "@/lib/forecast/history";
import { mendReports } from "@/lib/forecast/reports/mend";
import { succeeding } from "@/lib/forecast/reports/vintages";
import { rangesOf } from "@/lib/forecast/run";
import { DEFAULT_EFFORT, forecastSettingsSchema, type Quantile, QUANTILES } from "@/lib/forecast/schema";
import { WEEK } from "@/lib/forecast/weeks";
import type { Admissions } from "@/lib/study/schema";
import { withThreads } from "@/lib/threads/pool";
import type { TaskRunner } from "@/lib/threads/task";
import { hubCases } from "../forecast/cases";
import { type Origin, originsOf, regions, WEEKS } from "../forecast/regions";
import { forecastCases, gainOf, held95, relativeWis } from "../forecast/scoring";
import { hasOutside } from "../outside";
import { printTable } from "../table";

/** A wave is rising or falling if the log of its last week's growth passes this. */
const TURN = 0.15;
/** The share that is in of each last day, newest first. Constants were chosen on other patterns, drawn at random. */
const LATE_PATTERNS = [
  [0.15],
  [0.5, 0.5, 0.5],
  [0.2, 0.4, 0.6, 0.8],
  [0, 0, 0.7, 0.9],
  [0.7, 0.7, 0.7, 0.7, 0.7, 0.7, 0.7],
  [0.4, 0.5, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95],
];
const HUB_TARGETS = { europe: 0.61, "us-flu": 0.66, "us-covid": 0.75 };
const SETTINGS = forecastSettingsSchema.parse({ periods: WEEKS, periodDays: WEEK });

type Forecasted = Origin & ReturnType<typeof rangesOf>;

async function forecastAll(origins: Origin[], runner: TaskRunner): Promise<Forecasted[]> {
  const done: Forecasted[] = [];
  for (const origin of origins) {
    const { futures, series } = await calibratedFutures(origin.admissions, SETTINGS, DEFAULT_EFFORT.calibrated, {
      runner,
    });
    const draws = futures.map(({ all }) => all);
    done.push({ ...origin, ...rangesOf(origin.admissions, "all", draws, series.all, WEEK) });
  }
  return done;
}

const changed = (origins: Origin[], change: (admissions: Admissions, index: number) => Admissions): Origin[] =>
  origins.map((origin, index) => ({ ...origin, admissions: change(origin.admissions, index) }));

function unfinished(admissions: Admissions, index: number): Admissions {
  const shares = LATE_PATTERNS[index % LATE_PATTERNS.length];
  const all = admissions.series.all.map((count, day, { length }) =>
    Math.round(count * (shares[length - 1 - day] ?? 1)),
  );
  return { ...admissions, series: { all } };
}

const uploadedBefore = (admissions: Admissions): Admissions =>
  succeeding(historyUntil(admissions, addDays(dayAfter(admissions), -1 - WEEK)), admissions);

const percent = (hits: boolean[]): string => `${Math.round(100 * mean(hits.map(Number)))}%`;
const byPlace = <T extends Origin>(some: T[]): T[][] => Object.values(groupBy(some, ({ place }) => place));
/** Regions differ in size, and each counts alike. */
const geometricMean = (ratios: number[]): number => Math.exp(mean(ratios.map(Math.log)));

function growthOf({ admissions: { series } }: Origin): number {
  return Math.log(sum(series.all.slice(-WEEK)) / sum(series.all.slice(-2 * WEEK, -WEEK)));
}

function above(some: Forecasted[], level: Quantile): string {
  const inWeek = (week: number): boolean[] =>
    some.filter(({ truth }) => week < truth.length).map(({ truth, quantiles }) => truth[week] > quantiles[level][week]);
  return `${percent(inWeek(1))} and ${percent(inWeek(3))}`;
}

const held = (some: Forecasted[]): boolean[] =>
  some.flatMap(({ truth, quantiles }) =>
    truth.map((came, week) => quantiles["0.025"][week] <= came && came <= quantiles["0.975"][week]),
  );

const wisOf = (some: Forecasted[]): number =>
  sumBy(some, ({ truth, quantiles }) =>
    sumBy(truth, (came, week) =>
      intervalScore(
        QUANTILES.map((level) => quantiles[level][week]),
        came,
      ),
    ),
  );

function bedsError(some: Forecasted[]): string {
  const miss = (group: Forecasted[], said: (one: Forecasted) => number): number =>
    sumBy(group, (one) => Math.abs(said(one) - one.bedsIn14Days!));
  const ratios = byPlace(some).map(
    (group) =>
      miss(group, ({ inBed }) => inBed!["0.5"][1]) / miss(group, ({ admissions }) => admissions.inBed!.all.at(-1)!),
  );
  return geometricMean(ratios).toFixed(2);
}

const bedsHeld = (some: Forecasted[]): string =>
  percent(some.map(({ inBed, bedsIn14Days: came }) => inBed!["0.025"][1] <= came! && came! <= inBed!["0.975"][1]));

function row<T extends Origin>(
  measure: string,
  target: string,
  all: T[],
  value: (some: T[]) => string,
): Record<string, string> {
  const halves = groupBy(all, ({ half }) => half);
  return { measure, target, ...Object.fromEntries(Object.entries(halves).map(([half, some]) => [half, value(some)])) };
}

/** Every other place of a hub was tuned on. Its target is for all of them. */
async function hubRows(runner: TaskRunner): Promise<Record<string, string>[]> {
  const rows: Record<string, string>[] = [];
  for (const [hub, target] of Object.entries(HUB_TARGETS)) {
    const all = await forecastCases(hubCases(hub), runner);
    const [tuned, heldOut] = partition(all, (one) => one.tuned);
    const scores = mapValues({ all, tuned, "held out": heldOut }, (some) => relativeWis(some, "calibrated").toFixed(2));
    rows.push({
      hub,
      cases: `${all.length}`,
      target: `${target}`,
      ...scores,
      "hub's ensemble": relativeWis(all, "ensemble").toFixed(2),
      "gain from the networks": `${Math.round(100 * gainOf(all))}%`,
      "95% held": `${Math.round(100 * held95(all))}%`,
    });
  }
  return rows;
}

async function printTargets(runner: TaskRunner): Promise<void> {
  const origins = regions().flatMap(originsOf);
  const bare = changed(origins, (admissions) => omit(admissions, ["leading"]));
  const plain = await forecastAll(bare, runner);
  const late = await forecastAll(changed(bare, unfinished), runner);
  const led = await forecastAll(
    origins.filter(({ admissions }) => admissions.leading),
    runner,
  );
  const beds = plain.filter(
    ({ inBed, bedsIn14Days, admissions }) => inBed && bedsIn14Days && admissions.inBed!.all.at(-1),
  );
  const leadRatio = (group: Forecasted[]): number =>
    wisOf(group) / wisOf(plain.filter(({ place }) => place === group[0].place));
  const raised = (some: Origin[]): string =>
    `${some.filter(({ admissions }) => mendReports(uploadedBefore(admissions), {}).all.late).length} of ${some.length}`;

  printTable("Forecast targets: weekly origins on real regions", [
    row("Beds in use 14 days ahead: error against no change", "0.6", beds, bedsError),
    row("Their 95% range holds", "88 to 98%", beds, bedsHeld),
    row(
      "Rising waves, weeks 2 and 4: above the 90% quantile",
      "7 to 13%",
      plain.filter((one) => growthOf(one) > TURN),
      (some) => above(some, "0.9"),
    ),
    row(
      "Falling waves, weeks 2 and 4: above the median",
      "40 to 60%",
      plain.filter((one) => growthOf(one) < -TURN),
      (some) => above(some, "0.5"),
    ),
    row("Complete counts whose earlier uploads never grew: raised", "never", bare, raised),
    row("Unfinished last days: the 95% range holds", "88%", late, (some) => percent(held(some))),
    row("With a leading series: error against none", "0.85", led, (some) =>
      geometricMean(byPlace(some).map(leadRatio)).toFixed(2),
    ),
    row("The same in the worst region", "1.02", led, (some) => Math.max(...byPlace(some).map(leadRatio)).toFixed(2)),
  ]);
  const countries = ["England", "Belgium"].map(
    (name) => `${name} ${bedsError(beds.filter(({ country }) => country === name))}`,
  );
  console.log(`\nBeds in use by country: ${countries.join(", ")}.`);
  printTable("Forecast targets: relative WIS on the hubs' cases", await hubRows(runner));
}

if (hasOutside) await withThreads(2, printTargets);
else console.log("\nForecast targets: skipped, as the outside data sets are absent (see SURGEPLAN_OUTSIDE_DIR).");
