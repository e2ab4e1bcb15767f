/** What the general search is told about this model. None of it changes which plans are feasible or best. */
import { group } from "d3-array";
import type { SearchHints } from "@/lib/milp/search";
import type { Link } from "@/lib/study/network";
import type { PlanningModel } from "../model/build";
import { isFlow } from "../model/columns";
import { siteMoves } from "./moves";

const NEAREST = 4;

/** Most flows are 0 in every good plan, so the LP starts with the shortest routes from and to each place. */
function lazyColumns({ columns, sets: { network } }: PlanningModel): (column: number) => boolean {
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
function rankOf({ columns, sets }: PlanningModel): (column: number) => number {
  const hospitals = new Set(sets.hospitals.map(({ id }) => id));
  return (column) => {
    const { name, at = "", period } = columns[column];
    if (name === "anyOpen") return 0;
    if (name === "opens") return 5;
    if (name === "everOpen") return hospitals.has(at) ? 1 : 3;
    if (period === undefined) return 1;
    return hospitals.has(at) ? 2 : 4;
  };
}

export function searchHints(model: PlanningModel): Required<Pick<SearchHints, "lazy" | "rank" | "moves">> {
  return { lazy: lazyColumns(model), rank: rankOf(model), moves: siteMoves(model) };
}
