/** When a candidate can be open, and when it has to be. Periods count from 0. */
import { stayingOn } from "./occupancy";
import type { Study } from "./schema";
import { isCandidate, type Site } from "./sites";

/** Whether its lead time has passed when the period starts. */
export function isReady({ periodDays }: Pick<Study, "periodDays">, site: Site, t: number): boolean {
  return !isCandidate(site) || Boolean(site.openNow) || t * periodDays >= (site.leadDays ?? 0);
}

/** Whether a field hospital still has some of the first day's patients when the period starts. */
export function holdsPatients(study: Study, site: Site, t: number): boolean {
  if (site.kind !== "temporaryHospital") return false;
  return study.severities.some((severity) => stayingOn(study, site, severity, t * study.periodDays) > 0);
}

/** Whether every plan has this candidate open in the period. */
export function mustBeOpen(study: Study, site: Site, t: number): boolean {
  return isReady(study, site, t) && (site.status === "open" || holdsPatients(study, site, t));
}
