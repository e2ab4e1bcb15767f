/**
 * A district with no route to any hospital makes the least share 0, so coverage no longer cares how the others share.
 * Where a budget binds, the best coverage then serves the districts that are cheapest to reach and leaves the rest with
 * nothing. Such a plan's flows are chosen as if the district were not there, which gives up a little coverage.
 */
import type { Solution } from "@/lib/milp/mip";
import { objectiveValues } from "@/lib/milp/problem";
import type { Label } from "../model/labels";
import type { FixedSites } from "./fixed-sites";

/** Runs `finish` on the model without that district's `share` rows. The solution's coverage is then put back to the true one. */
export function withoutCutOff(fixed: FixedSites, finish: (fixed: FixedSites) => Solution): Solution {
  const { problem, rows, columns } = fixed.model;
  const freed = fixed.shares.cutOffRows;
  const rowUpper = problem.rowUpper.slice();
  for (const row of freed) rowUpper[row] = Infinity;
  const search = fixed.search.forFixedSolvesOf({ ...problem, rowUpper });
  try {
    const values = finish(fixed.with(search)).values.slice();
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
