import { readFileSync } from "node:fs";
import { memoize } from "es-toolkit";
import { runForecast } from "@/lib/forecast/run";
import { forecastInput, withScenarios } from "@/lib/forecast/scenarios";
import { forecastSettingsSchema, type Method } from "@/lib/forecast/schema";
import { packagePath } from "@/lib/package-root";
import { readStudy } from "@/lib/migrate/study";
import type { Study } from "@/lib/study/schema";
import { withThreads } from "@/lib/threads/pool";
import { outsidePath } from "../outside";

export const THREADS = 2;

export function studyIn(file: string): Study {
  return readStudy(JSON.parse(readFileSync(file, "utf8")));
}

async function example(method: Method): Promise<Study> {
  const study = studyIn(packagePath("examples/tehran.json"));
  const { admissions, settings } = forecastInput(study, forecastSettingsSchema.parse({ method }));
  return withScenarios(study, await withThreads(THREADS, (runner) => runForecast(admissions, settings, { runner })));
}

/** A synthetic case by its name; `zips`, New York's ZIP areas; or the example with a forecast: `tehran` or `tehran-published`. */
export const benchStudy = memoize(async (name: string): Promise<Study> => {
  if (name.startsWith("tehran")) return example(name === "tehran" ? "calibrated" : "published");
  if (name !== "zips") return studyIn(packagePath("tests/fixtures/cases", `${name}.json`));
  return { ...studyIn(outsidePath("nyc/zips.study.json")), policy: { closing: "any" } };
});
