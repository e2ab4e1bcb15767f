import { readFileSync } from "node:fs";
import { runForecast } from "@/lib/forecast/run";
import { forecastInput, withScenarios } from "@/lib/forecast/scenarios";
import { forecastSettingsSchema } from "@/lib/forecast/schema";
import { packagePath } from "@/lib/package-root";
import { parseStudy } from "@/lib/study/parse";
import type { Study } from "@/lib/study/schema";
import { withThreads } from "@/lib/threads/pool";

export const THREADS = 2;

export function readStudy(file: string): Study {
  return parseStudy(JSON.parse(readFileSync(file, "utf8")));
}

/** A synthetic case by its name, or `tehran`: the example with its default forecast. */
export async function benchStudy(name: string): Promise<Study> {
  if (name !== "tehran") return readStudy(packagePath("tests/fixtures/cases", `${name}.json`));
  const study = readStudy(packagePath("examples/tehran.json"));
  const { admissions, settings } = forecastInput(study, forecastSettingsSchema.parse({}));
  return withScenarios(study, await withThreads(THREADS, (runner) => runForecast(admissions, settings, { runner })));
}
