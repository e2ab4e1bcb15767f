/** The one step from week to week. The page, the command, the API, the replay and the triggers all take it. */
import { mapValues, sumBy } from "es-toolkit";
import { InputError } from "@/lib/errors";
import { addDays, dayAfter } from "@/lib/forecast/history";
import { shownState } from "@/lib/study/candidate-states";
import { stayNotices } from "@/lib/study/stay-fit";
import { isPerPeriod, keyListOf } from "@/lib/study/fields";
import { lastCounts, withCensus } from "@/lib/study/first-day";
import { patientsAt } from "@/lib/study/occupancy";
import { checkedStudy, withAssumptionsRenewed } from "@/lib/study/parse";
import { withValue } from "@/lib/study/patient-value";
import type { Study } from "@/lib/study/schema";
import { listSites } from "@/lib/study/sites";
import { mapItemValues } from "@/lib/study/tables/item-values";
import { setHorizon } from "@/lib/study/tables/periods";
import { patched } from "@/lib/study/tables/records";
import { afterCourses, type Course, coursesOf } from "./courses";
import { daysBetween } from "./days";
import { linesOf, overspending, withLines } from "./ledger";
import type { Confirmation, Step } from "./schema";
import { SoFar } from "./so-far";
import { withStores } from "./stores";
import type { News } from "./task";
import { notice } from "./words";

/** Each per-period value stays on its own days. Where a new period straddles two old ones, numbers are averaged. */
function withListsMoved(study: Study, days: number): Study {
  const shift = days / study.periodDays;
  const part = shift % 1;
  const blended = mapItemValues(setHorizon(study, study, Math.floor(shift)), (value, field) => {
    const blend = (list: unknown): unknown =>
      Array.isArray(list) ? list.map((now: number, t) => now + part * ((list[t + 1] ?? now) - now)) : list;
    if (!isPerPeriod(field)) return value;
    return keyListOf(field) ? mapValues(value as Record<string, unknown>, blend) : blend(value);
  });
  const nearest = setHorizon(study, study, Math.round(shift)).hospitals;
  return { ...blended, hospitals: blended.hospitals.map((h, index) => patched(h, { admits: nearest[index].admits })) };
}

function statesOf(study: Study): Map<string, ReturnType<typeof shownState>> {
  return new Map([...listSites(study), ...(study.measures ?? [])].map((item) => [item.id, shownState(item)]));
}

/**
 * Moves a study on to the day after its new admissions. `by` is who confirms it. Store the study only once the step's
 * questions are confirmed. Its scenarios are still the old ones, until it is forecast again.
 */
export function advance(old: Study, news: News, given: Confirmation = {}, by?: string): { study: Study; step: Step } {
  const { admissions, census } = news;
  const study = withValue({ ...old, startDate: old.startDate ?? dayAfter(old.admissions ?? admissions) });
  const startDate = dayAfter(admissions);
  const days = daysBetween(study, { startDate });
  if (days <= 0) throw new InputError(notice("noNewDays", { last: addDays(startDate, -1), first: study.startDate! }));
  const unlimited = Object.keys(given.raise ?? {}).find((budget) => !Object.hasOwn(study.budgets ?? {}, budget));
  if (unlimited) throw new InputError({ ...notice("noBudget"), path: `raise.${unlimited}` });

  const soFar = new SoFar(study, days);
  const inUse = [...census].flatMap(([id, count]) => (patientsAt(count) > 0 ? id : []));
  const [proposed, courses] = [{}, given].map((word) => coursesOf(study, soFar, word, inUse));
  const lines = linesOf(study, soFar, courses, given, by);
  const paid = withLines(afterCourses(study, courses, days), lines);
  const moved = withAssumptionsRenewed({ ...withListsMoved(paid, days), startDate, admissions });
  const counts = {
    hospitals: new Map([...census].map(([id, { occupied }]) => [id, occupied])),
    areas: news.inBed?.length ? news.inBed : lastCounts(moved),
  };
  const next = checkedStudy(withStores(withCensus(moved, counts, { study, days }), news, soFar));

  const idsIn = (wanted: Course["state"]): string[] =>
    courses.flatMap(({ candidate, state }) => (state === wanted ? candidate.id : []));
  const [before, asProposed, after] = [study, afterCourses(study, proposed, days), next].map(statesOf);
  const inBed = sumBy(next.hospitals, patientsAt);
  const atHospitals = sumBy([...census.values()], patientsAt);
  const counted = counts.areas.length > 0 ? inBed : atHospitals;
  const step = {
    startDate,
    days,
    open: idsIn("open"),
    ordered: idsIn("ordered"),
    spent: Object.fromEntries(lines.map(({ budget, confirmed }) => [budget, confirmed])),
    candidates: courses.map(({ candidate: { id } }) => ({
      id,
      before: before.get(id)!,
      proposed: asProposed.get(id)!,
      after: after.get(id)!,
    })),
    lines,
    inBed: { counted, estimated: inBed - counted },
    questions: [...(news.questions ?? []), ...overspending(study, lines, given)],
    notes: [...(study.followed ? [] : [notice("noPlan")]), ...news.notes, ...stayNotices(next)],
  };
  return { study: next, step };
}
