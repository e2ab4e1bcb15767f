/** What open sites and moving things add to time, risk and the two budgets. */
import { range } from "es-toolkit";
import { isCandidate } from "@/lib/study/sites";
import { inPeriod } from "@/lib/study/values";
import type { Audit } from "./audit";
import type { Page } from "./ledger";

export interface Charges {
  time: number;
  risk: number;
  care: number;
  waste: number;
}

/** These are the same in every scenario. */
export function siteCharges(audit: Audit): Charges {
  const charges = { time: 0, risk: 0, care: 0, waste: 0 };
  for (const site of [...audit.sites.values()].filter(isCandidate)) {
    const budget = "capacity" in site ? "waste" : "care";
    for (const period of range(audit.study.periods)) {
      if (!audit.isOpen(site.id, period)) continue;
      if (!audit.isOpen(site.id, period - 1)) charges[budget] += site.openingCost ?? 0;
      if (site.kind === "distributionCenter") continue;
      charges[budget] += site.periodCost ?? 0;
      charges.risk += audit.network.exposure(site.id).value;
    }
  }
  return charges;
}

export function flowCharges({ study, rules, sites, network }: Audit, pages: Page[]): Charges {
  const charges = { time: 0, risk: 0, care: 0, waste: 0 };
  const prices = new Map<string | undefined, number>(study.medicines.map(({ id, price }) => [id, price]));
  for (const { flows, period } of pages) {
    for (const { kind, from, to, item, amount } of flows) {
      const load = rules.loads[sites.get(from)?.kind === "transferCenter" ? "onward" : kind];
      const tripMinutes = (amount * (network.minutes(from, to).value as number)) / load;
      charges.time += tripMinutes;
      charges[kind === "waste" ? "waste" : "care"] += rules.costPerMinute * tripMinutes;
      if (kind === "medicine") charges.care += amount * (prices.get(item) as number);
      const center = sites.get(to);
      if (center && "processingCost" in center) {
        charges.waste += amount * inPeriod(center.processingCost, period);
        charges.risk += amount * network.risk(from, to).value;
      }
    }
  }
  return charges;
}
