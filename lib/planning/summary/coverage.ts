import { group } from "d3-array";
import { sumBy } from "es-toolkit";
import type { Study } from "@/lib/study/schema";
import { rulesOf } from "@/lib/study/values";
import type { AdmissionRow, ScenarioCoverage } from "./types";

/** Where nobody needs a bed, everybody has one. */
export function admittedShare({ demand, admitted }: Pick<AdmissionRow, "demand" | "admitted">): number {
  return demand > 0 ? admitted / demand : 1;
}

function coverageOf(study: Study, rows: AdmissionRow[]): number {
  const priorities = new Map(study.severities.map(({ id, priority = 1 }) => [id, priority]));
  const groups = [...group(rows, ({ period, severity }) => `${period}\0${severity}`).values()].map((districts) => ({
    least: Math.min(...districts.map(admittedShare)),
    weight: sumBy(districts, ({ severity, demand }) => (priorities.get(severity) ?? 1) * demand),
  }));
  if (rulesOf(study).fairness === "horizon") return Math.min(1, ...groups.map(({ least }) => least));
  const weights = sumBy(groups, ({ weight }) => weight);
  return weights > 0 ? sumBy(groups, ({ least, weight }) => least * weight) / weights : 1;
}

export function coverageByScenario(study: Study, admissions: AdmissionRow[]): ScenarioCoverage[] {
  const rows = group(admissions, ({ scenario }) => scenario);
  return study.scenarios
    .map(({ id }) => ({ scenario: id, coverage: coverageOf(study, rows.get(id) ?? []) }))
    .sort((a, b) => a.coverage - b.coverage);
}
