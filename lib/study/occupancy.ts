/**
 * How patients fill beds over time. They arrive evenly through a period, and stay for exactly their severity's stay.
 * Days and periods count from 0, so period t runs from day t × periodDays to day (t + 1) × periodDays.
 */
import { sum, uniq } from "es-toolkit";
import { own } from "@/lib/own";
import type { Hospital, Severity, Study } from "./schema";

type Timing = Pick<Study, "periodDays" | "parameters" | "severities">;

const ROUNDING = 1e-9;

export function stayOf({ parameters, periodDays }: Timing, severity: Severity): number {
  return severity.stayDays ?? parameters.stayDays ?? periodDays;
}

/** The days of a period on which its beds can be at their fullest, in order. The last is its end. */
export function countDays(study: Timing, t: number): number[] {
  const { periodDays, severities } = study;
  const stays = uniq(severities.map((severity) => stayOf(study, severity)));
  // With one short stay, the beds are as full at the end as on any day before.
  const offsets = stays.length === 1 && stays[0] <= periodDays ? [] : stays.map((stay) => stay % periodDays);
  const inside = uniq(offsets).filter((offset) => offset > ROUNDING && offset < periodDays - ROUNDING);
  return [...inside.toSorted((a, b) => a - b).map((offset) => t * periodDays + offset), (t + 1) * periodDays];
}

/** The share of the patients admitted in period `t` who are in bed on `day`. */
export function shareInBed(study: Timing, severity: Severity, t: number, day: number): number {
  const { periodDays } = study;
  const days = Math.min(day, (t + 1) * periodDays) - Math.max(day - stayOf(study, severity), t * periodDays);
  return days > ROUNDING ? days / periodDays : 0;
}

/** The first day's patients who are still in bed on `day`. They leave evenly over one stay. */
export function stayingOn(study: Timing, hospital: Hospital, severity: Severity, day: number): number {
  return (own(hospital.occupied, severity.id) ?? 0) * Math.max(0, 1 - day / stayOf(study, severity));
}

/** In bed on the first day, of all severities. */
export function patientsAt({ occupied = {} }: Pick<Hospital, "occupied">): number {
  return sum(Object.values(occupied));
}
