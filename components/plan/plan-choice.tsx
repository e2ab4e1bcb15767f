import { ChevronLeft, ChevronRight, type LucideIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { ParetoChart } from "@/components/pareto/pareto-chart";
import { Button, Card, cn, IconButton } from "@/components/ui";
import type { PlanHead } from "@/lib/api/schemas";
import { COVERAGE_MARGIN, namePlans, PLAN_NAMES } from "@/lib/planning/summary/named-plans";
import { PlanFigures } from "./plan-figures";
import type { ShownPlan } from "@/components/pareto/use-chosen-plan";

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
  const index = plans.indexOf(head);
  const title = t("pareto.plan", { number: index + 1 });
  const stale = shown.plan.id !== head.id;
  // Plans that are nearly alike hide one another on the chart.
  const stepper = (icon: LucideIcon, name: string, plan?: PlanHead): ReactElement => (
    <IconButton
      size="sm"
      icon={icon}
      label={t(`plan.figures.${name}`)}
      disabled={!plan}
      onClick={() => plan && onChoose(plan.id)}
      className="h-6 rtl:rotate-180"
    />
  );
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
      <Card aria-label={t("plan.figures.label")} aria-busy={stale} bodyClassName="py-2.5">
        <div className="mb-1.5 flex flex-wrap items-center gap-1">
          <h2 className="text-base font-semibold">{title}</h2>
          <div className="me-auto flex">
            {stepper(ChevronLeft, "previous", plans[index - 1])}
            {stepper(ChevronRight, "next", plans[index + 1])}
          </div>
          {plans.length > 1 && shortcuts}
        </div>
        <div className={cn("transition-opacity", stale && "opacity-40 delay-200")}>
          <PlanFigures {...shown} />
        </div>
      </Card>
    </>
  );
}
