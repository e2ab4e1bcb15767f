import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { usePlanText } from "@/components/pareto/use-plan-text";
import { Badge, DataTable, useVocabulary, type Column } from "@/components/ui";
import type { PlanHead } from "@/lib/api/schemas";
import { OBJECTIVES } from "@/lib/planning/result";
import { namePlans, PLAN_NAMES } from "@/lib/planning/summary/named-plans";
import { listOpenings } from "@/lib/planning/summary/openings";
import type { Study } from "@/lib/study/schema";
import { useSummaryText } from "./use-summary-text";

interface PlanTableProps {
  study: Study;
  plans: PlanHead[];
  chosen: string;
  onChoose?(id: string): void;
}

export function PlanTable({ study, plans, chosen, onChoose }: PlanTableProps): ReactElement {
  const t = useTranslations();
  const vocabulary = useVocabulary();
  const text = usePlanText();
  const summaryText = useSummaryText();
  const named = namePlans(plans);

  const columns: Column<PlanHead>[] = [
    {
      key: "plan",
      header: t("pareto.planColumn"),
      sortBy: (plan) => plans.indexOf(plan),
      cell: (plan) => (
        <span className="flex flex-wrap items-center gap-x-2 gap-y-0.5 whitespace-nowrap">
          {t("pareto.plan", { number: plans.indexOf(plan) + 1 })}
          {PLAN_NAMES.filter((name) => named[name] === plan).map((name) => (
            <Badge key={name} tone="success">
              {t(`plan.named.${name}`)}
            </Badge>
          ))}
        </span>
      ),
    },
    ...OBJECTIVES.map((objective): Column<PlanHead> => ({
      key: objective,
      header: vocabulary.objective(objective),
      unit: vocabulary.objectiveUnit(objective),
      numeric: true,
      cell: ({ objectives }) => text.value(objective, objectives[objective]),
      sortBy: ({ objectives }) => objectives[objective],
    })),
    {
      key: "opens",
      header: t("plan.table.opens"),
      cell: ({ open }) => summaryText.openings(listOpenings(study, open)),
    },
    {
      key: "gap",
      header: t("pareto.gap.title"),
      cell: (plan) => (
        <span title={text.proof(plan)}>{t(`plan.table.gapIn.${plan.optimised}`, { gap: text.gap(plan.gap) })}</span>
      ),
      sortBy: ({ gap }) => gap,
    },
  ];
  return (
    <DataTable
      caption={t("plan.view.plans")}
      columns={columns}
      rows={plans}
      rowKey={({ id }) => id}
      onSelect={onChoose && (({ id }) => onChoose(id))}
      isSelected={({ id }) => id === chosen}
      pageSize={Infinity}
    />
  );
}
