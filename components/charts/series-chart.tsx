"use client";

import type { ReactElement } from "react";
import { Bar, CartesianGrid, ComposedChart, Line, Tooltip, XAxis, YAxis } from "recharts";
import { useFormat } from "@/components/ui";
import { ChartCard, type ChartCardProps } from "./chart-card";
import { CHART, GRID, STILL, TOOLTIP, xAxis, yAxis } from "./theme";

export interface Series {
  label: string;
  color: string;
  /** Boxes are stacked. */
  mark?: "box" | "line" | "dash";
  /** One for each category. */
  values: number[];
}

interface SeriesChartProps extends Omit<ChartCardProps, "legend" | "table" | "children"> {
  categoryLabel: string;
  categories: string[];
  /** Names the unit. */
  valueLabel: string;
  series: Series[];
}

/** Whole amounts by category, as stacked bars and lines, with the legend and the table made to match. */
export function SeriesChart({
  categoryLabel,
  categories,
  valueLabel,
  series,
  ...card
}: SeriesChartProps): ReactElement {
  const format = useFormat();
  const data = categories.map((category, index) => ({ category, values: series.map(({ values }) => values[index]) }));
  const table = {
    columns: [categoryLabel, ...series.map(({ label }) => `${label} (${valueLabel})`)],
    rows: data.map(({ category, values }) => [category, ...values.map(format.whole)]),
  };
  return (
    <ChartCard {...card} legend={series} table={table}>
      <ComposedChart {...CHART} data={data} title={card.title}>
        <CartesianGrid {...GRID} />
        <XAxis {...xAxis(categoryLabel)} dataKey="category" />
        <YAxis {...yAxis(valueLabel)} tickFormatter={format.compact} allowDecimals={false} niceTicks="snap125" />
        <Tooltip {...TOOLTIP} itemSorter={() => 0} formatter={(value) => format.whole(Number(value))} />
        {series.map(({ label, color, mark = "box" }, index) => {
          const shared = { ...STILL, name: label, dataKey: `values.${index}` };
          return mark === "box" ? (
            <Bar key={index} {...shared} stackId="all" fill={color} stroke="white" strokeWidth={0.5} maxBarSize={56} />
          ) : (
            <Line
              key={index}
              {...shared}
              stroke={color}
              strokeWidth={2}
              strokeDasharray={mark === "dash" ? "5 3" : undefined}
              dot={{ r: 2.5, fill: color, strokeDasharray: "none" }}
            />
          );
        })}
      </ComposedChart>
    </ChartCard>
  );
}
