/** How one plan differs from another of the same study, and what in their inputs explains that. */
import { sum } from "d3-array";
import { clamp, sumBy, uniqBy } from "es-toolkit";
import { isCounted } from "@/lib/study/first-day";
import { lastProjection } from "@/lib/forecast/study-beds";
import { addDays, daysOf } from "@/lib/forecast/history";
import { regionTotals } from "@/lib/forecast/scenarios";
import { FORMAT_VERSION } from "@/lib/format-version";
import type { Plan } from "@/lib/model/result";
import { own } from "@/lib/own";
import { siteCostOf, spansOf } from "@/lib/summary/openings";
import { same } from "@/lib/same";
import type { Scenario, Study } from "@/lib/study/schema";
import { listCandidates } from "@/lib/study/candidates";
import { patientsAt } from "@/lib/study/occupancy";
import { isInUse } from "@/lib/study/sites";
import { displacedIn } from "@/lib/summary/displaced";
import type { Changes } from "./schema";
import { daysBetween, shareBetween } from "./days";

/** From one day to another, counted from a study's first. */
type Span = [from: number, to: number];

const lengthOf = ({ periods, periodDays }: Study): number => periods * periodDays;

/** The admissions of the period before the study's first, if its history has them. */
function lastPeriod(study: Study, severity: string): number | undefined {
  const { admissions, startDate, periodDays } = study;
  if (!admissions || !startDate) return undefined;
  const end = daysBetween({ startDate: admissions.start }, study);
  const counts = own(admissions.series, severity)?.slice(Math.max(0, end - periodDays), end);
  return counts?.length === periodDays ? sum(counts) : undefined;
}

/** Within a period, arrivals rise or fall as the periods on either side do. An even spread would overstate a rising wave's first days. */
function demandIn(study: Study, scenario: Scenario, severity: string, [from, to]: Span): number {
  const totals = own(regionTotals(scenario), severity) ?? [];
  return sumBy(totals, (total, t) => {
    const sides = [t > 0 ? totals[t - 1] : lastPeriod(study, severity), totals.at(t + 1)];
    const [previous = total, next = total] = sides;
    const steps = sides.filter((side) => side !== undefined).length || 1;
    const slope = clamp((next - previous) / steps, -2 * total, 2 * total);
    const upTo = (day: number): number => {
      const share = shareBetween(study, t, 0, day);
      return total * share + (slope * share * (share - 1)) / 2;
    };
    return upTo(to) - upTo(from);
  });
}

const expectedIn = (study: Study, severity: string, span: Span): number =>
  sumBy(study.scenarios, (scenario) => scenario.probability * demandIn(study, scenario, severity, span));

function bedsAgainstProjection(study: Study): NonNullable<Changes["forecast"]>["inBed"] {
  const projection = lastProjection(
    study,
    study.severities.map(({ id }) => id),
  );
  if (!projection || addDays(projection.date, 1) !== study.startDate) return undefined;
  const now = sumBy(study.hospitals, patientsAt);
  return { projected: Math.round(projection.middle), now, isCounted: isCounted(study) };
}

function forecastAgainstAdmissions(before: Study, { admissions, ...after }: Study): Changes["forecast"] {
  if (!admissions || !before.startDate) return undefined;
  const first = daysBetween({ startDate: admissions.start }, before);
  const days = Math.floor(Math.min(daysBetween(before, after), daysOf(admissions) - first, lengthOf(before)));
  if (first < 0 || days <= 0) return undefined;
  const severities = before.severities.flatMap(({ id }) => {
    const counts = own(admissions.series, id);
    if (!counts) return [];
    const scenarios = before.scenarios.map((scenario) => demandIn(before, scenario, id, [0, days]));
    return {
      id,
      came: Math.round(sum(counts.slice(first, first + days))),
      expected: Math.round(expectedIn(before, id, [0, days])),
      lowest: Math.round(Math.min(...scenarios)),
      highest: Math.round(Math.max(...scenarios)),
    };
  });
  const last = addDays(before.startDate, days - 1);
  const filledDays = (admissions.filled ?? []).filter((day) => day >= before.startDate! && day <= last).length;
  return { days, filledDays, inBed: bedsAgainstProjection({ ...after, admissions }), severities };
}

/** A plan, or what a study remembers of the one that it follows. */
interface Side {
  study: Study;
  plan: Pick<Plan, "id" | "gap" | "turnedAway" | "open">;
}

function sideOf({ study, plan }: Side, shared: Span): Changes["before"] {
  const demand = Math.round(sumBy(study.severities, ({ id }) => expectedIn(study, id, [0, lengthOf(study)])));
  const [turnedAway, siteCost] = [Math.round(plan.turnedAway), siteCostOf(study, plan.open)];
  const hospitals = study.hospitals.filter(isInUse);
  return {
    id: plan.id,
    gap: plan.gap,
    startDate: study.startDate,
    demand,
    turnedAway,
    displaced: displacedIn(study),
    siteCost,
    sharedDemand: Math.round(sumBy(study.severities, ({ id }) => expectedIn(study, id, shared))),
    inBed: sumBy(hospitals, patientsAt),
    existingBeds: sumBy(hospitals, ({ beds, temporary }) => (temporary ? 0 : beds)),
    budgets: study.budgets ?? {},
  };
}

/** The days on which a site is open within `window`, counted from its start. */
function daysOpen({ periodDays }: Study, periods: number[], [from, to]: Span): Span[] {
  return spansOf(periods)
    .map(([first, last]): Span => [
      Math.max(from, (first - 1) * periodDays) - from,
      Math.min(to, last * periodDays) - from,
    ])
    .filter(([start, end]) => start < end);
}

export function listChanges(before: Side, after: Side): Changes {
  const days = daysBetween(before.study, after.study);
  const start = Math.max(0, days);
  const end = Math.max(start, Math.min(lengthOf(before.study), days + lengthOf(after.study)));
  const [earlier, later]: Span[] = [
    [start, end],
    [start - days, end - days],
  ];
  const candidates = uniqBy(
    [after, before].flatMap(({ study }) => listCandidates(study)),
    ({ id }) => id,
  );
  const sites = candidates.flatMap(({ id, name }): Changes["sites"] => {
    const periods = { before: own(before.plan.open, id) ?? [], after: own(after.plan.open, id) ?? [] };
    const [was, is] = [daysOpen(before.study, periods.before, earlier), daysOpen(after.study, periods.after, later)];
    // Days that have passed are no change, but a site that only the later days need is new.
    const isNew = periods.after.length > 0 && periods.before.length === 0;
    if (!isNew && same(was, is)) return [];
    const change = periods.before.length === 0 ? "added" : periods.after.length === 0 ? "dropped" : "moved";
    return [{ id, name, change, ...periods }];
  });
  return {
    format: "surgeplan-changes",
    version: FORMAT_VERSION,
    days,
    sharedDays: end - start,
    before: sideOf(before, earlier),
    after: sideOf(after, later),
    forecast: forecastAgainstAdmissions(before.study, after.study),
    sites,
  };
}
