"use client";

import { useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import { usePlanText } from "@/components/pareto/use-plan-text";
import { Stat, useFormat, useVocabulary } from "@/components/ui";
import { inWholePatients, mostSpent, patientsIn } from "@/lib/planning/summary/queries";
import { BUDGETS, type Budget } from "@/lib/planning/summary/types";
import { LoadBar } from "./load-bar";
import type { ShownPlan } from "@/components/pareto/use-chosen-plan";
import { useScenarioName } from "./use-slice";
import { useSummaryText } from "./use-summary-text";

function BudgetUse({ study, summary, budget }: ShownPlan & { budget: Budget }): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  const spent = mostSpent(summary, budget);
  const limit = study.budgets?.[budget];
  if (limit === undefined && spent === 0) return null;
  return (
    <div className="text-xs" title={t("plan.figures.spentHelp")}>
      <div className="flex justify-between gap-1 tabular-nums">
        <span className="text-muted">{t(`plan.figures.budget.${budget}`)}</span>
        {limit === undefined
          ? t("plan.figures.spentFreely", { spent: format.money(spent, study.currency) })
          : t("plan.figures.spent", { spent: format.compact(spent), limit: format.money(limit, study.currency) })}
      </div>
      {limit !== undefined && <LoadBar used={spent} capacity={limit} className="mt-1 h-1.5" />}
    </div>
  );
}

/** A plan's six headline numbers. */
export function PlanStats({ study, plan, summary }: ShownPlan): ReactElement {
  const t = useTranslations("plan.figures");
  const format = useFormat();
  const vocabulary = useVocabulary();
  const text = usePlanText();
  const scenarioName = useScenarioName(study);
  const { demand, turnedAway, temporary } = inWholePatients(patientsIn(summary, {}));
  const [worst] = summary.coverage;
  return (
    <div className="grid grid-cols-3 gap-x-3 gap-y-1.5 [&_span]:leading-6">
      <Stat
        label={vocabulary.objective("coverage")}
        value={format.percent(plan.objectives.coverage)}
        hint={t("coverageHint")}
      />
      <Stat
        label={t("turnedAway")}
        value={format.whole(turnedAway)}
        hint={t("ofPatients", { demand })}
        tone={turnedAway > 0 ? "danger" : "success"}
      />
      <Stat
        label={t("worstCoverage")}
        value={format.percent(worst.coverage)}
        hint={t("inScenario", { name: scenarioName(worst.scenario) })}
      />
      <Stat label={t("temporary")} value={format.whole(temporary)} hint={t("expectedPatients")} />
      {(["time", "risk"] as const).map((objective) => (
        <Stat
          key={objective}
          label={vocabulary.objective(objective)}
          value={text.value(objective, plan.objectives[objective])}
          hint={vocabulary.objectiveUnit(objective)}
        />
      ))}
    </div>
  );
}

/** What a plan achieves, opens and costs, and how far it is proved. */
export function PlanFigures(shown: ShownPlan): ReactElement {
  const t = useTranslations("plan.figures");
  const text = usePlanText();
  const summaryText = useSummaryText();
  const { besideFreeBeds } = inWholePatients(patientsIn(shown.summary, {}));
  return (
    <div className="flex flex-col gap-1.5">
      <PlanStats {...shown} />
      {besideFreeBeds > 0 && (
        <p className="rounded-md bg-warning-soft px-2 py-1 text-xs text-warning">
          {t("besideFreeBeds", { count: besideFreeBeds })}
        </p>
      )}
      <p className="text-xs">{t("opens", { sites: summaryText.openings(shown.summary.openings) })}</p>
      <div className="grid grid-cols-2 gap-3">
        {BUDGETS.map((budget) => (
          <BudgetUse key={budget} {...shown} budget={budget} />
        ))}
      </div>
      <p className="text-xs text-muted" title={text.proof(shown.plan)}>
        {t(`proved.${shown.plan.optimised}`, { gap: text.gap(shown.plan.gap) })}
      </p>
    </div>
  );
}
