/** Between the model's columns and a plan's sites and flows. */
import { own } from "@/lib/own";
import type { Fixing } from "@/lib/milp/fixing";
import type { PlanningModel } from "../model/build";
import { isFlow } from "../model/columns";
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
export function fixingFor({ binaries, sets }: PlanningModel, schedule: Schedule): Fixing {
  const forced = new Set(sets.candidates.flatMap(({ id, status }) => (status === "open" ? id : [])));
  return Int8Array.from(binaries, ({ sites, during }) =>
    Number(sites.some(({ id }) => forced.has(id) || during.some((t) => own(schedule, id)?.includes(t + 1)))),
  );
}

export function scheduleOf(model: PlanningModel, fixing: Fixing): Schedule {
  const values = new Float64Array(model.columns.length);
  model.problem.binaries.forEach((column, binary) => (values[column] = fixing[binary]));
  return readSchedule(model, values);
}
