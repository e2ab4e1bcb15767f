import { group } from "d3-array";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { ParetoChart } from "@/components/pareto/pareto-chart";
import { usePlanText } from "@/components/pareto/use-plan-text";
import { PlanTable } from "@/components/plan/plan-table";
import { useFormat } from "@/components/ui";
import type { PlanHead } from "@/lib/api/schemas";
import { COVERAGE_MARGIN, namePlans, PLAN_NAMES } from "@/lib/planning/summary/named-plans";
import type { Study } from "@/lib/study/schema";
import { Bullets, Section } from "./section";

const FRONT = "run";

interface AlternativesProps {
  study: Study;
  plans: PlanHead[];
  head: PlanHead;
}

export function Alternatives({ study, plans, head }: AlternativesProps): ReactElement {
  const t = useTranslations("report.alternatives");
  const format = useFormat();
  const text = usePlanText();
  if (plans.length === 1) return <Section title={t("title")}>{t("none")}</Section>;

  const named = namePlans(plans);
  const sentences = [...group(PLAN_NAMES, (name) => named[name] ?? head)].map(([plan, names]) => {
    const values = { number: plans.indexOf(plan) + 1, names: format.list(names.map((name) => t(`name.${name}`))) };
    if (plan === head) return t("chosen", values);
    const figures = (["coverage", "time", "risk"] as const).map((objective) =>
      t(`against.${objective}`, {
        value: text.valueWithUnit(objective, plan.objectives[objective]),
        chosen: text.value(objective, head.objectives[objective]),
      }),
    );
    return t("other", { ...values, figures: format.list(figures) });
  });

  return (
    <Section title={t("title")}>
      <p>{t("intro", { count: plans.length, points: 100 * COVERAGE_MARGIN })}</p>
      <Bullets items={sentences} />
      <ParetoChart
        fronts={[{ id: FRONT, name: t("title"), plans }]}
        selected={{ front: FRONT, plan: head.id }}
        height={210}
      />
      <PlanTable study={study} plans={plans} chosen={head.id} />
    </Section>
  );
}
