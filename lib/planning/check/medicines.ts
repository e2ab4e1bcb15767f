import { sumBy } from "es-toolkit";
import { own } from "@/lib/own";
import type { Hospital } from "@/lib/study/schema";
import { isInUse } from "@/lib/study/sites";
import { inPeriod, upShare } from "@/lib/study/values";
import type { Audit } from "./audit";
import type { Page } from "./ledger";

function checkSupply(audit: Audit, page: Page): void {
  for (const { id, supply } of audit.study.distributionCenters.filter(isInUse)) {
    const working = audit.isOpen(id, page.period) ? upShare(page.scenario, id) : 0;
    for (const { id: medicine } of audit.study.medicines) {
      const limit = working * inPeriod(own(supply, medicine), page.period);
      const amount = page.medicine.outOf.of(id, medicine);
      audit.requireIn(page, "supply", { amount, limit }, `${medicine} out of ${id}`);
    }
  }
}

/** Returns the hospital's holding cost. */
function checkStock(audit: Audit, pages: Page[], hospital: Hospital): number {
  const { id, medicineStorage = Infinity, holdingCost = 0 } = hospital;
  const accounts = audit.study.medicines.map(({ id: medicine }) => ({ medicine, received: 0, used: 0 }));
  let cost = 0;
  for (const page of pages) {
    const limit = audit.isOpen(id, page.period) ? medicineStorage : 0;
    audit.requireIn(page, "deliveries", { amount: page.medicine.into.of(id), limit }, `medicines into ${id}`);
    for (const account of accounts) {
      const { medicine } = account;
      account.received += page.medicine.into.of(id, medicine);
      account.used += sumBy(
        audit.study.severities,
        (severity) => page.kept(id, severity.id) * (own(severity.medicines, medicine) ?? 0),
      );
      const balance = { amount: account.used, limit: account.received };
      audit.requireIn(page, "stock", balance, `${medicine} used at ${id} so far, against what it received`);
    }
    const stock = sumBy(accounts, ({ received, used }) => received - used);
    const scale = sumBy(accounts, ({ received }) => received);
    audit.requireIn(page, "storage", { amount: stock, limit: medicineStorage, scale }, `the stock at ${id}`);
    cost += holdingCost * Math.max(stock, 0);
  }
  return cost;
}

/** Checks one scenario, and returns what its stock costs to hold. */
export function checkMedicines(audit: Audit, pages: Page[]): number {
  for (const page of pages) checkSupply(audit, page);
  return sumBy(audit.hospitals, (hospital) => checkStock(audit, pages, hospital));
}
