/** The checks of the families on patients. */
import { own } from "@/lib/own";
import { admitsSeverity, demandOf, upShare } from "@/lib/study/values";
import { type Audit, eachPeriod, type Inequality } from "./audit";
import type { Page } from "./ledger";

function placesIn(audit: Audit, page: Page, hospital: string, beds: number): number {
  return upShare(page.scenario, hospital) * audit.rules.turnover * beds;
}

function keptAtMost(page: Page, hospital: string, limit: number, severity?: string): Inequality {
  const subject = `${severity ?? "all"} patients kept at ${hospital}`;
  return { subject, amount: page.kept(hospital, severity), limit, scale: page.patients.into.of(hospital) };
}

export const demand = eachPeriod(function* ({ study }, page) {
  for (const { id: severity, minCoverage } of study.severities) {
    for (const { id: district } of study.districts) {
      const needed = demandOf(page.scenario, severity, district, page.period);
      const admitted = page.patients.outOf.of(district, severity);
      const who = `${severity} patients of ${district}`;
      yield { subject: `${who} against the demand`, amount: admitted, limit: needed };
      yield { subject: `the minimum against ${who}`, amount: minCoverage * needed, limit: admitted, scale: needed };
    }
  }
});

export const onwardTransfer = eachPeriod(function* ({ study, hospitals }, { patients }) {
  for (const { id } of hospitals) {
    for (const { id: severity } of study.severities) {
      const subject = `${severity} patients sent on by ${id}`;
      yield { subject, amount: patients.outOf.of(id, severity), limit: patients.into.of(id, severity) };
    }
  }
});

export const beds = eachPeriod(function* (audit, page) {
  for (const { id, beds: count } of audit.hospitals) {
    yield keptAtMost(page, id, audit.isOpen(id, page.period) ? placesIn(audit, page, id, count) : 0);
  }
});

export const admits = eachPeriod(function* ({ study, hospitals }, page) {
  for (const hospital of hospitals) {
    for (const { id: severity } of study.severities) {
      if (!admitsSeverity(hospital, severity, page.period)) yield keptAtMost(page, hospital.id, 0, severity);
    }
  }
});

export const bedLimit = eachPeriod(function* (audit, page) {
  for (const { id, bedLimits } of audit.hospitals) {
    for (const { id: severity } of audit.study.severities) {
      const limit = own(bedLimits, severity);
      if (limit !== undefined) yield keptAtMost(page, id, placesIn(audit, page, id, limit), severity);
    }
  }
});

export const overflow = eachPeriod(function* (audit, page) {
  if (audit.rules.overflow !== "strict") return;
  const openFields = audit.hospitals.filter(({ id, temporary }) => temporary && audit.isOpen(id, page.period));
  for (const { id, beds: count } of audit.hospitals.filter(({ temporary }) => !temporary)) {
    const arrivals = page.patients.into.of(id);
    for (const field of openFields) {
      yield {
        subject: `the places of ${id} against its arrivals, with ${field.id} open`,
        amount: placesIn(audit, page, id, count),
        limit: arrivals - page.patients.between.of(id, field.id),
        scale: arrivals,
      };
    }
  }
});
