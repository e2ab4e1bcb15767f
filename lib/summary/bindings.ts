import { group } from "d3-array";
import { memoize, sumBy, uniq } from "es-toolkit";
import type { Plan } from "@/lib/model/result";
import type { Study } from "@/lib/study/schema";
import { byCell, totalIn, type Cell } from "./slice";
import {
  type AdmissionRow,
  type Binding,
  BUDGETS,
  HALF_A_PATIENT,
  type PlanSummary,
  type Resource,
  type SpendingRow,
} from "./types";

/** Plans are solved to a gap, so what binds is seldom used to the last unit. */
const USED_UP = 0.99;
const FOR_PATIENTS: Resource[] = ["beds", "bedLimit", "resource"];

interface Tight extends Cell {
  kind: Resource | "minCoverage";
  item?: string;
  place?: string;
}

export function isUsedUp(used: number, capacity = Infinity): boolean {
  return used > 0 && used >= USED_UP * capacity;
}

function gather(tight: Tight[]): Binding[] {
  return [...group(tight, ({ kind, item }) => `${kind}\0${item}`).values()]
    .sort((a, b) => b.length - a.length)
    .map((rows) => ({
      kind: rows[0].kind,
      item: rows[0].item,
      places: uniq(rows.flatMap(({ place }) => place ?? [])),
      scenarios: uniq(rows.map(({ scenario }) => scenario)),
      periods: uniq(rows.map(({ period }) => period)).sort((a, b) => a - b),
    }));
}

export function spentBudgets(study: Study, spending: SpendingRow[]): Extract<Binding, { kind: "budget" }>[] {
  return BUDGETS.flatMap((budget) => {
    const spent = (scenario: string): number =>
      totalIn({ scenario }, spending, (row) => (row.budget === budget ? row.amount : 0));
    const scenarios = study.scenarios.map(({ id }) => id).filter((id) => isUsedUp(spent(id), study.budgets?.[budget]));
    return scenarios.length > 0 ? [{ kind: "budget", budget, scenarios }] : [];
  });
}

/** The plan's own limits first, then budgets, capacities from the most often full, and minimum coverage. */
export function listBindings(
  study: Study,
  { limits, objectives }: Pick<Plan, "limits" | "objectives">,
  { admissions, loads, spending }: Pick<PlanSummary, "admissions" | "loads" | "spending">,
): Binding[] {
  const reached = (["time", "risk", "siteCost", "exposure"] as const)
    .filter((objective) => isUsedUp(objectives[objective] ?? 0, limits[objective]))
    .map((objective): Binding => ({ kind: "limit", objective }));

  // A full hospital is no shortage while the next has room.
  const admissionsIn = byCell(admissions);
  const isShort = memoize((rows: AdmissionRow[]) => sumBy(rows, (row) => row.demand - row.admitted) >= HALF_A_PATIENT);
  const full = loads
    .filter(({ used, capacity }) => capacity > 0 && isUsedUp(used, capacity))
    .filter((row) => !FOR_PATIENTS.includes(row.resource) || isShort(admissionsIn(row)))
    .map((row): Tight => ({ ...row, kind: row.resource, place: row.site }));

  const minimum = new Map(study.severities.map(({ id, minCoverage }) => [id, minCoverage]));
  const held = admissions
    .filter(({ severity, demand, admitted }) => isUsedUp(demand * (minimum.get(severity) ?? 0), admitted))
    .map((row): Tight => ({ ...row, kind: "minCoverage", item: row.severity, place: row.district }));

  return [...reached, ...spentBudgets(study, spending), ...gather(full), ...gather(held)];
}
