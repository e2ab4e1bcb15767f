import { own } from "@/lib/own";
import type { Hospital } from "@/lib/study/schema";
import { admitsSeverity, demandOf, upShare } from "@/lib/study/values";
import type { Audit } from "./audit";
import type { Page } from "./ledger";

function checkDemand(audit: Audit, page: Page): void {
  for (const { id: severity, minCoverage } of audit.study.severities) {
    for (const { id: district } of audit.study.districts) {
      const demand = demandOf(page.scenario, severity, district, page.period);
      const admitted = page.patients.outOf.of(district, severity);
      const subject = `${severity} patients of ${district}`;
      audit.requireIn(page, "demand", { amount: admitted, limit: demand }, `${subject} against the demand`);
      const minimum = { amount: minCoverage * demand, limit: admitted, scale: demand };
      audit.requireIn(page, "demand", minimum, `the minimum against ${subject}`);
    }
  }
}

function checkHospital(audit: Audit, page: Page, hospital: Hospital): void {
  const { id } = hospital;
  const placesPerBed = upShare(page.scenario, id) * audit.rules.turnover;
  const places = hospital.beds * placesPerBed;
  const arrivals = page.patients.into.of(id);
  const keptAtMost = (family: "beds" | "admits" | "bedLimit", limit: number, severity?: string): void => {
    const inequality = { amount: page.kept(id, severity), limit, scale: arrivals };
    audit.requireIn(page, family, inequality, `${severity ?? "all"} patients kept at ${id}`);
  };

  keptAtMost("beds", audit.isOpen(id, page.period) ? places : 0);
  for (const { id: severity } of audit.study.severities) {
    const onward = { amount: page.patients.outOf.of(id, severity), limit: page.patients.into.of(id, severity) };
    audit.requireIn(page, "onwardTransfer", onward, `${severity} patients sent on by ${id}`);
    if (!admitsSeverity(hospital, severity, page.period)) keptAtMost("admits", 0, severity);
    const bedLimit = own(hospital.bedLimits, severity);
    if (bedLimit !== undefined) keptAtMost("bedLimit", bedLimit * placesPerBed, severity);
  }

  if (audit.rules.overflow !== "strict" || hospital.temporary) return;
  for (const field of audit.hospitals) {
    if (!field.temporary || !audit.isOpen(field.id, page.period)) continue;
    const full = { amount: places, limit: arrivals - page.patients.between.of(id, field.id), scale: arrivals };
    audit.requireIn(page, "overflow", full, `the places of ${id} against its arrivals, with ${field.id} open`);
  }
}

export function checkPatients(audit: Audit, page: Page): void {
  checkDemand(audit, page);
  for (const hospital of audit.hospitals) checkHospital(audit, page, hospital);
}
