/** What each site carries against what it could: the two sides of each capacity family, evaluated for a plan. */
import { group } from "d3-array";
import { maxBy, partition } from "es-toolkit";
import type { Loan } from "@/lib/model/result";
import { listSites } from "@/lib/study/sites";
import { valueOf } from "@/lib/model/expressions";
import { CAPACITIES } from "@/lib/model/families";
import { resource } from "@/lib/model/families/resource";
import type { CapacityFamily } from "@/lib/model/family";
import type { Sets } from "@/lib/model/sets";
import type { PlanValues } from "./plan-variables";
import { byCell, mapCells } from "./slice";
import type { LoadRow, Resource } from "./types";

/** Smaller loans are the solver's rounding. */
const DUST = 1e-7;

/** One row for each constraint. Those on beds and resources have one for each count day. */
export function dailyLoads(sets: Sets, values: PlanValues, family: CapacityFamily<string, Resource>): LoadRow[] {
  const probabilities = new Map(sets.scenarios.map(({ id, probability }) => [id, probability]));
  return Array.from(family.rows(sets, values), ({ subscripts: { s, t, x, at, item }, left, right, room }): LoadRow => {
    const closed = family.closesWithSite && values.open(t!, at!) === 0;
    const row: LoadRow = {
      scenario: s!.id,
      probability: probabilities.get(s!.id)!,
      period: t! + 1,
      resource: family.load,
      used: valueOf(left) + (room?.taken ?? 0),
      capacity: closed ? 0 : valueOf(room?.capacity ?? right),
    };
    if (x !== undefined) row.day = x;
    if (at) row.site = at.id;
    if (item) row.item = item.id;
    return row;
  });
}

const keyOf = ({ site, resource: load, item }: LoadRow): string => `${load}\0${site}\0${item}`;

/** By scenario, period and site, on the period's fullest day. A site's main resource comes before its others. */
export function loadRows({ study }: Sets, daily: LoadRow[]): LoadRow[] {
  const loadsIn = byCell(daily);
  const order = new Map<string | undefined, number>(listSites(study).map(({ id }, place) => [id, place]));
  return mapCells(study, (cell) => {
    const [counted, others] = partition(loadsIn(cell), ({ day }) => day !== undefined);
    return [...group(counted, keyOf).values()]
      .map((days) => maxBy(days, ({ used }) => used) as LoadRow)
      .concat(others)
      .sort((a, b) => (order.get(a.site) ?? -1) - (order.get(b.site) ?? -1));
  });
}

/** The beds and resources that the first day's patients already exceed. */
export function overfullRows(sets: Sets, values: PlanValues): LoadRow[] {
  const firstDay = { ...sets, blocks: [], counts: sets.scenarios.map((s): Sets["counts"][number] => [s, 0, 0]) };
  const rows = CAPACITIES.flatMap((family) => dailyLoads(firstDay, { ...values, lent: () => 0 }, family));
  return rows.filter(({ used, capacity }) => used > capacity);
}

/** The least that each hospital must be lent for these flows. */
export function leastLoans(sets: Sets, values: PlanValues): Loan[] {
  const loans = new Map<string, Loan>();
  for (const { subscripts, left, right } of resource.rows(sets, { ...values, lent: () => 0 })) {
    const { s, t, at, item } = subscripts as Required<typeof subscripts>;
    const [key, amount] = [`${t}\0${s.id}\0${at.id}\0${item.id}`, valueOf(left) - valueOf(right)];
    if (amount > (loans.get(key)?.amount ?? DUST)) {
      loans.set(key, { scenario: s.id, period: t + 1, hospital: at.id, resource: item.id, amount });
    }
  }
  return [...loans.values()];
}
