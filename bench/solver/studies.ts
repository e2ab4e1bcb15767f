import { readFileSync } from "node:fs";
import { memoize, once, range } from "es-toolkit";
import { dayOfIso } from "@/lib/days";
import { runForecast } from "@/lib/forecast/run";
import { forecastInput, withScenarios } from "@/lib/forecast/scenarios";
import { forecastSettingsSchema, type Method } from "@/lib/forecast/schema";
import { packagePath } from "@/lib/package-root";
import { readStudy } from "@/lib/migrate/study";
import type { Study } from "@/lib/study/schema";
import { setPeriods } from "@/lib/study/tables/periods";
import { withThreads } from "@/lib/threads/pool";
import { realScenario } from "@/lib/week/replay/real-demand";
import { hasOutside, outsidePath } from "../outside";

export const THREADS = 2;

/** With the losses of `none` and `foresight` in a separate simulation. */
export type Trial = Record<"none" | "foresight" | "periods", number> & { from: string };

export function studyIn(file: string): Study {
  return readStudy(JSON.parse(readFileSync(file, "utf8")));
}

async function example(method: Method): Promise<Study> {
  const study = studyIn(packagePath("examples/tehran.json"));
  const { admissions, settings } = forecastInput(study, forecastSettingsSchema.parse({ method }));
  return withScenarios(study, await withThreads(THREADS, (runner) => runForecast(admissions, settings, { runner })));
}

/** The replay's real waves. */
export const trials = once((): Record<string, Trial> =>
  hasOutside ? JSON.parse(readFileSync(outsidePath("trials/index.json"), "utf8")) : {},
);

/** A whole wave, with its real admissions as the one scenario. */
function foreseen(name: string): Study {
  const { from, periods } = trials()[name];
  const study = setPeriods(studyIn(outsidePath(`trials/${name}.study.json`)), periods);
  const first = dayOfIso(from) - dayOfIso(study.admissions!.start);
  const starts = range(periods).map((period) => first + period * study.periodDays);
  return { ...study, scenarios: [realScenario(study, starts)] };
}

/**
 * A synthetic case by its name; `zips`, New York's ZIP areas; one of the `trials`; or the example with a forecast: `tehran` or
 * `tehran-published`.
 */
export const benchStudy = memoize(async (name: string): Promise<Study> => {
  if (name.startsWith("tehran")) return example(name === "tehran" ? "calibrated" : "published");
  if (name in trials()) return foreseen(name);
  if (name !== "zips") return studyIn(packagePath("tests/fixtures/cases", `${name}.json`));
  return { ...studyIn(outsidePath("nyc/zips.study.json")), policy: { closing: "any" } };
});
