import { ticks as scaleTicks } from "d3-array";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Area, CartesianGrid, ComposedChart, Line, ReferenceLine, Tooltip, XAxis, YAxis } from "recharts";
import { FigureTable } from "@/components/charts/figure-table";
import { Legend, type LegendEntry } from "@/components/charts/legend";
import { AXIS, CHART, GRID, STILL, TOOLTIP } from "@/components/charts/theme";
import { INK_COLORS, RAMPS, SERIES_COLORS, useFormat, useVocabulary } from "@/components/ui";
import type { Study } from "@/lib/study/schema";
import type { BedOutlook } from "@/lib/week/meeting/beds";

const [BLUE, RED, GREEN, , AMBER] = SERIES_COLORS;
const BAND = RAMPS.blue[1];
/** The last is drawn on top, so beds that are open hide the lines that only repeat them. */
const CAPACITIES = { planned: GREEN, onOrder: AMBER, open: RED };
type Capacity = keyof typeof CAPACITIES;

/** Those that differ somewhere from the one before. */
function capacitiesIn(outlooks: BedOutlook[]): Capacity[] {
  const differs = (a: Capacity, b: Capacity): Capacity[] =>
    outlooks.some(({ ahead }) => ahead.some((beds) => Math.round(beds[a] - beds[b]) !== 0)) ? [a] : [];
  return [...differs("planned", "onOrder"), ...differs("onOrder", "open"), "open"];
}

/** Names the last whole day before this moment, as a period's end is named elsewhere. */
function useDayName(study: Study): (day: number) => string {
  const t = useTranslations("week.full");
  const format = useFormat();
  return (day) => (day === 0 ? t("today") : (format.day(study, day - 1) ?? t("day", { day })));
}

function useRangeName([{ rangeShare }]: BedOutlook[]): string {
  const t = useTranslations();
  const format = useFormat();
  return rangeShare ? t("forecast.fan.band", { share: format.percent(rangeShare, 0) }) : t("week.full.series.range");
}

export function BedsChart({ study, outlook }: { study: Study; outlook: BedOutlook }): ReactElement {
  const t = useTranslations("week.full");
  const format = useFormat();
  const dayName = useDayName(study);
  const rangeName = useRangeName([outlook]);
  const { severity, past, inUse, ahead, isPastCounted } = outlook;
  const title = t("chart", { severity: useVocabulary().severity(severity) });
  const { open, onOrder, planned } = ahead[0];
  const today = { day: 0, inUse: past.find(({ day }) => day === 0)?.inUse, needed: inUse, range: [inUse, inUse] };
  const data = [...past.filter(({ day }) => day < 0), { ...today, open, onOrder, planned }, ...ahead];
  const days = data.map(({ day }) => day);
  const ticks = [...new Set([days[0], 0, ahead[Math.floor((ahead.length - 1) / 2)].day, days.at(-1)!])];
  const top = Math.max(
    ...past.map((then) => then.inUse),
    ...ahead.flatMap((beds) => [beds.range[1], beds.needed, beds.planned, beds.onOrder, beds.open]),
  );
  const line = { ...STILL, dot: false, strokeWidth: 2 };
  return (
    <div role="figure" aria-label={title} dir="ltr" className="absolute inset-0">
      <ComposedChart {...CHART} data={data} title={title}>
        <CartesianGrid {...GRID} />
        <XAxis
          {...AXIS}
          height={20}
          dataKey="day"
          type="number"
          domain={["dataMin", "dataMax"]}
          ticks={ticks}
          tickFormatter={dayName}
        />
        <YAxis
          {...AXIS}
          axisLine={false}
          width="auto"
          tickFormatter={format.compact}
          domain={[0, 1.05 * top]}
          ticks={scaleTicks(0, top, 3)}
        />
        <Tooltip
          {...TOOLTIP}
          labelFormatter={(day) => dayName(Number(day))}
          formatter={(value) => [value].flat().map(Number).map(format.whole).join(" – ")}
        />
        <Area {...STILL} name={rangeName} dataKey="range" stroke="none" fill={BAND} fillOpacity={0.8} />
        <ReferenceLine x={0} stroke={INK_COLORS.muted} />
        {capacitiesIn([outlook]).map((key) => (
          <Line
            key={key}
            {...line}
            type="stepBefore"
            name={t(`series.${key}`)}
            dataKey={key}
            stroke={CAPACITIES[key]}
          />
        ))}
        <Line {...line} name={t("series.needed")} dataKey="needed" stroke={BLUE} strokeDasharray="5 3" />
        <Line
          {...line}
          name={t(isPastCounted ? "series.counted" : "series.estimated")}
          dataKey="inUse"
          stroke={INK_COLORS.ink}
          strokeDasharray={isPastCounted ? undefined : "2 2"}
        />
      </ComposedChart>
    </div>
  );
}

export function BedsLegend({ outlooks }: { outlooks: BedOutlook[] }): ReactElement {
  const t = useTranslations("week.full.series");
  const rangeName = useRangeName(outlooks);
  const pasts = new Set(outlooks.flatMap(({ past, isPastCounted }) => (past.length > 0 ? [isPastCounted] : [])));
  const entry = (key: string, color: string, mark?: LegendEntry["mark"]): LegendEntry => ({
    label: t(key),
    color,
    mark,
  });
  const entries = [
    ...[...pasts].map((counted) => entry(counted ? "counted" : "estimated", INK_COLORS.ink, counted ? "line" : "dash")),
    entry("needed", BLUE, "dash"),
    { label: rangeName, color: BAND },
    ...capacitiesIn(outlooks)
      .toReversed()
      .map((key) => entry(key, CAPACITIES[key], "line")),
  ];
  return <Legend entries={entries} />;
}

export function BedsTable({ study, outlooks }: { study: Study; outlooks: BedOutlook[] }): ReactElement {
  const t = useTranslations("week.full");
  const { whole } = useFormat();
  const vocabulary = useVocabulary();
  const dayName = useDayName(study);
  const rows = outlooks.flatMap(({ severity, past, inUse, beds, ahead }) =>
    [
      ...past
        .filter(({ day }) => day < 0 && day % 7 === 0)
        .map((then) => [dayName(then.day), whole(then.inUse), "", "", "", ""]),
      [dayName(0), whole(inUse), "", whole(beds), "", ""],
      ...ahead.map(({ day, needed, range: [low, high], open, onOrder, planned }) => [
        dayName(day),
        whole(needed),
        t("between", { low: whole(low), high: whole(high) }),
        ...[open, onOrder, planned].map(whole),
      ]),
    ].map((row) => [vocabulary.severity(severity), ...row]),
  );
  const series = [useRangeName(outlooks), ...["open", "onOrder", "planned"].map((key) => t(`series.${key}`))];
  return (
    <FigureTable
      caption={t("title")}
      columns={[t("patients"), t("date"), t("inUseOrNeeded"), ...series]}
      textColumns={2}
      rows={rows}
      pageSize={Infinity}
      className="absolute inset-0"
    />
  );
}
