import type { Plan } from "@/lib/planning/result";
import { networkOf } from "@/lib/study/network";
import type { Study } from "@/lib/study/schema";
import { listBindings } from "./bindings";
import { coverageByScenario } from "./coverage";
import { ledgerOf } from "./ledger";
import { loadRows } from "./loads";
import { listOpenings } from "./openings";
import { admissionRows, patientRows } from "./patients";
import { spendingRows } from "./spending";
import { medicineRows, wasteRows } from "./supplies";
import type { PlanSummary } from "./types";

/** Everything that the pages say about a plan, worked out from its flows. `study` is the one it was solved on. */
export function summarisePlan(study: Study, plan: Pick<Plan, "open" | "flows" | "limits" | "objectives">): PlanSummary {
  const ledger = ledgerOf(study, plan.flows);
  const network = networkOf(study);
  const probabilities = new Map(study.scenarios.map(({ id, probability }) => [id, probability]));
  const flows = plan.flows.map((flow) => ({ ...flow, probability: probabilities.get(flow.scenario) ?? 0 }));
  const openings = listOpenings(study, plan.open);
  const admissions = admissionRows(study, ledger);
  const loads = loadRows(study, plan.open, ledger);
  const spending = spendingRows(study, { ledger, network }, { openings, flows });
  return {
    openings,
    admissions,
    patients: patientRows(study, { ledger, network }, admissions, loads),
    loads,
    waste: wasteRows(study, ledger),
    medicines: medicineRows(study, ledger),
    spending,
    flows,
    coverage: coverageByScenario(study, admissions),
    bindings: listBindings(study, plan, { admissions, loads, spending }),
  };
}
