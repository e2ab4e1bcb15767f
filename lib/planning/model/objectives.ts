/** The objectives, each stated once. */
import { sumBy } from "es-toolkit";
import { DEFAULT_ACCIDENT_RISK } from "@/lib/study/values";
import type { Objective } from "../result";
import { type Expression, sum, sumOver, times } from "./expressions";
import { needsOf } from "./needs";
import type { Sets } from "./sets";
import type { Variables } from "./variables";

interface ObjectiveDefinition {
  sense: "maximise" | "minimise";
  purpose: string;
  equation: string;
  paper: string;
  value(sets: Sets, variables: Variables): Expression;
}

export const OBJECTIVE_DEFINITIONS: Record<Objective, ObjectiveDefinition> = {
  coverage: {
    sense: "maximise",
    purpose:
      'The share admitted in the worst-served district: averaged over periods and severities, or under `fairness: "horizon"` the single worst.',
    equation:
      "Σ_t,i weight[t,i] × leastRatio[t,i] ÷ Σ_t,i weight[t,i], where weight = priority[i] × Σ_s,d probability[s] × demand[s,t,d,i]",
    paper: "12",
    value(sets, { leastRatio }) {
      const { rules, scenarios, periods, severities } = sets;
      if (rules.fairness === "horizon") return leastRatio(0, severities[0]);
      const needs = needsOf(sets);
      const groups = severities.flatMap((i) =>
        periods.map((t) => ({
          t,
          i,
          weight: (i.priority ?? 1) * sumBy(scenarios, (s) => s.probability * needs.patients(s, t, i)),
        })),
      );
      const total = sumBy(groups, ({ weight }) => weight);
      return sumOver(groups, ({ t, i, weight }) =>
        times(total > 0 ? weight / total : 1 / groups.length, leastRatio(t, i)),
      );
    },
  },

  time: {
    sense: "minimise",
    purpose: "The expected minutes of all trips.",
    equation: "Σ_s,t,a,b probability[s] × tripMinutes[a,b] × (patients + medicine + waste)[s,t,a,b]",
    paper: "13",
    value: ({ blocks }, { patients, medicine, waste }) =>
      sumOver(blocks, ([s, t]) =>
        sumOver([patients, medicine, waste], (flow) => flow.weighted(s, t, (arc) => s.probability * arc.tripMinutes)),
      ),
  },

  risk: {
    sense: "minimise",
    purpose: "The risk of infection from open sites, from waste on the road, and from waste left at hospitals.",
    equation:
      "Σ_t,c exposure[c] × open[t,c] + Σ_s,t probability[s] × (Σ_a,b risk[a,b] × waste[s,t,a,b] + Σ_h accidentRisk[h] × reproductionNumber × left[s,t,h])",
    paper: "14",
    value({ rules, network, blocks, periods, candidates, wasteSources }, { open, waste, left }) {
      const sites = sumOver(candidates, (c) =>
        sumOver(periods, (t) => times(network.exposure(c.id).value, open(t, c))),
      );
      const flows = sumOver(blocks, ([s, t]) => {
        const moved = waste.weighted(s, t, ({ from, to }) => network.risk(from, to).value);
        const stored = sumOver(wasteSources, (h) =>
          times((h.accidentRisk ?? DEFAULT_ACCIDENT_RISK) * rules.reproductionNumber, left(s, t, h)),
        );
        return times(s.probability, sum(moved, stored));
      });
      return sum(sites, flows);
    },
  },
};
