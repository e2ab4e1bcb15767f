import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { ParetoChart } from "@/components/pareto/pareto-chart";
import { Button, Card, cn } from "@/components/ui";
import type { PlanHead } from "@/lib/api/schemas";
import { COVERAGE_MARGIN, namePlans, PLAN_NAMES } from "@/lib/planning/summary/named-plans";
import { PlanFigures } from "./plan-figures";
import type { ShownPlan } from "./use-chosen-plan";

const FRONT = "run";

interface PlanChoiceProps {
  plans: PlanHead[];
  head: PlanHead;
  shown: ShownPlan;
  onChoose(id: string): void;
}

/** The front to choose from, and what the chosen plan does. */
export function PlanChoice({ plans, head, shown, onChoose }: PlanChoiceProps): ReactElement {
  const t = useTranslations();
  const named = namePlans(plans);
  const title = t("pareto.plan", { number: plans.indexOf(head) + 1 });
  const stale = shown.plan.id !== head.id;
  const shortcuts = PLAN_NAMES.map((name) => (
    <Button
      key={name}
      size="sm"
      aria-pressed={named[name] === head}
      title={t(`plan.namedHelp.${name}`, { points: 100 * COVERAGE_MARGIN })}
      onClick={() => onChoose((named[name] ?? head).id)}
      className="h-6 rounded-full px-2 aria-pressed:border-brand aria-pressed:bg-brand-soft aria-pressed:text-brand-strong"
    >
      {t(`plan.named.${name}`)}
    </Button>
  ));
  return (
    <>
      <ParetoChart
        fronts={[{ id: FRONT, name: t("plan.view.plans"), plans }]}
        selected={{ front: FRONT, plan: head.id }}
        onSelect={(_, id) => onChoose(id)}
        height={190}
        className="grow"
      />
      <Card aria-label={t("plan.figures.label")} aria-busy={stale} bodyClassName="py-3">
        <div className="mb-2 flex flex-wrap items-center gap-1.5">
          <h2 className="me-auto text-base font-semibold">{title}</h2>
          {plans.length > 1 && shortcuts}
        </div>
        <div className={cn("transition-opacity", stale && "opacity-40 delay-200")}>
          <PlanFigures {...shown} />
        </div>
      </Card>
    </>
  );
}
