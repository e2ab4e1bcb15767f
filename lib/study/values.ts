/** Reads a study's values, with the defaults for what it leaves out. Periods count from 0 here. */
import { own } from "@/lib/own";
import type { Hospital, PerPeriod, Scenario, Study } from "./schema";

export const DEFAULT_ACCIDENT_RISK = 0.0007;

export interface Rules {
  costPerMinute: number;
  wastePerPatient: number;
  maxPatientMinutes: number;
  reproductionNumber: number;
  stayDays: number;
  /** Patients that one bed serves in a period. */
  turnover: number;
  loads: { patients: number; medicine: number; waste: number; onward: number };
  speedKmh: number;
  detourFactor: number;
  accidentRate: number;
  fairness: "period" | "horizon";
  overflow: "free" | "strict";
  collectBacklog: boolean;
}

export function rulesOf({
  parameters,
  policy,
  periodDays,
}: Pick<Study, "parameters" | "policy" | "periodDays">): Rules {
  const { loads, stayDays = periodDays } = parameters;
  const waste = loads?.waste ?? 1;
  return {
    costPerMinute: parameters.costPerMinute ?? 0,
    wastePerPatient: parameters.wastePerPatient ?? 0,
    maxPatientMinutes: parameters.maxPatientMinutes ?? Infinity,
    reproductionNumber: parameters.reproductionNumber ?? 2.5,
    stayDays,
    turnover: periodDays / stayDays,
    loads: { patients: loads?.patients ?? 1, medicine: loads?.medicine ?? 1, waste, onward: loads?.onward ?? waste },
    speedKmh: parameters.speedKmh ?? 25,
    detourFactor: parameters.detourFactor ?? 1.35,
    accidentRate: parameters.accidentRate ?? 0.004,
    fairness: policy?.fairness ?? "period",
    overflow: policy?.overflow ?? "free",
    collectBacklog: policy?.collectBacklog ?? true,
  };
}

export function inPeriod(value: PerPeriod | undefined, period: number): number {
  return Array.isArray(value) ? value[period] : (value ?? 0);
}

export function demandOf(scenario: Scenario, severity: string, district: string, period: number): number {
  return own(own(scenario.demand, severity), district)?.[period] ?? 0;
}

/** The share of a site's capacity that works in a scenario. */
export function upShare(scenario: Scenario, site: string): number {
  return 1 - (own(scenario.disruption, site) ?? 0);
}

export function admitsSeverity({ admits }: Hospital, severity: string, period: number): boolean {
  if (!admits) return true;
  const listed = Array.isArray(admits[0]) ? admits[period] : admits;
  return (listed as string[]).includes(severity);
}

export function isAssumed(study: Pick<Study, "assumed">, owner: string, field: string): boolean {
  return own(study.assumed, owner)?.includes(field) ?? false;
}
