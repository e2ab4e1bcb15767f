import { useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import type { ShownPlan } from "@/components/pareto/use-chosen-plan";
import { Card } from "@/components/ui";
import { DecisionList } from "./decision-list";
import { RunOutList } from "./run-out-list";
import type { Narrowed } from "./use-region";

export function DecisionCards({
  only,
  actions,
  ...shown
}: ShownPlan & Narrowed & { actions?: ReactNode }): ReactElement {
  const t = useTranslations("plan");
  return (
    <div className="grid items-start gap-3 lg:grid-cols-[3fr_2fr]">
      <Card title={t("decisions.title")} aria-label={t("decisions.title")} actions={actions}>
        <DecisionList {...shown} only={only} />
      </Card>
      <Card title={t("runsOut.title")} aria-label={t("runsOut.title")} description={t("runsOut.help")}>
        <RunOutList {...shown} />
      </Card>
    </div>
  );
}
