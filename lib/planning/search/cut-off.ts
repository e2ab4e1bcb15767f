/**
 * A district with no route to any hospital makes the least share 0, so coverage no longer cares how the others share.
 * Where a budget binds, the best coverage then serves the districts that are cheapest to reach and leaves the rest with
 * nothing. Such a plan's flows are chosen as if the district were not there, which gives up a little coverage.
 */
import type { Solution } from "@/lib/milp/mip";
import { objectiveValues } from "@/lib/milp/problem";
import { Search } from "@/lib/milp/search";
import { listArcs } from "../model/arcs";
import type { PlanningModel } from "../model/build";
import type { Label } from "../model/labels";
import type { Sets } from "../model/sets";
import type { FixedSites } from "./fixed-sites";
import { searchHints } from "./hints";

export const servedDistricts = (sets: Sets): Set<string> => new Set(listArcs(sets, "patients").map(({ from }) => from));

/** The rows that hold the least share down to that of a district that is cut off. */
export function cutOffRows({ sets, rows }: PlanningModel): number[] {
  const served = servedDistricts(sets);
  return rows.flatMap(({ name, at }, row) => (name === "share" && !served.has(at!) ? [row] : []));
}

/** Runs `finish` on the model without those rows. The solution's coverage is then put back to the true one. */
export async function withoutCutOff(
  fixed: FixedSites,
  finish: (fixed: FixedSites) => Promise<Solution>,
): Promise<Solution> {
  const { problem, rows, columns } = fixed.model;
  const freed = cutOffRows(fixed.model);
  const rowUpper = problem.rowUpper.slice();
  for (const row of freed) rowUpper[row] = Infinity;
  const model = { ...fixed.model, problem: { ...problem, rowUpper } };
  const search = await Search.create(model.problem, { lazy: searchHints(model).lazy, inParts: true });
  try {
    search.startFrom(fixed.search.warmStart());
    const values = (await finish(fixed.on(model, search))).values.slice();
    const groupOf = ({ scenario, period, item }: Label): string => `${scenario}\0${period}\0${item}`;
    const groups = new Set(freed.map((row) => groupOf(rows[row])));
    columns.forEach((label, column) => {
      if (label.name === "leastShare" && groups.has(groupOf(label))) values[column] = 0;
    });
    return { values, objectives: objectiveValues(problem, values) };
  } finally {
    search.dispose();
  }
}
