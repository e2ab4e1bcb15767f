/** The coverage objective: the least expected share admitted, over districts (equations 12 and 45–47). */
import { range, sumBy } from "es-toolkit";
import type { Term } from "@/lib/milp/problem";
import { demandOf } from "@/lib/study/values";
import type { Draft } from "./draft";

/** The admitted columns by scenario, period, severity and district. */
export type Admitted = number[][][][];

/** least ≤ Σ probability × admitted / demand, for each district. A scenario with no demand counts as 1. */
function addRatios(draft: Draft, admitted: Admitted, severity: number, period: number, least: number): void {
  const { districts, scenarios, severities } = draft.study;
  const item = severities[severity].id;
  districts.forEach(({ id: at }, district) => {
    const terms: Term[] = [[least, 1]];
    let certain = 0;
    scenarios.forEach((scenario, index) => {
      const demand = demandOf(scenario, item, at, period);
      if (demand > 0) terms.push([admitted[index][period][severity][district], -scenario.probability / demand]);
      else certain += scenario.probability;
    });
    draft.atMost({ name: "ratio", at, item, period: period + 1 }, terms, certain);
  });
}

/** Returns the terms whose sum is the coverage. */
export function addCoverage(draft: Draft, admitted: Admitted): Term[] {
  const { districts, scenarios, severities, periods } = draft.study;
  const groups = severities.flatMap(({ id: item, priority = 1 }, severity) =>
    range(periods).map((period) => {
      const expected = sumBy(
        scenarios,
        (scenario) => scenario.probability * sumBy(districts, ({ id }) => demandOf(scenario, item, id, period)),
      );
      return { item, severity, period, weight: priority * expected };
    }),
  );
  const ceiling = sumBy(scenarios, ({ probability }) => probability);

  if (draft.rules.fairness === "horizon") {
    const least = draft.column({ name: "leastRatio" }, ceiling);
    for (const { severity, period } of groups) addRatios(draft, admitted, severity, period, least);
    return [[least, 1]];
  }
  const total = sumBy(groups, ({ weight }) => weight);
  return groups.map(({ item, severity, period, weight }) => {
    const least = draft.column({ name: "leastRatio", item, period: period + 1 }, ceiling);
    addRatios(draft, admitted, severity, period, least);
    return [least, total > 0 ? weight / total : 1 / groups.length];
  });
}
