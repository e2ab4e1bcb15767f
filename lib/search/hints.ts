/** What the general search is told about this model. None of it changes which plans are feasible or best. */
import { group } from "d3-array";
import { ALWAYS } from "@/lib/milp/lazy-columns";
import type { SearchHints } from "@/lib/milp/search";
import type { Link } from "@/lib/study/network";
import type { PlanningModel } from "@/lib/model/build";
import { isFlow } from "@/lib/model/columns";
import type { Choices } from "./choices";
import { reschedulings } from "./moves";

const NEAREST = 7;

/** Most flows are 0 in every good plan, so the LP starts with the shortest routes from and to each place. Each other route is a kind. */
function lazyKinds({ columns, sets: { network } }: PlanningModel): Int32Array {
  const links: Link[] = [];
  const numbers = new Map<string, Map<string, number>>();
  const kinds = new Int32Array(columns.length).fill(ALWAYS);
  columns.forEach((label, column) => {
    if (!isFlow(label)) return;
    const { name: kind, at: from, to } = label;
    const byTarget = numbers.get(from) ?? numbers.set(from, new Map()).get(from)!;
    if (!byTarget.has(to)) byTarget.set(to, links.push({ kind, from, to }) - 1);
    kinds[column] = byTarget.get(to)!;
  });
  const minutes = links.map(({ from, to }) => network.minutes(from, to).value as number);
  const byLength = [...links.keys()].sort((a, b) => minutes[a] - minutes[b]);
  const isNear = new Uint8Array(links.length);
  for (const end of ["from", "to"] as const) {
    for (const alike of group(byLength, (link) => `${links[link].kind}\0${links[link][end]}`).values()) {
      for (const link of alike.slice(0, NEAREST)) isNear[link] = 1;
    }
  }
  return kinds.map((link) => (link === ALWAYS || isNear[link] ? ALWAYS : link));
}

/** The lumpiest choices are made first, so that the finer ones can use up what they leave of the budgets. */
function rankOf({ columns, sets }: PlanningModel): (column: number) => number {
  const giveBeds = new Set(sets.candidates.filter((c) => c.givesBeds).map(({ id }) => id));
  return (column) => {
    const { name, at = "", period } = columns[column];
    if (name === "anyOpen") return 0;
    if (name === "opens") return 5;
    if (name === "everOpen") return giveBeds.has(at) ? 1 : 3;
    if (period === undefined) return 1;
    return giveBeds.has(at) ? 2 : 4;
  };
}

export function searchHints(choices: Choices): Required<Pick<SearchHints, "lazy" | "rank" | "moves">> {
  const { model } = choices;
  return { lazy: lazyKinds(model), rank: rankOf(model), moves: reschedulings(choices) };
}
