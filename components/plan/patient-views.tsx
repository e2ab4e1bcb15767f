import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { FigureTable } from "@/components/charts/figure-table";
import { SeriesChart } from "@/components/charts/series-chart";
import { INK_COLORS, seriesColor, useFormat, useVocabulary } from "@/components/ui";
import { districtsIn, inWholePatients, patientsIn } from "@/lib/planning/summary/queries";
import { periodsOf, type Slice } from "@/lib/planning/summary/slice";
import type { ShownPlan } from "@/components/pareto/use-chosen-plan";
import { scenariosAndExpected, useScenarioName } from "./use-slice";

const OUTCOMES = { existing: seriesColor(0), temporary: seriesColor(4), turnedAway: INK_COLORS.muted };

interface PatientChartProps extends ShownPlan {
  by: "scenario" | "period";
  /** For a chart by period. */
  scenario?: string;
  height?: number;
}

export function PatientChart({ study, summary, by, scenario, height }: PatientChartProps): ReactElement {
  const t = useTranslations();
  const format = useFormat();
  const scenarioName = useScenarioName(study);
  const bars: [string, Slice][] =
    by === "scenario"
      ? scenariosAndExpected(study).map((id) => [scenarioName(id), { scenario: id }])
      : periodsOf(study).map((period) => [format.whole(period), { scenario, period }]);
  const counts = bars.map(([, slice]) => inWholePatients(patientsIn(summary, slice)));
  return (
    <SeriesChart
      title={t(`plan.patients.by.${by}`)}
      description={by === "period" ? scenarioName(scenario) : t("plan.slice.allPeriods")}
      height={height}
      categoryLabel={t(`common.${by}`)}
      categories={bars.map(([name]) => name)}
      valueLabel={t("common.units.patients")}
      series={(Object.keys(OUTCOMES) as (keyof typeof OUTCOMES)[]).map((outcome) => ({
        label: t(`plan.patients.${outcome}`),
        color: OUTCOMES[outcome],
        values: counts.map((count) => count[outcome]),
      }))}
    />
  );
}

/** Who is turned away in each scenario. */
export function ScenarioTable({ study, plan, summary }: ShownPlan): ReactElement {
  const t = useTranslations("plan.patients");
  const common = useTranslations("common");
  const format = useFormat();
  const vocabulary = useVocabulary();
  const scenarioName = useScenarioName(study);
  const severities = study.severities.length > 1 ? study.severities.map(({ id }) => id) : [];
  return (
    <FigureTable
      caption={t("scenarioTable")}
      columns={[
        common("scenario"),
        t("chance"),
        vocabulary.objective("coverage"),
        t("demand"),
        t("turnedAway"),
        ...severities.map((id) => t("ofWhom", { severity: vocabulary.severity(id) })),
        t("besideFreeBeds"),
      ]}
      rows={scenariosAndExpected(study).map((scenario) => {
        const { demand, turnedAway, besideFreeBeds } = inWholePatients(patientsIn(summary, { scenario }));
        const bySeverity = severities.map((id) => patientsIn(summary, { scenario }, id).turnedAway);
        return [
          scenarioName(scenario),
          format.percent(study.scenarios.find(({ id }) => id === scenario)?.probability ?? NaN),
          format.percent((summary.coverage.find((each) => each.scenario === scenario) ?? plan.objectives).coverage),
          ...[demand, turnedAway, ...bySeverity, besideFreeBeds].map(format.whole),
        ];
      })}
    />
  );
}

/** Districts, those with most patients turned away first. */
export function DistrictTable({ study, summary, scenario }: ShownPlan & Pick<Slice, "scenario">): ReactElement {
  const t = useTranslations();
  const format = useFormat();
  const names = new Map(study.districts.map(({ id, name }) => [id, name]));
  const districts = [...districtsIn(summary, { scenario })].sort(([, a], [, b]) => b.turnedAway - a.turnedAway);
  return (
    <FigureTable
      caption={t("plan.patients.districtTable")}
      pageSize={Infinity}
      columns={[
        t("common.district"),
        t("plan.patients.demand"),
        t("plan.patients.turnedAway"),
        t("plan.patients.admitted"),
      ]}
      rows={districts.map(([id, { demand, turnedAway, coverage }]) => [
        names.get(id),
        format.whole(demand),
        format.whole(turnedAway),
        format.percent(coverage),
      ])}
    />
  );
}
