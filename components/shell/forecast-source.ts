import { sum } from "es-toolkit";
import { clusterScenarios, regionTotals } from "@/lib/forecast/scenarios";
import type { Forecast, Path } from "@/lib/forecast/schema";
import { own } from "@/lib/own";
import type { Study } from "@/lib/study/schema";

/** Splitting a scenario over the districts rounds each part. */
const ROUNDING = 0.01;

function haveOneShape(first: Path, second: Path): boolean {
  const [a, b] = [first, second].map((path) => Object.keys(first).flatMap((id) => own(path, id) ?? []));
  const [totalA, totalB] = [sum(a), sum(b)];
  return (
    a.length === b.length &&
    a.every((count, at) => Math.abs(count * totalB - b[at] * totalA) <= ROUNDING * (count + 1) * totalB)
  );
}

/** Whether any scenario is one of the forecast's, perhaps scaled. Otherwise they have all been entered since. */
export function hasScenariosOf(
  { scenarios }: Study,
  { members, clusterings }: Pick<Forecast, "members" | "clusterings">,
): boolean {
  const made = clusterings.flatMap((clustering) => clusterScenarios(members, clustering));
  return scenarios.map(regionTotals).some((totals) => made.some((each) => haveOneShape(each.totals, totals)));
}
