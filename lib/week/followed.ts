/** The plan that a study follows. The study keeps all of it that the next step needs. */
import { pickBy, sumBy } from "es-toolkit";
import { costsOf } from "@/lib/model/costs";
import { carrySites } from "@/lib/model/earlier-sites";
import { valueOf } from "@/lib/model/expressions";
import type { Plan, Schedule } from "@/lib/model/result";
import { setsOf } from "@/lib/model/sets";
import { byId } from "@/lib/own";
import { type Budget, listCandidates } from "@/lib/study/candidates";
import type { Followed, Scenario, Study } from "@/lib/study/schema";
import { planValues } from "@/lib/summary/plan-variables";

/** For sites that a rule has chosen, with no flows. */
export function followedSites(study: Study, plan: string, open: Schedule): Followed {
  const { startDate, periodDays, periods } = study;
  const wasOpen = listCandidates(study).flatMap(({ id, state }) => (state === "open" ? id : []));
  return { plan, ...(startDate && { startDate }), periodDays, periods, open, wasOpen, gap: 0, turnedAway: 0 };
}

/** `solved` is the study that the plan was made for. */
export function followedFrom(solved: Study, plan: Plan, run?: string): Followed {
  const sets = setsOf(solved);
  const { scenarios, periods, hospitals, medicines, candidates } = sets;
  const values = planValues(sets, plan);
  const expected = (value: (s: Scenario, t: number) => number): number[] =>
    periods.map((t) => Number(sumBy(scenarios, (s) => s.probability * value(s, t)).toFixed(6)));
  /** Leaves out what is 0 throughout. */
  function usedById<Item extends { id: string }, Value extends object>(
    items: Item[],
    value: (item: Item) => Value,
  ): Record<string, Value> {
    return pickBy(byId(items, value), (entry) => Object.values(entry).some(Boolean)) as Record<string, Value>;
  }
  const supplies = (budget: Budget): number[] => {
    const costs = costsOf(budget).filter(([item]) => !candidates.some(({ kind }) => kind === item));
    return expected((s, t) => sumBy(costs, ([, cost]) => valueOf(cost.amount(sets, values, s, t))));
  };
  return {
    ...followedSites(solved, plan.id, plan.open),
    ...(run && { run }),
    gap: plan.gap,
    turnedAway: plan.turnedAway,
    supplies: usedById([{ id: "care" as const }, { id: "waste" as const }], ({ id }) => supplies(id)),
    stock: usedById(hospitals, (h) => usedById(medicines, (m) => expected((s, t) => values.stock(s, t, h, m)))),
    wasteLeft: usedById(hospitals, (h) => expected((s, t) => values.left(s, t, h))),
  };
}

/** In the study's own periods. */
export function sitesFollowed(study: Study): Schedule | undefined {
  return study.followed && carrySites(study.followed.open, study.followed, study);
}

/** The study has moved on, and its forecast or solve has not given it a plan for this week. */
export function isUnfinished({ ledger, followed, startDate }: Study): boolean {
  return Boolean(ledger?.length) && followed?.startDate !== startDate;
}

/** Once a study goes from week to week, it follows the newest advice until the planner accepts a plan for the week. */
export function takesAdvice({ ledger, followed, startDate }: Study): boolean {
  return Boolean(ledger?.length) && !(followed?.accepted && followed.startDate === startDate);
}
