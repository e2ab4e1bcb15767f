/** What really came, from the study's own admissions. */
import { sum } from "d3-array";
import { dayOfIso, isoOfDay } from "@/lib/days";
import { InputError } from "@/lib/errors";
import { addDays, MIN_DAYS } from "@/lib/forecast/history";
import { noticeMaker } from "@/lib/notices";
import { byId, own } from "@/lib/own";
import { districtShares } from "@/lib/study/district-shares";
import { assertSolvable } from "@/lib/study/readiness";
import type { Admissions, Scenario, Study } from "@/lib/study/schema";
import { asPlanned } from "@/lib/study/sites";
import messages from "@/messages/en/replay.json";
import type { ReplaySettings } from "./schema";

export const notice = noticeMaker("replay", messages);

/** The forecast needs some weeks before it, and reacting needs a period. */
export function earliestReplay({ start }: Admissions, periodDays: number): string {
  return addDays(start, Math.max(MIN_DAYS, Math.ceil(periodDays)));
}

/** The place of the replay's first day in the history. Refuses a replay that the history does not cover. */
function firstDayIn({ admissions, periodDays, severities }: Study, { from, periods }: ReplaySettings): number {
  if (!admissions) throw new InputError({ ...notice("noAdmissions"), path: "admissions" });
  if (!Number.isInteger(periodDays)) throw new InputError({ ...notice("wholeDays"), path: "periodDays" });
  const lacking = severities.find(({ id }) => !own(admissions.series, id));
  if (lacking) throw new InputError({ ...notice("noSeries", { severity: lacking.id }), path: "admissions.series" });
  const [start, days] = [dayOfIso(admissions.start), Object.values(admissions.series)[0].length];
  const first = dayOfIso(from) - start;
  const earliest = earliestReplay(admissions, periodDays);
  if (from < earliest) throw new InputError({ ...notice("tooEarly", { earliest }), path: "from" });
  const most = Math.max(0, Math.floor((days - first) / periodDays));
  if (periods > most)
    throw new InputError({ ...notice("tooLate", { last: isoOfDay(start + days - 1), most }), path: "periods" });
  return first;
}

/** The region's count is split by the districts' own counts where the history has them, and otherwise by population. */
function split(study: Study, { series, byDistrict }: Admissions, severity: string, from: number): number[] {
  const during = (counts: number[]): number => sum(counts.slice(from, from + study.periodDays));
  const total = during(own(series, severity)!);
  const byPopulation = districtShares({ ...study, admissions: undefined }, severity);
  const counted = study.districts
    .map(({ id }) => own(own(byDistrict, severity), id))
    .map((counts) => counts && during(counts));
  const rest = Math.max(0, total - sum(counted));
  const uncounted = sum(byPopulation.filter((_, district) => counted[district] === undefined));
  if (uncounted > 0) return counted.map((count, district) => count ?? (rest * byPopulation[district]) / uncounted);
  return counted.map((count = 0, district) => count + rest * byPopulation[district]);
}

/** A sure scenario. `starts` holds each period's first day, as a place in the history. */
export function realScenario(study: Study, starts: number[]): Scenario {
  const demand = byId(study.severities, ({ id }) => {
    const periods = starts.map((start) => split(study, study.admissions!, id, start));
    return Object.fromEntries(
      study.districts.map((district, d) => [district.id, periods.map((patients) => patients[d])]),
    );
  });
  return { id: "real", probability: 1, demand };
}

/** Refuses a replay that cannot be done. Gives the place of its first day in the history. */
export function checkReplay(study: Study, settings: ReplaySettings): number {
  const firstDay = firstDayIn(study, settings);
  const scenarios = [realScenario(study, [firstDay])];
  assertSolvable({ ...asPlanned(study), periods: settings.periods, scenarios });
  return firstDay;
}
