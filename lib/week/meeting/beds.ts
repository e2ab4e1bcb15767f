/** How full the hospitals are: so far, today and ahead. Days count from the study's first, as 0. */
import { sum, sumBy } from "es-toolkit";
import { WEEK } from "@/lib/days";
import { addDays, dayAfter, daysOf, historyUntil } from "@/lib/forecast/history";
import { regionTotals } from "@/lib/forecast/scenarios";
import { bedsSoFar, bedsToCome, weeklyGrowth } from "@/lib/forecast/study-beds";
import type { Schedule } from "@/lib/model/result";
import { own } from "@/lib/own";
import { type CandidateState, listCandidates } from "@/lib/study/candidates";
import { QUANTILES } from "@/lib/study/fields/forecast";
import { hospitalsToday } from "@/lib/study/measures";
import { patientsAt } from "@/lib/study/occupancy";
import type { Hospital, Scenario, Severity, Study } from "@/lib/study/schema";
import { isInUse } from "@/lib/study/sites";
import { admitsSeverity } from "@/lib/study/values";
import { type BedRow, bedRows } from "@/lib/summary/bed-need";
import { periodsOf, totalIn } from "@/lib/summary/slice";

const DAYS_BACK = 4 * WEEK;
const RANGE = { share: 0.8, low: QUANTILES.indexOf("0.1"), high: QUANTILES.indexOf("0.9") };

/** The beds that one severity needs in a period, against those that it can use. Each is the mean over the scenarios. */
interface BedsAhead {
  /** The period's end. */
  day: number;
  needed: number;
  range: [number, number];
  /** If what is open today stays so; with what is on order too; and under the plan. */
  open: number;
  onOrder: number;
  planned: number;
}

export interface BedOutlook {
  severity: string;
  inUse: number;
  /** Those that it can use today: no other severity's patient lies in them. */
  beds: number;
  /** Estimated from the admissions, unless `isPastCounted`. */
  past: { day: number; inUse: number }[];
  isPastCounted: boolean;
  ahead: BedsAhead[];
  /** The range ahead is the Forecast tab's, which holds this share of outcomes. With no forecast, it is the scenarios'. */
  rangeShare?: number;
}

/** With the beds of the measures that are running. */
export function openHospitals(study: Study): Hospital[] {
  return hospitalsToday(study).filter((hospital) => isInUse(hospital) && (!hospital.temporary || hospital.openNow));
}

/** In an overfull hospital it is the milder patients who lack a bed. `graver` are the severities after this one. */
function bedsFor(hospital: Hospital, severity: string, graver: Severity[]): number {
  const inUse = own(hospital.occupied, severity) ?? 0;
  if (!admitsSeverity(hospital, severity, 0)) return inUse;
  const left = Math.max(0, hospital.beds - sumBy(graver, ({ id }) => own(hospital.occupied, id) ?? 0));
  const unshared = Math.min(inUse, left) + Math.max(0, hospital.beds - patientsAt(hospital));
  return Math.min(unshared, own(hospital.bedLimits, severity) ?? Infinity);
}

/** With its admissions cut at the first day. Nothing where they do not reach up to it. */
function soFar(study: Study): Study | undefined {
  const { admissions, startDate } = study;
  if (!admissions || !startDate) return admissions && study;
  const known = historyUntil(admissions, addDays(startDate, -1));
  return dayAfter(known) === startDate ? { ...study, admissions: known } : undefined;
}

function pastOf(known: Study | undefined, severity: string): Pick<BedOutlook, "past" | "isPastCounted"> {
  const days = known ? bedsSoFar(known, [severity], DAYS_BACK) : [];
  const isPastCounted = days.some(({ counted }) => counted !== undefined);
  const past = days.flatMap(({ counted, estimated }, index) => {
    const inUse = isPastCounted ? counted : estimated;
    // A day's count is of its end, which is the start of the next.
    return inUse === undefined ? [] : { day: index + 1 - days.length, inUse };
  });
  return { past, isPastCounted };
}

function keepingOpen(study: Study, states: CandidateState[]): Schedule {
  const kept = listCandidates(study).filter(({ state }) => states.includes(state));
  return Object.fromEntries(kept.map(({ id, ready }) => [id, ready.map((t) => t + 1)]));
}

export function bedOutlooks(study: Study, plan: Schedule): BedOutlook[] {
  const schedules = [keepingOpen(study, ["open"]), keepingOpen(study, ["open", "ordered"]), plan];
  const tables = schedules.map((schedule) => bedRows(study, schedule));
  const [hospitals, known] = [openHospitals(study), soFar(study)];
  return study.severities.map((severity, rank) => {
    const daily = study.forecast?.range?.start === study.startDate ? bedsToCome(study, [severity.id]) : [];
    const isForecast = daily.length >= study.periods * study.periodDays;
    const ahead = periodsOf(study).map((period): BedsAhead => {
      const [open, onOrder, planned] = tables.map((rows) =>
        rows.filter((row) => row.severity === severity.id && row.period === period),
      );
      const beds = (rows: BedRow[]): number => totalIn({}, rows, ({ existing, temporary }) => existing + temporary);
      const needs = planned.map(({ needed }) => needed);
      const day = period * study.periodDays;
      const quantiles = isForecast && daily[Math.ceil(day) - 1].quantiles;
      return {
        day,
        needed: totalIn({}, planned, ({ needed }) => needed),
        range: quantiles ? [quantiles[RANGE.low], quantiles[RANGE.high]] : [Math.min(...needs), Math.max(...needs)],
        open: beds(open),
        onOrder: beds(onOrder),
        planned: beds(planned),
      };
    });
    return {
      severity: severity.id,
      inUse: sumBy(study.hospitals, ({ occupied }) => own(occupied, severity.id) ?? 0),
      beds: sumBy(hospitals, (hospital) => bedsFor(hospital, severity.id, study.severities.slice(rank + 1))),
      ...pastOf(known, severity.id),
      ahead,
      ...(isForecast && { rangeShare: RANGE.share }),
    };
  });
}

/** The admissions of the last seven days, and their growth over the seven before, as a fraction. */
export function lastWeekOf(study: Study): { admitted: number; growth?: number } | undefined {
  const known = soFar(study);
  if (!known?.admissions || daysOf(known.admissions) < WEEK) return undefined;
  const { series } = known.admissions;
  const admitted = sumBy(Object.values(series), (daily) => sum(daily.slice(-WEEK)));
  return { admitted, growth: weeklyGrowth(known, Object.keys(series)) };
}

/** The admissions of the first period: expected, and in the lowest and the highest scenario. */
export function admissionsAhead({ scenarios }: Study): { expected: number; lowest: number; highest: number } {
  const firstOf = (scenario: Scenario): number => sumBy(Object.values(regionTotals(scenario)), ([first]) => first);
  const totals = scenarios.map(firstOf);
  const expected = sumBy(scenarios, (scenario) => scenario.probability * firstOf(scenario));
  return { expected, lowest: Math.min(...totals), highest: Math.max(...totals) };
}
