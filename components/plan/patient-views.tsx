import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { FigureTable } from "@/components/charts/figure-table";
import { useDisplacedText } from "@/components/pareto/use-displaced-text";
import { SeriesChart } from "@/components/charts/series-chart";
import { usePeriodAxis } from "@/components/charts/use-period-axis";
import { usePlanText } from "@/components/pareto/use-plan-text";
import { INK_COLORS, seriesColor, useFormat, useVocabulary } from "@/components/ui";
import { worstServed } from "@/lib/summary/digest";
import { admittedShare } from "@/lib/summary/coverage";
import { districtsIn, inWholePatients, patientsIn } from "@/lib/summary/queries";
import { periodsOf, type Slice } from "@/lib/summary/slice";
import type { ShownPlan } from "@/components/pareto/use-chosen-plan";
import { displacedIn } from "@/lib/summary/displaced";
import type { Narrowed } from "./use-region";
import { scenariosAndExpected, useScenarioName } from "./use-slice";
import { useSummaryText } from "./use-summary-text";

const OUTCOMES = { existing: seriesColor(0), temporary: seriesColor(4), turnedAway: INK_COLORS.muted };

interface PatientChartProps extends ShownPlan {
  by: "scenario" | "period";
  /** For a chart by period. */
  scenario?: string;
  height?: number;
}

export function PatientChart({ study, summary, by, scenario, height }: PatientChartProps): ReactElement {
  const t = useTranslations();
  const scenarioName = useScenarioName(study);
  const periodAxis = usePeriodAxis(study);
  const scenarios = scenariosAndExpected(study);
  const scenarioAxis = { categoryLabel: t("common.scenario"), categories: scenarios.map((id) => scenarioName(id)) };
  const slices: Slice[] =
    by === "scenario"
      ? scenarios.map((id) => ({ scenario: id }))
      : periodsOf(study).map((period) => ({ scenario, period }));
  const counts = slices.map((slice) => inWholePatients(patientsIn(summary, slice)));
  return (
    <SeriesChart
      title={t(`plan.patients.by.${by}`)}
      description={by === "period" ? scenarioName(scenario) : t("plan.slice.allPeriods")}
      height={height}
      {...(by === "scenario" ? scenarioAxis : periodAxis)}
      valueLabel={t("common.units.patients")}
      series={(Object.keys(OUTCOMES) as (keyof typeof OUTCOMES)[]).map((outcome) => ({
        label: t(`plan.patients.${outcome}`),
        color: OUTCOMES[outcome],
        values: counts.map((count) => count[outcome]),
      }))}
    />
  );
}

/** Who has no bed in each scenario. */
export function ScenarioTable({ study, summary }: ShownPlan): ReactElement {
  const t = useTranslations("plan.patients");
  const common = useTranslations("common");
  const format = useFormat();
  const vocabulary = useVocabulary();
  const scenarioName = useScenarioName(study);
  const text = usePlanText();
  const summaryText = useSummaryText();
  const displaced = useDisplacedText();
  const anyDisplaced = study.scenarios.some(({ id }) => displacedIn(study, { scenario: id }) > 0);
  const severities = study.severities.length > 1 ? study.severities.map(({ id }) => id) : [];
  return (
    <FigureTable
      caption={t("scenarioTable")}
      columns={[
        common("scenario"),
        t("chance"),
        t("demand"),
        t("admitted"),
        t("turnedAway"),
        ...severities.map((id) => t("ofWhom", { severity: vocabulary.severity(id) })),
        t("besideFreeBeds"),
        ...(anyDisplaced ? [displaced.name] : []),
        text.name("worst"),
      ]}
      rows={scenariosAndExpected(study).map((scenario) => {
        const count = patientsIn(summary, { scenario });
        const { demand, turnedAway, besideFreeBeds } = inWholePatients(count);
        const inNeed = [...districtsIn(summary, { scenario })].filter(([, district]) => district.demand > 0);
        const worst = worstServed(inNeed.map(([id, { coverage }]) => [id, coverage]));
        const bySeverity = severities.map((id) => patientsIn(summary, { scenario }, id).turnedAway);
        return [
          scenarioName(scenario),
          format.percent(study.scenarios.find(({ id }) => id === scenario)?.probability ?? NaN),
          format.whole(demand),
          format.percent(admittedShare({ demand: count.demand, admitted: count.demand - count.turnedAway })),
          ...[turnedAway, ...bySeverity, besideFreeBeds].map(format.whole),
          ...(anyDisplaced ? [format.whole(displacedIn(study, { scenario }))] : []),
          <>
            {format.percent(worst.withBed)}{" "}
            <bdi className="block text-xs whitespace-normal text-muted">{summaryText.worstDistrict(study, worst)}</bdi>
          </>,
        ];
      })}
    />
  );
}

interface DistrictTableProps extends ShownPlan, Narrowed, Pick<Slice, "scenario"> {
  /** Keeps only so many. */
  most?: number;
}

/** Districts, those with most patients with no bed first. */
export function DistrictTable({ study, summary, scenario, most, only }: DistrictTableProps): ReactElement {
  const t = useTranslations();
  const format = useFormat();
  const names = new Map(study.districts.map(({ id, name }) => [id, name]));
  const districts = [...districtsIn(summary, { scenario })]
    .filter(([id]) => only?.has(id) ?? true)
    .sort(([, a], [, b]) => b.turnedAway - a.turnedAway);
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
      rows={districts
        .slice(0, most)
        .map(([id, { demand, turnedAway, coverage }]) => [
          names.get(id),
          format.whole(demand),
          format.whole(turnedAway),
          format.percent(coverage),
        ])}
    />
  );
}
