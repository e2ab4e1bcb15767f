/** Everything that a solve can optimise or limit, each stated once. */
import { type Candidate, isUnderWay } from "@/lib/study/candidates";
import { mustBeOpen } from "@/lib/study/site-timing";
import { DEFAULT_ACCIDENT_RISK } from "@/lib/study/values";
import { FRONT_OBJECTIVES } from "./result";
import { SITE_COST, siteCost } from "./costs";
import { COVERAGE_RULES } from "./coverage";
import { type Expression, sum, sumOver, times } from "./expressions";
import type { Sets } from "./sets";
import type { Variables } from "./variables";

/** In the order of the problem's objectives. */
export const OBJECTIVES = [
  ...FRONT_OBJECTIVES,
  "siteCost",
  "exposure",
  "bedCost",
  "fieldPeriods",
  "departures",
  "admissions",
  "wasteLeft",
] as const;
export type Objective = (typeof OBJECTIVES)[number];

interface ObjectiveDefinition {
  sense: "maximise" | "minimise";
  purpose: string;
  equation: string;
  paper?: string;
  value(sets: Sets, variables: Variables): Expression;
}

const exposure: ObjectiveDefinition["value"] = ({ network, candidates, periods }, { open }) =>
  sumOver(candidates, (c) => sumOver(periods, (t) => times(network.exposure(c.id), open(t, c))));

const costOf =
  (counts: (c: Candidate) => boolean): ObjectiveDefinition["value"] =>
  ({ candidates, periods }, variables) =>
    sumOver(candidates.filter(counts), (c) => sumOver(periods, (t) => siteCost(variables, t, c)));

export const OBJECTIVE_DEFINITIONS: Record<Objective, ObjectiveDefinition> = {
  coverage: {
    sense: "maximise",
    purpose: "A score from 0 to 1 for admitting patients fairly.",
    equation: "one of the three rules below",
    value: (sets, variables) => COVERAGE_RULES[sets.rules.fairness].value(sets, variables),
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
    purpose:
      "An index of the risk of infection: from open sites, from waste on the road, and from waste left at hospitals.",
    equation:
      "exposure + Σ_s,t probability[s] × (Σ_a,b risk[a,b] × waste[s,t,a,b] + Σ_h accidentRisk[h] × reproductionNumber × left[s,t,h])",
    paper: "14",
    value(sets, variables) {
      const { rules, network, blocks, wasteSources } = sets;
      const flows = sumOver(blocks, ([s, t]) => {
        const moved = variables.waste.weighted(s, t, ({ from, to }) => network.risk(from, to));
        const stored = sumOver(wasteSources, (h) =>
          times((h.accidentRisk ?? DEFAULT_ACCIDENT_RISK) * rules.reproductionNumber, variables.left(s, t, h)),
        );
        return times(s.probability, sum(moved, stored));
      });
      return sum(exposure(sets, variables), flows);
    },
  },

  siteCost: {
    sense: "minimise",
    purpose: "What it costs to build, open and run the candidates, from both budgets.",
    equation: `Σ_c ${SITE_COST}`,
    value: costOf(() => true),
  },

  exposure: {
    sense: "minimise",
    purpose: "The people who live near an open site, counted again for each period.",
    equation: "Σ_t,c exposure[c] × open[t,c]",
    value: exposure,
  },

  bedCost: {
    sense: "minimise",
    purpose: "The part of `siteCost` that field hospitals and measures make. The advice weighs it against coverage.",
    equation: "siteCost, over the field hospitals and measures",
    value: costOf((c) => c.givesBeds),
  },

  fieldPeriods: {
    sense: "minimise",
    purpose: "The periods for which the plan chooses to open a field hospital. `noFieldHospital` holds this at 0.",
    equation: "Σ_t,f open[t,f], where f need not be open in t",
    value: ({ study, candidates }, { open }) =>
      sumOver(
        candidates.filter(({ kind }) => kind === "temporaryHospital"),
        (f) => sumOver(f.ready, (t) => (mustBeOpen(study, f, t) ? 0 : open(t, f))),
      ),
  },

  departures: {
    sense: "minimise",
    purpose: "How far the plan is from carrying on as now. `nothingNew` holds this at its least.",
    equation:
      "Σ_t,c ± open[t,c] over the field hospitals and measures, with − for those that are open, ordered or forced",
    value: ({ candidates }, { open }) =>
      sumOver(
        candidates.filter((c) => c.givesBeds),
        (c) => sumOver(c.ready, (t) => times(isUnderWay(c) ? -1 : 1, open(t, c))),
      ),
  },

  admissions: {
    sense: "maximise",
    purpose: "The expected patients admitted, each weighted by priority.",
    equation: "Σ_s,t,d,i probability[s] × priority[i] × admitted[s,t,d,i]",
    value: ({ blocks, severities, districts }, { admitted }) =>
      sumOver(blocks, ([s, t]) =>
        sumOver(severities, (i) =>
          times(
            s.probability * (i.priority ?? 1),
            sumOver(districts, (d) => admitted(s, t, d, i)),
          ),
        ),
      ),
  },

  wasteLeft: {
    sense: "minimise",
    purpose: "The expected waste at the hospitals, counted again at each period's end.",
    equation: "Σ_s,t,h probability[s] × left[s,t,h]",
    value: ({ blocks, wasteSources }, { left }) =>
      sumOver(blocks, ([s, t]) => sumOver(wasteSources, (h) => times(s.probability, left(s, t, h)))),
  },
};
