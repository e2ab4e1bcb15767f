/** What each site carries against what it could: the two sides of each capacity family, evaluated for a plan. */
import { listSites } from "@/lib/study/sites";
import { valueOf } from "../model/expressions";
import { CAPACITIES } from "../model/families";
import type { Sets } from "../model/sets";
import type { PlanValues } from "./plan-variables";
import { byCell, mapCells } from "./slice";
import type { LoadRow } from "./types";

/** By scenario, period and site. A site's main resource comes before its others. */
export function loadRows(sets: Sets, values: PlanValues): LoadRow[] {
  const sites = new Map(listSites(sets.study).map((site) => [site.id, site]));
  const probabilities = new Map(sets.scenarios.map(({ id, probability }) => [id, probability]));
  const loads = CAPACITIES.flatMap(({ load, closesWithSite, rows }) =>
    Array.from(rows(sets, values), ({ subscripts: { s, t, at, item }, left, right }): LoadRow => {
      const closed = closesWithSite && values.open(t!, sites.get(at!.id)!) === 0;
      return {
        scenario: s!.id,
        probability: probabilities.get(s!.id)!,
        period: t! + 1,
        site: at!.id,
        resource: load,
        ...(item && { item: item.id }),
        used: valueOf(left),
        capacity: closed ? 0 : valueOf(right),
      };
    }),
  );
  const loadsIn = byCell(loads);
  const order = new Map([...sites.keys()].map((id, place) => [id, place]));
  return mapCells(sets.study, (cell) => loadsIn(cell).toSorted((a, b) => order.get(a.site)! - order.get(b.site)!));
}
