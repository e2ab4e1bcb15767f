import { mapValues, memoize, once } from "es-toolkit";
import { CAPACITIES } from "@/lib/model/families";
import type { Plan } from "@/lib/model/result";
import type { Study } from "@/lib/study/schema";
import { setsOf } from "@/lib/model/sets";
import { listBindings } from "./bindings";
import { coverageByScenario } from "./coverage";
import { displacedIn } from "./displaced";
import { dailyLoads, loadRows, overfullRows } from "./loads";
import { moveRows } from "./moves";
import { listOpenings } from "./openings";
import { admissionRows, patientRows } from "./patients";
import { planValues } from "./plan-variables";
import { spendingRows } from "./spending";
import { medicineRows, wasteRows } from "./supplies";
import type { LoadRow, PlanSummary } from "./types";

/** Each field is made when it is first read. */
function lazily<Fields>(makers: { [Name in keyof Fields]: () => Fields[Name] }): Fields {
  const getters = mapValues(makers as Record<string, () => unknown>, (make) => ({ get: once(make), enumerable: true }));
  return Object.defineProperties({}, getters) as Fields;
}

/**
 * Everything that the pages say about a plan, worked out from its flows. `study` is the one it was solved on. A page
 * pays only for the parts that it reads.
 */
export function summarisePlan(
  study: Study,
  plan: Pick<Plan, "open" | "flows" | "lent" | "limits" | "objectives">,
): PlanSummary {
  const sets = once(() => setsOf(study));
  const values = once(() => planValues(sets(), plan));
  const daily = memoize((family: (typeof CAPACITIES)[number]) => dailyLoads(sets(), values(), family));
  const dailyFor = (families: typeof CAPACITIES): LoadRow[] => families.flatMap((family) => daily(family));
  const forPatients = CAPACITIES.filter(({ turnsPatientsAway }) => turnsPatientsAway);
  const probabilities = new Map(study.scenarios.map(({ id, probability }) => [id, probability]));
  const summary: PlanSummary = lazily<PlanSummary>({
    openings: () => listOpenings(study, plan.open),
    admissions: () => admissionRows(sets(), values()),
    patients: () => patientRows(sets(), values(), summary.admissions, dailyFor(forPatients)),
    loads: () => loadRows(sets(), dailyFor(CAPACITIES)),
    patientLoads: () => loadRows(sets(), dailyFor(forPatients)),
    overfull: () => overfullRows(sets(), values()),
    displaced: () => displacedIn(study),
    moves: () => moveRows(sets(), values()),
    waste: () => wasteRows(sets(), values()),
    medicines: () => medicineRows(sets(), values()),
    spending: () => spendingRows(sets(), values()),
    flows: () => plan.flows.map((flow) => ({ ...flow, probability: probabilities.get(flow.scenario) ?? 0 })),
    coverage: () => coverageByScenario(sets(), summary.admissions),
    bindings: () => listBindings(study, plan, summary),
  });
  return summary;
}
