/** What runs out while patients go without a bed. One full hospital is no shortage while another takes its patients. */
import { group } from "d3-array";
import { sumBy } from "es-toolkit";
import { isUsedUp } from "./bindings";
import { HALF_A_PATIENT } from "./types";
import type { LoadRow, PlanSummary, Resource } from "./types";

export interface RunOut {
  kind: Resource;
  /** The severity, medicine or resource. */
  item?: string;
  /** The first period in which it is used up and a patient has no bed. */
  period: number;
  sites: string[];
}

const isFull = ({ used, capacity }: LoadRow): boolean => capacity > 0 && isUsedUp(used, capacity);

function runOutsIn(loads: LoadRow[], short: string[], period: number): RunOut[] {
  const kinds = group(loads, ({ resource, item }) => `${resource}\0${item}`);
  return [...kinds.values()].flatMap((rows): RunOut[] => {
    const [{ resource: kind, item }] = rows;
    const full = rows.filter(isFull);
    const everywhere = rows.every((row) => row.capacity === 0 || isFull(row));
    const pool = kinds.get(`pool\0${item}`)?.[0];
    const holdsBack = {
      // Full wards are not why patients go without an ICU bed, while ICU's own limit binds.
      beds: short.some((severity) => !kinds.get(`bedLimit\0${severity}`)?.some(isFull)),
      bedLimit: short.includes(item!),
      // A hospital borrows only what it needs, so its own units are always used up before the pool is.
      resource: !pool || pool.capacity === 0 || isFull(pool),
      supply: everywhere,
    }[kind as string];
    return holdsBack && full.length > 0 ? [{ kind, item, period, sites: full.map(({ site }) => site!) }] : [];
  });
}

/** Beds, staff and other resources, and medicines. The earliest first, and of those the most widespread. */
export function listRunOuts({ patientLoads, patients }: PlanSummary, scenario: string): RunOut[] {
  const inScenario = <Row extends { scenario: string; period: number }>(rows: Row[]): Map<number, Row[]> =>
    group(
      rows.filter((row) => row.scenario === scenario),
      ({ period }) => period,
    );
  const loadsIn = inScenario(patientLoads);
  const all = [...inScenario(patients)].flatMap(([period, rows]) => {
    const short = rows.filter(({ turnedAway }) => turnedAway >= HALF_A_PATIENT).map(({ severity }) => severity);
    return short.length > 0 ? runOutsIn(loadsIn.get(period) ?? [], short, period) : [];
  });
  return [...group(all, ({ kind, item }) => `${kind}\0${item}`).values()]
    .map(([first]) => first)
    .sort((a, b) => a.period - b.period || b.sites.length - a.sites.length);
}

export interface Excess extends Pick<RunOut, "kind" | "item" | "sites"> {
  /** Over all those sites, in the scenario in which it is highest. */
  amount: number;
  scenario: string;
}

/** What the first day's patients already exceed. */
export function listExcesses({ overfull }: PlanSummary): Excess[] {
  return [...group(overfull, ({ resource, item }) => `${resource}\0${item}`).values()]
    .map((rows) => {
      const byScenario = [...group(rows, ({ scenario }) => scenario)].map(([scenario, some]) => ({
        kind: some[0].resource,
        item: some[0].item,
        sites: some.flatMap(({ site }) => site ?? []),
        amount: sumBy(some, ({ used, capacity }) => used - capacity),
        scenario,
      }));
      return byScenario.sort((a, b) => b.amount - a.amount)[0];
    })
    .filter(({ amount }) => amount >= HALF_A_PATIENT);
}
