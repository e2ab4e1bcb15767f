import type { Bases } from "@/lib/db/bases";
import type { Transaction } from "@/lib/db/client";
import type { Run as RunRow } from "@/lib/db/generated/client";
import { lockStudy, readRecord, reviseStudy } from "@/lib/db/revisions";
import { runBacktest, runForecast } from "@/lib/forecast/run";
import { forecastInput, withScenarios } from "@/lib/forecast/scenarios";
import type { Forecast, ForecastSettings } from "@/lib/forecast/schema";
import { draftSolve } from "@/lib/jobs/drafts";
import { enqueueRun } from "@/lib/jobs/queue";
import { APP_SETTINGS } from "@/lib/planning/app-settings";
import { solveBlockers } from "@/lib/study/readiness";
import { same } from "@/lib/same";
import type { Study } from "@/lib/study/schema";
import type { Handler } from "./handler";

/** What the new scenarios would replace, and what they must fit. */
const replacedIn = ({ scenarios, severities }: Study): unknown => [scenarios, severities.map(({ id }) => id)];

/** Writes the scenarios into the study, unless that would undo or ignore an edit made while the forecast ran. */
async function apply(transaction: Transaction, run: RunRow, input: Study, forecast: Forecast): Promise<void> {
  const row = await lockStudy(transaction, run.studyId);
  const current = await readRecord(transaction, row);
  const applied = (row.bases as Bases).forecast === run.basis && same(replacedIn(current.study), replacedIn(input));
  await transaction.run.updateMany({ where: { id: run.id }, data: { applied } });
  if (!applied) return;
  const deed = { action: "forecast", author: run.author } as const;
  const revised = await reviseStudy(transaction, current, withScenarios(current.study, forecast), deed);
  if (run.thenSolve && solveBlockers(revised.study).length === 0) {
    await enqueueRun(transaction, await draftSolve(transaction, revised, { settings: APP_SETTINGS }));
  }
}

export const forecast: Handler = async (run, input, context) => {
  const { admissions, settings } = forecastInput(input, run.settings as ForecastSettings);
  const output = await runForecast(admissions, settings, context);
  return { output, consequence: (transaction) => apply(transaction, run, input, output) };
};

export const backtest: Handler = async (run, input, context) => {
  const { admissions, settings } = forecastInput(input, run.settings as ForecastSettings);
  return { output: await runBacktest(admissions, settings, context) };
};
