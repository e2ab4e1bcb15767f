/** What the general search is told about this model. None of it changes which plans are feasible or best. */
import { group } from "d3-array";
import { sumBy } from "es-toolkit";
import { termsOf } from "@/lib/milp/problem";
import type { SearchHints } from "@/lib/milp/search";
import { type Link, type Network, networkOf } from "@/lib/study/network";
import type { Study } from "@/lib/study/schema";
import { rulesOf } from "@/lib/study/values";
import type { PlanningModel } from "../model/build";
import { isFlow } from "../model/labels";

const NEAREST = 4;

/** Most flows are 0 in every good plan, so the LP starts with the shortest routes from and to each place. */
function spareColumns({ columns }: PlanningModel, network: Network): (column: number) => boolean {
  const keyOf = (from: string, to: string): string => `${from}\0${to}`;
  const links = new Map<string, Link>();
  for (const label of columns) {
    if (isFlow(label)) links.set(keyOf(label.at, label.to), { kind: label.name, from: label.at, to: label.to });
  }
  const minutes = ({ from, to }: Link): number => network.minutes(from, to).value as number;
  const byLength = [...links.values()].sort((a, b) => minutes(a) - minutes(b));
  const near = new Set<string>();
  for (const end of ["from", "to"] as const) {
    for (const links of group(byLength, (link) => keyOf(link.kind, link[end])).values()) {
      for (const { from, to } of links.slice(0, NEAREST)) near.add(keyOf(from, to));
    }
  }
  return (column) => {
    const label = columns[column];
    return isFlow(label) && !near.has(keyOf(label.at, label.to));
  };
}

/** The lumpiest choices are made first, so that the finer ones can use up what they leave of the budgets. */
function rankOf(study: Study, { columns }: PlanningModel): (column: number) => number {
  const hospitals = new Set(study.hospitals.map(({ id }) => id));
  return (column) => {
    const { name, at = "", period } = columns[column];
    if (name === "anyOpen") return 0;
    if (name === "everOpen") return hospitals.has(at) ? 1 : 3;
    if (period === undefined) return 1;
    return hospitals.has(at) ? 2 : 4;
  };
}

/** More than any plan's time or risk: every site open, and everything sent the worst way over the most legs. */
function ceiling(study: Study, { problem, columns }: PlanningModel, objective: number): number {
  const terms = termsOf(problem.rows, problem.objectives[objective]);
  const worst = (scenario: string, name: string): number =>
    terms.reduce(
      (most, [column, value]) =>
        columns[column].name === name && columns[column].scenario === scenario ? Math.max(most, value) : most,
      0,
    );
  const sites = sumBy(terms, ([column, value]) => (columns[column].name === "open" ? value : 0));
  const flows = sumBy(study.scenarios, ({ id, demand }) => {
    const waste = rulesOf(study).wastePerPatient * (2 * worst(id, "waste") + study.periods * worst(id, "left"));
    const [patient, medicine] = [2 * worst(id, "patients") + waste, worst(id, "medicine")];
    return sumBy(study.severities, (severity) => {
      const patients = sumBy(Object.values(demand[severity.id] ?? {}).flat(), Number);
      return patients * (patient + medicine * sumBy(Object.values(severity.medicines ?? {}), Number));
    });
  });
  return sites + flows;
}

export function searchHints(study: Study, model: PlanningModel, network: Network = networkOf(study)): SearchHints {
  return {
    spare: spareColumns(model, network),
    rank: rankOf(study, model),
    ceilings: [0, ceiling(study, model, 1), ceiling(study, model, 2)],
  };
}
