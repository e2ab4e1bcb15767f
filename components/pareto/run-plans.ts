import { goalOf, type PlanGoal } from "@/lib/analyses/goal";
import type { PlanHead, Run } from "@/lib/api/schemas";
import { asksForOnePlan, type Trade } from "@/lib/model/result";
import { same } from "@/lib/same";
import { type Shortlist, shortlistOf } from "@/lib/summary/shortlist";

export interface RunPlans {
  /** How its plans are named and charted. */
  trade: Trade;
  /** In the order in which every page numbers them. */
  plans: PlanHead[];
  /** Only for a run of options. */
  shortlist?: Shortlist<PlanHead>;
}

export function plansOf(run: Run<"solve"> | undefined): RunPlans {
  const plans = run?.output?.plans ?? [];
  const trade = run?.settings.trade ?? "sites";
  if (!run || trade === "flows" || asksForOnePlan(run.settings)) return { trade, plans };
  const shortlist = shortlistOf(plans, run.output?.recommended);
  return { trade, plans: shortlist.listed, shortlist };
}

/** What one of a run's plans is the best at. The advice follows the study's value, whatever that has since become. */
export function goalIn({ settings, output }: Run<"solve">, plan: PlanHead): PlanGoal {
  return goalOf(plan, settings.value === undefined ? output?.value : undefined);
}

/**
 * The plans of a run, with `head` of the `other` run in place of the one that has its goal. Two searches for one goal
 * may end at different plans within the gap, and a page must show only one.
 */
export function withPlanOf(other: Run<"solve">, head: PlanHead, run: Run<"solve">): PlanHead[] {
  const goal = goalIn(other, head);
  return plansOf(run).plans.map((plan) => (same(goalIn(run, plan), goal) ? { ...head, id: plan.id } : plan));
}
