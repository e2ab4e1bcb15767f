import { useTranslations } from "next-intl";
import { type ReactElement, useMemo } from "react";
import { SeriesChart } from "@/components/charts/series-chart";
import { usePeriodAxis } from "@/components/charts/use-period-axis";
import type { ShownPlan } from "@/components/pareto/use-chosen-plan";
import { Card, INK_COLORS, InTurn, seriesColor, useVocabulary } from "@/components/ui";
import { bedRows, shortagesOf } from "@/lib/summary/bed-need";
import type { Slice } from "@/lib/summary/slice";
import { ShortageTable } from "./shortage-card";
import { useScenarioName } from "./use-slice";

const SERIES = [
  { key: "existing", color: seriesColor(0), mark: "box" },
  { key: "temporary", color: seriesColor(4), mark: "box" },
  { key: "needed", color: INK_COLORS.ink, mark: "line" },
] as const;

/** Beds needed against the beds that a plan has open: a chart for each severity, in one scenario or in each. */
export function BedCharts({ study, plan, scenario }: ShownPlan & Pick<Slice, "scenario">): ReactElement {
  const t = useTranslations("plan.beds");
  const table = useTranslations("plan.shortage")("table");
  const axis = usePeriodAxis(study);
  const vocabulary = useVocabulary();
  const scenarioName = useScenarioName(study);
  const rows = useMemo(() => bedRows(study, plan.open), [study, plan]);
  const shortages = shortagesOf(study, rows).filter((each) => each.scenario === (scenario ?? each.scenario));
  return (
    <InTurn className="grid gap-3 sm:grid-cols-2">
      <Card flush title={table} className="col-span-full break-inside-avoid">
        <ShortageTable study={study} />
      </Card>
      <p className="col-span-full text-xs text-muted">{t("help")}</p>
      {shortages.flatMap(({ scenario: id, severities }) =>
        severities.map(({ id: severity, beds, from }) => (
          <SeriesChart
            key={`${id} ${severity}`}
            title={t("title", { severity: vocabulary.severity(severity), scenario: scenarioName(id) })}
            description={from ? t("short", { beds, date: vocabulary.periodStart(from, study) }) : t("enough")}
            height={150}
            {...axis}
            valueLabel={t("unit")}
            series={SERIES.map(({ key, ...look }) => ({
              ...look,
              label: t(key),
              values: rows.filter((row) => row.scenario === id && row.severity === severity).map((row) => row[key]),
            }))}
          />
        )),
      )}
    </InTurn>
  );
}
