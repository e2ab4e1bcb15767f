import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { SeriesChart, type Series } from "@/components/charts/series-chart";
import { usePeriodAxis } from "@/components/charts/use-period-axis";
import { InTurn, seriesColor, useVocabulary } from "@/components/ui";
import { periodsOf, totalIn, type Cell, type Slice } from "@/lib/summary/slice";
import { rulesOf } from "@/lib/study/values";
import type { ShownPlan } from "@/components/pareto/use-chosen-plan";
import { useScenarioName } from "./use-slice";

/** Waste left and medicine in stock, period by period. */
export function SupplyCharts({ study, summary, scenario }: ShownPlan & Pick<Slice, "scenario">): ReactElement {
  const t = useTranslations("plan.supplies");
  const common = useTranslations("common");
  const axis = usePeriodAxis(study);
  const vocabulary = useVocabulary();
  const scenarioName = useScenarioName(study);
  const periods = periodsOf(study);
  const hasWaste = rulesOf(study).wastePerPatient > 0;

  const overTime = <Row extends Cell>(rows: Row[], value: (row: Row) => number, id = scenario): number[] =>
    periods.map((period) => totalIn({ scenario: id, period }, rows, value));
  const chart = (title: string, unit: string, series: Series[], description = scenarioName(scenario)): ReactElement => (
    <SeriesChart
      key={title}
      title={title}
      description={description}
      {...axis}
      valueLabel={common(`units.${unit}`)}
      series={series}
    />
  );

  const left = study.scenarios.map(({ id }, index): Series => ({
    label: scenarioName(id),
    color: seriesColor(index),
    mark: index % 2 === 0 ? "line" : "dash",
    values: overTime(summary.waste, (row) => row.left, id),
  }));
  const handled: Series[] = [
    { label: t("collected"), color: seriesColor(3), values: overTime(summary.waste, (row) => row.collected) },
    {
      label: t("produced"),
      color: seriesColor(6),
      mark: "line",
      values: overTime(summary.waste, (row) => row.produced),
    },
  ];
  return (
    <InTurn className="grid gap-3 lg:grid-cols-2">
      {hasWaste && chart(t("wasteLeft"), "kg", left, t("atPeriodEnd"))}
      {hasWaste && chart(t("wasteHandled"), "kg", handled)}
      {study.medicines.map(({ id }) => {
        const rows = summary.medicines.filter(({ medicine }) => medicine === id);
        return chart(t("medicine", { name: vocabulary.medicine(id) }), "units", [
          { label: t("stock"), color: seriesColor(2), values: overTime(rows, (row) => row.stock) },
          {
            label: t("delivered"),
            color: seriesColor(0),
            mark: "line",
            values: overTime(rows, (row) => row.delivered),
          },
          { label: t("used"), color: seriesColor(1), mark: "dash", values: overTime(rows, (row) => row.used) },
        ]);
      })}
    </InTurn>
  );
}
