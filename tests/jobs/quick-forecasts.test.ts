import { range } from "es-toolkit";
import { expect, it, onTestFinished, vi } from "vitest";
import { db } from "@/lib/db/client";
import { createStudy } from "@/lib/db/studies";
import { forecastSettingsSchema } from "@/lib/forecast/schema";
import { isQuickForecast } from "@/lib/jobs/quick-forecasts";
import { startForecast, startSolve } from "@/lib/jobs/start";
import { startWorker } from "@/lib/jobs/worker";
import { loadCase } from "../support/cases";
import { useDatabase } from "../support/database";
import { ENDLESS_SOLVE, finished, studyWithAdmissions } from "../support/runs";

useDatabase();

const runsThatAre = (status: "queued" | "running") => db().run.count({ where: { status } });

it("takes a forecast of about the default size for quick, and nothing else", () => {
  const isQuick = (settings: object, kind: "forecast" | "backtest" = "forecast") =>
    isQuickForecast({ kind, settings: forecastSettingsSchema.parse(settings) });
  expect([isQuick({}), isQuick({ method: "published", networks: 4, epochs: 10 })]).toEqual([true, true]);
  const long = [{ method: "published" }, { networks: 17 }, { epochs: 41 }].map((settings) => isQuick(settings));
  expect([...long, isQuick({}, "backtest")]).toEqual([false, false, false, false]);
});

it("finishes the default forecast while endless solves hold every slot and thread, and more are waiting", async () => {
  const [solved, forecast] = [
    await createStudy(loadCase("small"), null),
    await createStudy(studyWithAdmissions(), null),
  ];
  for (const index of range(11)) await startSolve(solved.id, { ...ENDLESS_SOLVE, interactive: index >= 4 }, null);
  const worker = await startWorker(1);
  onTestFinished(() => worker.stop());
  await vi.waitUntil(async () => (await runsThatAre("running")) === 9, { timeout: 60_000 });

  const run = await startForecast(forecast.id, { settings: forecastSettingsSchema.parse({}) }, null);
  expect(await finished(run)).toMatchObject({ status: "done", applied: true });
  expect([await runsThatAre("running"), await runsThatAre("queued")]).toEqual([9, 2]);
});
