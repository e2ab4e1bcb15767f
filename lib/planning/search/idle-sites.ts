/** Finds the periods in which a plan keeps a site open for nothing. */
import { range } from "es-toolkit";
import type { PlanningModel } from "../model/build";
import type { Flow, Schedule } from "../result";
import type { Closure } from "./close-sites";
import { gateOf } from "./read-plan";

interface Idle {
  /** Without the sites that are never used and the periods before first and after last use. Never worse, never dearer. */
  trimmed: Schedule;
  /** The unused stretches that are left. Opening again has its cost, so closing one may break a budget. */
  lulls: Closure[];
}

export function findIdle(model: PlanningModel, open: Schedule, flows: Flow[]): Idle {
  const used = new Map(Object.keys(open).map((site) => [site, new Set<number>()]));
  for (const flow of flows) for (const site of gateOf(model, flow)) used.get(site)?.add(flow.period);

  const trimmed: Schedule = {};
  const stretches: { site: string; from: number; to: number }[] = [];
  for (const [site, periods] of Object.entries(open)) {
    const [column] = model.open.get(site) as number[];
    const busy = periods.filter((period) => used.get(site)?.has(period));
    const forced = model.problem.lower[column] === 1;
    if (busy.length === 0 && !forced) continue;
    if (forced || model.columns[column].period === undefined) {
      trimmed[site] = periods;
      continue;
    }
    const bridges = busy
      .slice(1)
      .map((to, index) => ({ site, from: busy[index], to }))
      .filter(({ from, to }) => to > from + 1 && periods.indexOf(to) - periods.indexOf(from) === to - from);
    trimmed[site] = periods.filter(
      (period) => busy.includes(period) || bridges.some(({ from, to }) => from < period && period < to),
    );
    stretches.push(...bridges);
  }
  const lulls = stretches.map(({ site, from, to }) => ({ site, periods: range(from + 1, to) }));
  return { trimmed, lulls };
}
