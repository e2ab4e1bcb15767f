/** How long a planner waits for an explanation or an analysis of the city study, on two threads. */
import { readFileSync } from "node:fs";
import { range } from "es-toolkit";
import { packagePath } from "@/lib/package-root";
import { runAnalysis } from "@/lib/analyses/run";
import { analysisSettingsSchema } from "@/lib/analyses/schema";
import { checkPlan } from "@/lib/model/check/check-plan";
import { diagnose } from "@/lib/explain/diagnose";
import { type Limits, solveSettingsSchema } from "@/lib/model/result";
import { solveStudy } from "@/lib/solve/solve";
import { applyEdits } from "@/lib/study/apply-edits";
import type { Edit } from "@/lib/study/edits";
import { networkOf } from "@/lib/study/network";
import { readStudy } from "@/lib/migrate/study";
import { withThreads } from "@/lib/threads/pool";
import { printTable } from "../table";

const CHECKS = 100;
const INFEASIBLE: [string, Edit[], Limits?][] = [
  ["beds and both budgets", [{ type: "minCoverage", severity: "mild", value: 0.95 }]],
  ["the waste budget", [{ type: "budget", budget: "waste", amount: 50_000 }]],
  ["both limits", [], { time: 1000, risk: 1000 }],
];
const ANALYSES: [string, unknown][] = [
  ["Sensitivity to demand", { kind: "sensitivity", factor: "demand" }],
  ["Stress test of 100 paths, VSS and EVPI", { kind: "stress" }],
];

const study = readStudy(JSON.parse(readFileSync(packagePath("tests/fixtures/cases/city.json"), "utf8")));
const rows: Record<string, string>[] = [];

async function time(Work: string, work: () => unknown): Promise<void> {
  const start = performance.now();
  await work();
  rows.push({ Work, Seconds: ((performance.now() - start) / 1000).toFixed(1) });
}

await withThreads(2, async (runner) => {
  const [plan] = (await solveStudy(study, solveSettingsSchema.parse({ limits: {} }), { runner })).plans;
  const network = networkOf(study);
  await time(`Check a plan ${CHECKS} times`, () => range(CHECKS).map(() => checkPlan(study, plan, network)));
  for (const [fault, edits, limits] of INFEASIBLE) {
    await time(`Diagnose ${fault}`, () => diagnose(applyEdits(study, edits), limits, { runner }));
  }
  for (const [name, settings] of ANALYSES) {
    await time(name, () => runAnalysis(study, analysisSettingsSchema.parse(settings), { plan }, { runner }));
  }
});
printTable("Explanations and analyses (city, two threads)", rows);
