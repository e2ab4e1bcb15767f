/** Between the model's columns and a plan's sites and flows. */
import { own } from "@/lib/own";
import type { Fixing } from "@/lib/milp/fixing";
import type { PlanningModel } from "../model/build";
import { isFlow } from "../model/labels";
import type { Flow, Schedule } from "../result";

/** Smaller flows are the solver's rounding. */
const DUST = 1e-8;

export function readSchedule({ open }: PlanningModel, values: Float64Array): Schedule {
  const periods = (columns: number[]): number[] =>
    columns.flatMap((column, period) => (values[column] > 0.5 ? [period + 1] : []));
  return Object.fromEntries(
    [...open].map(([site, columns]) => [site, periods(columns)] as const).filter(([, list]) => list.length > 0),
  );
}

/** The candidate that a flow needs open. A temporary hospital that has closed may still ship its waste. */
export function gateOf({ open }: PlanningModel, { kind, from, to }: Flow): string[] {
  return (kind === "medicine" ? [from, to] : [to]).filter((site) => open.has(site));
}

export function readFlows(model: PlanningModel, values: Float64Array): Flow[] {
  const flows: Flow[] = [];
  model.columns.forEach((label, column) => {
    if (values[column] <= DUST || !isFlow(label)) return;
    const { name: kind, scenario, period, at: from, to, item } = label;
    const flow = { kind, scenario, period, from, to, ...(item !== undefined && { item }), amount: values[column] };
    if (gateOf(model, flow).every((site) => values[(model.open.get(site) as number[])[period - 1]] > 0.5))
      flows.push(flow);
  });
  return flows;
}

/** All binaries for a schedule. Sites that it does not know are closed, and forced ones open. */
export function fixingFor({ problem, columns, open }: PlanningModel, schedule: Schedule): Fixing {
  const isOpen = new Set<number>();
  const periodsWithHospital = new Set<number | undefined>();
  const hospitals = new Set(columns.filter(({ name }) => name === "kept").map(({ at }) => at));
  for (const [site, siteColumns] of open) {
    siteColumns.forEach((column, period) => {
      if (problem.lower[column] === 0 && !own(schedule, site)?.includes(period + 1)) return;
      isOpen.add(column);
      if (hospitals.has(site)) periodsWithHospital.add(period + 1);
    });
  }
  return Int8Array.from(problem.binaries, (column) => {
    const { name, at = "", period } = columns[column];
    if (name === "everOpen") return +(open.get(at) as number[]).some((other) => isOpen.has(other));
    return +(name === "anyOpen" ? periodsWithHospital.has(period) : isOpen.has(column));
  });
}
