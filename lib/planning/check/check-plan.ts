/**
 * Recomputes a plan's objectives and every constraint from its sites and flows alone.
 * It shares no code with the model builder, so that a fault in one cannot hide in the other.
 */
import type { Objectives, Plan } from "@/lib/planning/result";
import { type Network, networkOf } from "@/lib/study/network";
import type { Study } from "@/lib/study/schema";
import { Audit, type Violation } from "./audit";
import { flowCharges, siteCharges } from "./charges";
import { coverageOf } from "./coverage";
import { checkFlows, checkSchedule } from "./form";
import { ledgerOf } from "./ledger";
import { checkMedicines } from "./medicines";
import { checkPatients } from "./patients";
import { checkWaste } from "./waste";

export interface PlanCheck {
  objectives: Objectives;
  /** Over the whole horizon, in the order of the study's scenarios. */
  spending: { care: number; waste: number }[];
  violations: Violation[];
}

/** Pass the study's `network` when checking many plans, so that its estimates are made once. */
export function checkPlan(
  study: Study,
  { open, flows }: Pick<Plan, "open" | "flows">,
  network: Network = networkOf(study),
): PlanCheck {
  const audit = new Audit(study, open, network);
  checkSchedule(audit);
  const ledger = ledgerOf(study, checkFlows(audit, flows));
  const fixed = siteCharges(audit);
  const objectives = { coverage: coverageOf(audit, ledger), time: 0, risk: fixed.risk };

  const spending = study.scenarios.map(({ id, probability }) => {
    const pages = ledger.get(id) ?? [];
    for (const page of pages) checkPatients(audit, page);
    const holdingCost = checkMedicines(audit, pages);
    const backlogRisk = checkWaste(audit, pages);
    const moving = flowCharges(audit, pages);
    objectives.time += probability * moving.time;
    objectives.risk += probability * (moving.risk + backlogRisk);

    const spent = { care: fixed.care + moving.care + holdingCost, waste: fixed.waste + moving.waste };
    for (const budget of ["care", "waste"] as const) {
      const inequality = { amount: spent[budget], limit: study.budgets?.[budget] ?? Infinity };
      audit.require(`${budget}Budget`, inequality, () => `Scenario ${id}, spending from the ${budget} budget`);
    }
    return spent;
  });
  return { objectives, spending, violations: audit.violations };
}
