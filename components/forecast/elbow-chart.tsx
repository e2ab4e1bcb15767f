"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { CartesianGrid, Line, LineChart, ReferenceDot, Tooltip, XAxis, YAxis } from "recharts";
import { ChartCard } from "@/components/charts/chart-card";
import { CHART, GRID, STILL, TOOLTIP, xAxis, yAxis } from "@/components/charts/theme";
import { seriesColor, useFormat } from "@/components/ui";
import type { Forecast } from "@/lib/forecast/schema";

export function ElbowChart({ forecast: { clusterings, elbow } }: { forecast: Forecast }): ReactElement {
  const t = useTranslations("forecast.elbow");
  const format = useFormat();
  const data = clusterings.map(({ spread }, index) => ({ clusters: index + 1, spread }));
  const percent = (share: unknown): string => format.percent(Number(share), 0);
  const [curve, mark] = [seriesColor(0), seriesColor(1)];

  return (
    <ChartCard
      title={t("title")}
      description={t("description", { elbow })}
      legend={[
        { label: t("spread"), color: curve, mark: "line" },
        { label: t("mark"), color: mark, mark: "dot" },
      ]}
      table={{
        columns: [t("clusters"), t("spread")],
        rows: data.map(({ clusters, spread }) => [format.whole(clusters), percent(spread)]),
      }}
      height={190}
    >
      <LineChart {...CHART} data={data} title={t("title")}>
        <CartesianGrid {...GRID} />
        <XAxis
          {...xAxis(t("clusters"))}
          dataKey="clusters"
          tickFormatter={format.whole}
          padding={{ left: 12, right: 12 }}
        />
        <YAxis {...yAxis(t("spread"))} domain={[0, 1]} tickFormatter={percent} />
        <Tooltip {...TOOLTIP} formatter={percent} labelFormatter={(count) => t("count", { count: Number(count) })} />
        <Line
          {...STILL}
          name={t("spread")}
          dataKey="spread"
          stroke={curve}
          strokeWidth={2}
          dot={{ r: 2.5, fill: curve }}
        />
        <ReferenceDot x={elbow} y={data[elbow - 1].spread} r={7} fill={mark} stroke="white" />
      </LineChart>
    </ChartCard>
  );
}
