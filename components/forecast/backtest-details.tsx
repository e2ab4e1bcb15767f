"use client";

import { range } from "es-toolkit";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { CartesianGrid, Line, LineChart, Tooltip, XAxis, YAxis } from "recharts";
import { ChartCard } from "@/components/charts/chart-card";
import { CHART, GRID, STILL, TOOLTIP, xAxis, yAxis } from "@/components/charts/theme";
import {
  Card,
  type Column,
  DataTable,
  INK_COLORS,
  Segmented,
  seriesColor,
  useFormat,
  useUrlState,
} from "@/components/ui";
import type { Backtest, Contender, Score } from "@/lib/forecast/schema";
import { useErrorColumns } from "./use-error-columns";

const LOOKS: Record<Contender, { color: string; mark: "line" | "dash" }> = {
  calibrated: { color: seriesColor(0), mark: "line" },
  published: { color: seriesColor(1), mark: "line" },
  simple: { color: seriesColor(2), mark: "dash" },
  baseline: { color: INK_COLORS.muted, mark: "dash" },
};

function SkillChart({ backtest: { results, periodDays } }: { backtest: Backtest }): ReactElement {
  const t = useTranslations("forecast");
  const format = useFormat();
  const percent = (share: unknown): string => format.percent(Number(share ?? NaN), 0);
  const lines = results.map(({ method }) => ({ label: t(`method.${method}`), ...LOOKS[method] }));
  const data = results[0].horizons.map((_, period) => ({
    days: (period + 1) * periodDays,
    scores: results.map(({ horizons }) => horizons[period].relativeWis),
  }));
  // Whole steps, so that the line of "no change" falls on a tick.
  const worst = Math.max(1, ...data.flatMap(({ scores }) => scores.map(Number)));
  const step = worst > 3 ? Math.ceil(worst / 6) : 0.5;
  const ticks = range(Math.ceil(worst / step) + 1).map((tick) => tick * step);
  const table = {
    columns: [t("backtest.daysAhead"), ...lines.map(({ label }) => label)],
    rows: data.map(({ days, scores }) => [format.whole(days), ...scores.map(percent)]),
  };

  return (
    <ChartCard title={t("backtest.skill")} description={t("backtest.skillHelp")} legend={lines} table={table}>
      <LineChart {...CHART} data={data} title={t("backtest.skill")}>
        <CartesianGrid {...GRID} />
        <XAxis
          {...xAxis(t("backtest.daysAhead"))}
          dataKey="days"
          tickFormatter={format.whole}
          padding={{ left: 12, right: 12 }}
        />
        <YAxis
          {...yAxis(t("backtest.relativeWis"))}
          ticks={ticks}
          domain={[0, ticks.at(-1)!]}
          tickFormatter={percent}
        />
        <Tooltip
          {...TOOLTIP}
          formatter={percent}
          labelFormatter={(days) => t("backtest.days", { days: Number(days) })}
        />
        {lines.map(({ label, color, mark }, index) => (
          <Line
            key={label}
            {...STILL}
            name={label}
            dataKey={`scores.${index}`}
            stroke={color}
            strokeWidth={2}
            strokeDasharray={mark === "dash" ? "5 3" : undefined}
            dot={{ r: 2.5, fill: color, strokeDasharray: "none" }}
          />
        ))}
      </LineChart>
    </ChartCard>
  );
}

function ScoresCard({ backtest: { results, periodDays, refitEvery } }: { backtest: Backtest }): ReactElement {
  const t = useTranslations("forecast");
  const format = useFormat();
  const [params, setParams] = useUrlState();
  const { method, networks, horizons, overall } =
    results.find((result) => result.method === params.method) ?? results[0];
  const share = (key: "relativeWis" | "coverage50" | "coverage95"): Column<Score> => ({
    key,
    header: t(`backtest.${key}`),
    numeric: true,
    cell: (score) => format.percent(score[key] ?? NaN, 0),
  });
  const ahead: Column<Score> = {
    key: "ahead",
    header: t("backtest.daysAhead"),
    cell: (score, period) => (score === overall ? t("backtest.together") : format.whole((period + 1) * periodDays)),
  };
  const choice = (
    <Segmented
      label={t("settings.method")}
      options={results.map((result) => ({ value: result.method, label: t(`method.${result.method}`) }))}
      value={method}
      onChange={(chosen) => setParams({ method: chosen })}
    />
  );

  return (
    <Card flush title={t("backtest.scores")} actions={choice}>
      <DataTable<Score>
        caption={t("backtest.scores")}
        columns={[ahead, share("relativeWis"), share("coverage50"), share("coverage95"), ...useErrorColumns()]}
        rows={[...horizons, overall]}
        rowKey={(_, index) => index}
      />
      <p className="border-t px-4 py-3 text-xs text-muted">
        {t(`backtest.about.${method}`, { networks, days: refitEvery * periodDays })}
      </p>
    </Card>
  );
}

/** Every method's scores by how far ahead it looked. */
export function BacktestDetails({ backtest }: { backtest: Backtest }): ReactElement {
  return (
    <div className="grid gap-4 lg:grid-cols-2">
      <SkillChart backtest={backtest} />
      <ScoresCard backtest={backtest} />
    </div>
  );
}
