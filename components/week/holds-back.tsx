import { useTranslations } from "next-intl";
import { type ReactElement, useMemo } from "react";
import type { ShownPlan } from "@/components/pareto/use-chosen-plan";
import { useSummaryText } from "@/components/plan/use-summary-text";
import { useSeverityName, useVocabulary } from "@/components/ui";
import { obstacleOf } from "@/lib/week/meeting/obstacle";
import { Part } from "./part";

/** Who still has no bed under the plan, and why. */
export function HoldsBack({ shown, className }: { shown: ShownPlan; className?: string }): ReactElement {
  const { study, plan, summary, digest } = shown;
  const t = useTranslations("week.holds");
  const runsOut = useTranslations("plan.runsOut");
  const vocabulary = useVocabulary();
  const severityName = useSeverityName();
  const text = useSummaryText();
  const obstacle = useMemo(() => obstacleOf(study, plan.open, summary), [study, plan, summary]);
  const { first, budgets = [], unused = [] } = obstacle ?? {};
  const cause =
    first &&
    t(first.kind === "beds" || first.kind === "bedLimit" ? `first.${first.kind}` : "first.other", {
      item: first.kind === "bedLimit" ? severityName(first.item!) : text.item(study, first.kind, first.item),
      date: vocabulary.periodEnd(first.period, study),
    });
  const outcome = obstacle && {
    count: digest.turnedAway,
    demand: digest.demand,
    date: vocabulary.periodEnd(study.periods, study),
  };
  return (
    <Part title={t("title")} className={className}>
      <p className="text-xs">
        <span className="text-sm font-semibold print:text-xs">{obstacle ? (cause ?? t("other")) : t("nothing")}</span>{" "}
        {first?.relief && t(`relief.${first.relief}`)} {budgets.map((budget) => runsOut(`spent.${budget}`)).join(" ")}{" "}
        {outcome && t("outcome", outcome)}{" "}
        {unused.length > 0 && t("unused", { count: unused.length, name: `\u2068${unused[0]}\u2069` })}
      </p>
    </Part>
  );
}
