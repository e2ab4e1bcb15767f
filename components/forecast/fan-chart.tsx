"use client";

import { useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import { Area, CartesianGrid, ComposedChart, Line, ReferenceLine, Tooltip, XAxis, YAxis } from "recharts";
import { ChartCard } from "@/components/charts/chart-card";
import type { LegendEntry } from "@/components/charts/legend";
import { CHART, GRID, STILL, TOOLTIP, xAxis, yAxis } from "@/components/charts/theme";
import { INK_COLORS, RAMPS, useFormat } from "@/components/ui";
import { addDays } from "@/lib/forecast/history";
import type { Quantile, Quantiles } from "@/lib/forecast/schema";

/** More would squeeze the forecast into a corner. The table has them all. */
const PAST_PERIODS_DRAWN = 44;

const BANDS: { share: number; ends: [Quantile, Quantile]; color: string }[] = [
  { share: 0.95, ends: ["0.025", "0.975"], color: RAMPS.blue[1] },
  { share: 0.8, ends: ["0.1", "0.9"], color: RAMPS.blue[2] },
  { share: 0.5, ends: ["0.25", "0.75"], color: RAMPS.blue[3] },
];

export interface Fan {
  /** The day after the history ends. */
  start: string;
  periodDays: number;
  history: number[];
  /** Left out before there is a forecast. */
  quantiles?: Quantiles;
}

interface FanChartProps {
  fan: Fan;
  title: string;
  actions?: ReactNode;
  className?: string;
}

interface Row {
  date: string;
  recorded?: number;
  median?: number;
  bands?: number[][];
}

export function FanChart({ fan, ...card }: FanChartProps): ReactElement {
  const { start, periodDays, history, quantiles } = fan;
  const t = useTranslations("forecast.fan");
  const format = useFormat();
  const dateOf = (period: number): string => addDays(start, period * periodDays);
  const past = history.map((recorded, index): Row => ({ date: dateOf(index - history.length), recorded }));
  const future = (quantiles?.["0.5"] ?? []).map((median, period): Row => ({
    date: dateOf(period),
    median,
    bands: BANDS.map(({ ends }) => ends.map((level) => quantiles![level][period])),
  }));
  const last = past.at(-1);
  // The fan opens from the last period on record.
  const root = last &&
    quantiles && { ...last, median: last.recorded, bands: BANDS.map(() => [last.recorded, last.recorded]) };
  const drawn = [...past.slice(-PAST_PERIODS_DRAWN, root ? -1 : undefined), ...(root ? [root] : []), ...future];

  const bandName = (share: number): string => t("band", { share: format.percent(share, 0) });
  const amount = (value: unknown): string =>
    value === undefined ? "" : [value].flat().map(Number).map(format.whole).join(" – ");
  const forecastLegend: LegendEntry[] = [
    { label: t("median"), color: INK_COLORS.brand, mark: "dash" },
    ...BANDS.toReversed().map(({ share, color }) => ({ label: bandName(share), color })),
  ];
  const legend: LegendEntry[] = [
    { label: t("recorded"), color: INK_COLORS.ink, mark: "line" },
    ...(quantiles ? forecastLegend : []),
  ];
  const table = {
    columns: [t("periodStart"), ...legend.map(({ label }) => t("inPatients", { label }))],
    rows: [...past, ...future]
      .toReversed()
      .map(({ date, recorded, median, bands = [] }) => [
        format.date(date),
        ...[recorded, median, ...bands.toReversed()].map(amount),
      ]),
  };

  return (
    <ChartCard
      {...card}
      description={t("description", { days: periodDays })}
      legend={legend}
      table={table}
      height={270}
    >
      <ComposedChart {...CHART} data={drawn} title={card.title}>
        <CartesianGrid {...GRID} />
        <XAxis {...xAxis(t("periodStart"))} dataKey="date" tickFormatter={format.date} minTickGap={36} />
        <YAxis {...yAxis(t("axis"))} tickFormatter={format.compact} allowDecimals={false} niceTicks="snap125" />
        <Tooltip
          {...TOOLTIP}
          labelFormatter={(date) => format.date(String(date))}
          formatter={(value, name, { payload }) => (payload === root && name !== t("recorded") ? null : amount(value))}
        />
        {quantiles &&
          BANDS.map(({ share, color }, index) => (
            <Area
              key={share}
              {...STILL}
              name={bandName(share)}
              dataKey={`bands.${index}`}
              stroke="none"
              fill={color}
              fillOpacity={1}
              activeDot={false}
            />
          ))}
        {root && <ReferenceLine x={root.date} stroke={INK_COLORS.muted} strokeDasharray="2 3" />}
        <Line
          {...STILL}
          name={t("median")}
          dataKey="median"
          stroke={INK_COLORS.brand}
          strokeWidth={2}
          strokeDasharray="5 3"
          dot={false}
        />
        <Line
          {...STILL}
          name={t("recorded")}
          dataKey="recorded"
          stroke={INK_COLORS.ink}
          strokeWidth={2}
          dot={past.length < 12}
        />
      </ComposedChart>
    </ChartCard>
  );
}
