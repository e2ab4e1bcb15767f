import { range, sumBy } from "es-toolkit";
import type { Severity } from "@/lib/study/schema";
import { demandOf } from "@/lib/study/values";
import type { Audit } from "./audit";
import type { Ledger, Page } from "./ledger";

/** One severity in one period, whose `pages` are those of every scenario. */
function worstDistrict({ study }: Audit, pages: Page[], severity: Severity): { ratio: number; weight: number } {
  let [ratio, weight] = [Infinity, 0];
  for (const { id: district } of study.districts) {
    let mean = 0;
    for (const { scenario, period, patients } of pages) {
      const demand = demandOf(scenario, severity.id, district, period);
      mean += scenario.probability * (demand > 0 ? patients.outOf.of(district, severity.id) / demand : 1);
      weight += scenario.probability * demand * (severity.priority ?? 1);
    }
    ratio = Math.min(ratio, mean);
  }
  return { ratio: Math.min(ratio, 1), weight };
}

export function coverageOf(audit: Audit, ledger: Ledger): number {
  const worst = range(audit.study.periods).flatMap((period) => {
    const pages = [...ledger.values()].map((ofScenario) => ofScenario[period]);
    return audit.study.severities.map((severity) => worstDistrict(audit, pages, severity));
  });
  if (audit.rules.fairness === "horizon") return Math.min(...worst.map(({ ratio }) => ratio));
  const total = sumBy(worst, ({ weight }) => weight);
  if (total === 0) return sumBy(worst, ({ ratio }) => ratio) / worst.length;
  return sumBy(worst, ({ ratio, weight }) => ratio * weight) / total;
}
