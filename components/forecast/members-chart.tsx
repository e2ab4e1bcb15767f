"use client";

import { range } from "es-toolkit";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { CartesianGrid, Line, LineChart, XAxis, YAxis } from "recharts";
import { ChartCard } from "@/components/charts/chart-card";
import { CHART, GRID, STILL, xAxis, yAxis } from "@/components/charts/theme";
import { seriesColor, useFormat, useVocabulary } from "@/components/ui";
import { clusterScenarios } from "@/lib/forecast/scenarios";
import type { Forecast } from "@/lib/forecast/schema";

interface MembersChartProps {
  forecast: Forecast;
  severity: string;
  clusters: number;
}

type Point = { period: number; patients: number | null };

const toPoints = (totals: number[]): Point[] => totals.map((patients, index) => ({ period: index + 1, patients }));

export function MembersChart({ forecast, severity, clusters }: MembersChartProps): ReactElement {
  const t = useTranslations("forecast");
  const common = useTranslations("common");
  const format = useFormat();
  const words = useVocabulary();
  const { members } = forecast;
  const clustering = forecast.clusterings[clusters - 1];
  const periods = range(members[0][severity].length).map((index) => index + 1);
  const groups = clusterScenarios(members, clustering).map((scenario, cluster) => ({
    label: words.scenario(scenario),
    color: seriesColor(cluster),
    centre: scenario.totals[severity],
    paths: members.filter((_, member) => clustering.assignments[member] === cluster).map((path) => path[severity]),
  }));
  const title = t("members.title", { severity: words.severity(severity) });
  const table = {
    columns: [
      common("scenario"),
      t("members.count"),
      ...periods.map((period) => t("fan.inPatients", { label: words.period(period) })),
    ],
    rows: groups.map(({ label, paths, centre }) => [label, ...[paths.length, ...centre].map(format.whole)]),
  };
  const line = { ...STILL, dataKey: "patients", activeDot: false, dot: periods.length === 1 };

  return (
    <ChartCard
      title={title}
      description={t("members.description", { count: members.length })}
      legend={groups.map(({ label, color }) => ({ label, color, mark: "line" }))}
      table={table}
      height={280}
    >
      <LineChart {...CHART} title={title} accessibilityLayer={false}>
        <CartesianGrid {...GRID} />
        <XAxis
          {...xAxis(common("period"))}
          type="number"
          dataKey="period"
          domain={[1, periods.length]}
          ticks={periods}
          tickFormatter={format.whole}
        />
        <YAxis {...yAxis(t("fan.axis"))} tickFormatter={format.compact} allowDecimals={false} niceTicks="snap125" />
        {/* A cluster is one line with a break after each member: hundreds of lines would be slow to draw. */}
        {groups.map(({ color, paths }, cluster) => (
          <Line
            key={cluster}
            {...line}
            data={paths.flatMap((path) => [...toPoints(path), { period: 1, patients: null }])}
            stroke={color}
            strokeOpacity={0.25}
            strokeWidth={0.8}
          />
        ))}
        {groups.map(({ color, centre }, cluster) => (
          <Line
            key={cluster}
            {...line}
            data={toPoints(centre)}
            stroke={color}
            strokeWidth={3.5}
            dot={{ r: 3, stroke: "white", strokeWidth: 1, fill: color }}
          />
        ))}
      </LineChart>
    </ChartCard>
  );
}
