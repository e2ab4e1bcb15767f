/** What open sites and moving things add to time, risk and the two budgets. */
import { range } from "es-toolkit";
import { DEFAULT_ACCIDENT_RISK, inPeriod } from "@/lib/study/values";
import { stockAt, wasteAccount } from "./accounts";
import type { Audit, Check } from "./audit";
import type { Page } from "./pages";

interface Charges {
  time: number;
  risk: number;
  care: number;
  waste: number;
}

/** These are the same in every scenario. */
export function siteCharges(audit: Audit): Omit<Charges, "time"> & { beds: number } {
  const charges = { risk: 0, care: 0, waste: 0, beds: 0 };
  for (const candidate of audit.candidates.values()) {
    const { id, buildCost = 0, openingCost = 0, openNow, ordered, built } = candidate;
    const periods = range(audit.study.periods).filter((period) => audit.isOpen(id, period));
    const openings = periods.filter((period) => !(period === 0 ? openNow : periods.includes(period - 1)));
    const running = "periodCost" in candidate ? (candidate.periodCost ?? 0) : 0;
    const building = periods.length > 0 && !(openNow || ordered || built) ? buildCost : 0;
    const cost = building + openings.length * openingCost + periods.length * running;
    const kind = audit.sites.get(id)?.kind ?? "measure";
    charges[kind === "transferCenter" || kind === "temporaryDisposalCenter" ? "waste" : "care"] += cost;
    if (kind === "measure" || kind === "temporaryHospital") charges.beds += cost;
    if (periods.length > 0) charges.risk += periods.length * audit.network.exposure(id);
  }
  return charges;
}

const known = new WeakMap<Page[], Charges>();

/** Of the flows, the stock and the waste left. Both budgets and the objectives ask for them. */
export function scenarioCharges(audit: Audit, pages: Page[]): Charges {
  if (!known.has(pages)) known.set(pages, addUp(audit, pages));
  return known.get(pages)!;
}

function addUp(audit: Audit, pages: Page[]): Charges {
  const { study, rules, sites, network } = audit;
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
        charges.risk += amount * network.risk(from, to);
      }
    }
  }
  for (const page of pages) {
    for (const { id, poolCost = 0 } of study.resources ?? []) charges.care += poolCost * page.lent.of(id);
    for (const hospital of audit.hospitals) {
      const { holdingCost = 0, accidentRisk = DEFAULT_ACCIDENT_RISK } = hospital;
      const [stock, waste] = [stockAt(audit, page, hospital), wasteAccount(audit, page, hospital)];
      charges.care += holdingCost * Math.max(0, stock.gained - stock.lost);
      charges.risk += accidentRisk * rules.reproductionNumber * Math.max(0, waste.gained - waste.lost);
    }
  }
  return charges;
}

function withinBudget(budget: "care" | "waste"): Check {
  return function* (audit, pages) {
    const limit = audit.study.budgets?.[budget];
    if (limit === undefined) return;
    const amount = siteCharges(audit)[budget] + scenarioCharges(audit, pages)[budget];
    yield { subject: `spending from the ${budget} budget`, amount, limit };
  };
}

export const careBudget = withinBudget("care");
export const wasteBudget = withinBudget("waste");
