import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import type { ShownPlan } from "@/components/pareto/use-chosen-plan";
import { Card } from "@/components/ui";
import { DecisionList } from "./decision-list";
import { RunOutList } from "./run-out-list";

export function DecisionCards(shown: ShownPlan): ReactElement {
  const t = useTranslations("plan");
  return (
    <div className="grid items-start gap-3 lg:grid-cols-[3fr_2fr]">
      <Card title={t("decisions.title")} aria-label={t("decisions.title")}>
        <DecisionList {...shown} />
      </Card>
      <Card title={t("runsOut.title")} aria-label={t("runsOut.title")} description={t("runsOut.help")}>
        <RunOutList {...shown} />
      </Card>
    </div>
  );
}
