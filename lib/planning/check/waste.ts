import { sumBy } from "es-toolkit";
import type { Hospital } from "@/lib/study/schema";
import { DEFAULT_ACCIDENT_RISK, upShare } from "@/lib/study/values";
import type { Audit } from "./audit";
import type { Page } from "./ledger";

function checkCenters(audit: Audit, page: Page): void {
  for (const site of audit.sites.values()) {
    if (!("capacity" in site)) continue;
    const { id } = site;
    const [into, outOf] = [page.waste.into.of(id), page.waste.outOf.of(id)];
    const limit = audit.isOpen(id, page.period) ? upShare(page.scenario, id) * site.capacity : 0;
    audit.requireIn(page, "wasteCapacity", { amount: into, limit }, `waste into ${id}`);
    if (site.kind !== "transferCenter") continue;
    audit.requireIn(page, "transferBalance", { amount: into, limit: outOf }, `waste into ${id} against waste out`);
    audit.requireIn(page, "transferBalance", { amount: outOf, limit: into }, `waste out of ${id} against waste in`);
  }
}

/** Returns the risk of the waste that the hospital is left with. */
function checkBacklog(audit: Audit, pages: Page[], hospital: Hospital): number {
  const { id, wasteStorage = Infinity, accidentRisk = DEFAULT_ACCIDENT_RISK } = hospital;
  const { wastePerPatient, collectBacklog, reproductionNumber } = audit.rules;
  let [made, sent, risk] = [0, 0, 0];
  for (const page of pages) {
    const fresh = { amount: page.waste.outOf.of(id), limit: wastePerPatient * page.kept(id) };
    // Patients who only pass through still set the size of the rounding in `kept`.
    const scale = made + wastePerPatient * page.patients.into.of(id);
    if (!collectBacklog) audit.requireIn(page, "freshWaste", { ...fresh, scale }, `waste sent by ${id}`);
    made += fresh.limit;
    sent += fresh.amount;
    audit.requireIn(page, "wasteLeft", { amount: sent, limit: made, scale }, `waste sent by ${id} so far`);
    audit.requireIn(page, "wasteLeft", { amount: made - sent, limit: wasteStorage, scale }, `waste left at ${id}`);
    risk += Math.max(made - sent, 0) * accidentRisk * reproductionNumber;
  }
  return risk;
}

/** Checks one scenario, and returns the risk of the waste that it leaves at hospitals. */
export function checkWaste(audit: Audit, pages: Page[]): number {
  for (const page of pages) checkCenters(audit, page);
  return sumBy(audit.hospitals, (hospital) => checkBacklog(audit, pages, hospital));
}
