import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { FigureTable } from "@/components/charts/figure-table";
import { usePlanText } from "@/components/pareto/use-plan-text";
import { Alert, Card, useFormat } from "@/components/ui";
import type { Sensitivity } from "@/lib/planning/analyses/schema";
import { OBJECTIVES } from "@/lib/planning/result";
import type { Study } from "@/lib/study/schema";
import { type LabelledCase, SensitivityChart } from "./sensitivity-chart";

/** Keeps a sign before its number where the text around it runs right to left. */
const isolated = (text: string): string => `\u2066${text}\u2069`;

function useLabelledCases({ factor, cases }: Sensitivity): LabelledCase[] {
  const t = useTranslations("analysis.disruption.case");
  const format = useFormat();
  const labelOf = (value: LabelledCase["value"]): string => {
    if (typeof value === "string") return t(value);
    if (factor === "demand") return isolated(`${value > 1 ? "+" : ""}${format.percent(value - 1, 0)}`);
    return factor === "hospitalDisruption" ? format.percent(value) : format.compact(value);
  };
  return cases.map((entry) => ({ ...entry, label: labelOf(entry.value) }));
}

function Summary({ cases }: { cases: LabelledCase[] }): ReactElement {
  const t = useTranslations("analysis.cases");
  const format = useFormat();
  const coverages = cases.flatMap(({ outcome }) => (outcome.status === "solved" ? outcome.objectives.coverage : []));
  const failing = cases.filter(({ outcome }) => outcome.status === "infeasible").map(({ label }) => label);
  const [low, high] = [Math.min(...coverages), Math.max(...coverages)].map((coverage) => format.percent(coverage));
  return (
    <Alert tone={failing.length > 0 ? "warning" : "info"}>
      {coverages.length > 0 && t(low === high ? "flat" : "range", { low, high })}{" "}
      {failing.length > 0 && t("failing", { count: failing.length, cases: format.list(failing) })}
    </Alert>
  );
}

export function SensitivityResult({ study, sensitivity }: { study: Study; sensitivity: Sensitivity }): ReactElement {
  const t = useTranslations("analysis");
  const common = useTranslations("common");
  const format = useFormat();
  const planText = usePlanText();
  const cases = useLabelledCases(sensitivity);
  const axis = t(`${sensitivity.factor}.axis`, { currency: study.currency ?? common("units.money") });
  const columns = [axis, ...OBJECTIVES.map(planText.heading), t("cases.turnedAway"), t("cases.gap")];
  const rows = cases.map(({ label, current, outcome }) => {
    const name = current ? t("cases.currentRow", { label }) : label;
    if (outcome.status === "infeasible") return [name, t("cases.noPlan"), "–", "–", "–", "–"];
    const values = OBJECTIVES.map((objective) => planText.value(objective, outcome.objectives[objective]));
    return [name, ...values, format.whole(outcome.turnedAway), planText.gap(outcome.gap)];
  });

  return (
    <>
      <Summary cases={cases} />
      <div className="grid gap-3 xl:grid-cols-2">
        {OBJECTIVES.map((objective) => (
          <SensitivityChart
            key={objective}
            objective={objective}
            axis={axis}
            cases={cases}
            className={objective === "coverage" ? "col-span-full" : undefined}
          />
        ))}
      </div>
      <Card flush title={t("cases.table")} description={t("cases.tableHelp")}>
        <FigureTable caption={t("cases.table")} columns={columns} rows={rows} />
      </Card>
    </>
  );
}
