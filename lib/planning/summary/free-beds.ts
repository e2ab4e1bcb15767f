import type { Network } from "@/lib/study/network";
import type { Hospital, Study } from "@/lib/study/schema";
import { isInUse } from "@/lib/study/sites";
import { admitsSeverity, rulesOf } from "@/lib/study/values";
import type { AdmissionRow, LoadRow } from "./types";

/** The hospitals that each district's patients can get to. A temporary one is reached through an existing one. */
export function hospitalsInReach(study: Study, network: Network): Map<string, Hospital[]> {
  const { maxPatientMinutes } = rulesOf(study);
  const connected = (from: { id: string }, to: { id: string }): boolean => {
    const minutes = network.minutes(from.id, to.id).value;
    return minutes !== null && minutes <= maxPatientMinutes;
  };
  const hospitals = study.hospitals.filter(isInUse);
  return new Map(
    study.districts.map((district) => {
      const existing = hospitals.filter((hospital) => !hospital.temporary && connected(district, hospital));
      const temporary = hospitals.filter(
        (hospital) => hospital.temporary && existing.some((sender) => connected(sender, hospital)),
      );
      // Temporary hospitals tend to take fewer severities, so filling them first leaves the most room.
      return [district.id, [...temporary, ...existing]];
    }),
  );
}

/**
 * Hands the free beds of one scenario and period to those turned away, in the order given, and counts them by
 * severity. Everyone counted has a bed of their own, so the count is never too high.
 */
export function fillFreeBeds(
  admissions: AdmissionRow[],
  loads: LoadRow[],
  reach: Map<string, Hospital[]>,
): Map<string, number> {
  const keyOf = (site: string, severity = ""): string => `${site}\0${severity}`;
  const free = new Map(
    loads
      .filter(({ resource }) => resource === "beds" || resource === "bedLimit")
      .map(({ site, item, used, capacity }) => [keyOf(site, item), Math.max(0, capacity - used)]),
  );
  const placed = new Map<string, number>();
  for (const { district, severity, period, demand, admitted } of admissions) {
    let waiting = demand - admitted;
    for (const hospital of reach.get(district) ?? []) {
      if (waiting <= 0) break;
      if (!admitsSeverity(hospital, severity, period - 1)) continue;
      const keys = [keyOf(hospital.id), keyOf(hospital.id, severity)];
      const room = keys.map((key) => free.get(key) ?? Infinity);
      const taken = Math.min(waiting, ...room);
      keys.forEach((key, index) => free.set(key, room[index] - taken));
      placed.set(severity, (placed.get(severity) ?? 0) + taken);
      waiting -= taken;
    }
  }
  return placed;
}
