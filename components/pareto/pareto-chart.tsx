"use client";

import { useTranslations } from "next-intl";
import { useId, useState, type KeyboardEvent, type ReactElement } from "react";
import { CartesianGrid, ScatterChart, Tooltip, XAxis, YAxis } from "recharts";
import { useJoin } from "@/components/charts/use-join";
import { ChartCard, type ChartCardProps } from "@/components/charts/chart-card";
import type { LegendEntry } from "@/components/charts/legend";
import { CHART, GRID, TOOLTIP, xAxis, yAxis } from "@/components/charts/theme";
import { INK_COLORS, RAMPS, Select, seriesColor, useDirection, useFormat } from "@/components/ui";
import { own } from "@/lib/own";
import { OBJECTIVES, type Objective } from "@/lib/planning/result";
import { bandsOf, FRONT_MARKS, PAIRS, thirdObjective, type Front, type Pair } from "./fronts";
import { PlanPoints, PointTooltip, type Point } from "./plan-points";
import { tightAxis } from "./ticks";
import { usePlanText } from "./use-plan-text";

const [, PALE, , MID, DARK] = RAMPS.purple;
const SHADES = [
  { fill: PALE, text: INK_COLORS.ink },
  { fill: MID, text: "white" },
  { fill: DARK, text: "white" },
];
const INSET = 14;

interface ParetoChartProps extends Pick<ChartCardProps, "height" | "className" | "description"> {
  /** One to five. A single front is coloured by the objective that is on neither axis. */
  fronts: Front[];
  selected?: { front: string; plan: string };
  onSelect?(front: string, plan: string): void;
}

export function ParetoChart({ fronts, selected, onSelect, ...card }: ParetoChartProps): ReactElement {
  const join = useJoin();
  const t = useTranslations("pareto");
  const format = useFormat();

  const text = usePlanText();
  const direction = useDirection();
  const id = useId();
  const [pair, setPair] = useState<Pair>("coverageTime");
  const { x, y } = PAIRS[pair];
  const third = thirdObjective(pair);
  const alone = fronts.length === 1;
  const { bands, stepOf } = bandsOf(
    fronts.flatMap(({ plans }) => plans.map(({ objectives }) => objectives[third])),
    SHADES.length,
  );

  const points = fronts.flatMap((front, frontIndex) =>
    front.plans.map(({ id: plan, objectives, gap }, index): Point => {
      const name = t("plan", { number: index + 1 });
      const shade = SHADES[stepOf(objectives[third])];
      return {
        elementId: `${id}-${frontIndex}-${index}`,
        objectives,
        gap,
        title: alone ? name : join(front.name, name),
        details: [...text.objectives(objectives), text.gap(gap)],
        mark: FRONT_MARKS[frontIndex],
        color: alone ? shade.fill : seriesColor(frontIndex),
        numeral: alone ? { text: format.whole(index + 1), color: shade.text } : undefined,
        selected: selected?.front === front.id && selected.plan === plan,
        select: onSelect && (() => onSelect(front.id, plan)),
      };
    }),
  );
  const chosen = points.findIndex((point) => point.selected);

  function handleKey(event: KeyboardEvent): void {
    const [previous, next] = [chosen - 1, chosen + 1];
    const targets = {
      ArrowUp: previous,
      ArrowRight: previous,
      ArrowDown: next,
      ArrowLeft: next,
      Home: 0,
      End: points.length - 1,
    };
    const target = own(targets, event.key);
    if (target === undefined) return;
    event.preventDefault();
    points[Math.max(0, target)]?.select?.();
  }

  const legend: LegendEntry[] = alone
    ? bands.map(({ step, low, high }, index) => {
        const span = [...new Set([low, high].map((value) => text.value(third, value)))].join("–");
        const label = index === 0 ? `${t(`shade.${third}`)} ${span}` : span;
        return { label, color: SHADES[step].fill, mark: "dot" };
      })
    : fronts.map(({ name }, index) => ({ label: name, color: seriesColor(index), mark: FRONT_MARKS[index] }));
  if (alone && points.length > 1) legend.push({ label: t("spread"), color: "none" });
  const table = {
    columns: [t("planColumn"), ...OBJECTIVES.map(text.heading), t("gap.title")],
    rows: points.map(({ title, objectives, gap }) => [
      <span key="title" className={alone ? "whitespace-nowrap" : undefined}>
        {title}
      </span>,
      ...OBJECTIVES.map((objective) => text.value(objective, objectives[objective])),
      text.gap(gap),
    ]),
  };
  const scaleOf = (objective: Objective) =>
    ({
      type: "number",
      dataKey: `objectives.${objective}`,
      ...tightAxis(points.map(({ objectives }) => objectives[objective])),
      tickFormatter: (value: number) => text.value(objective, value),
    }) as const;

  const axes = (
    <Select<Pair>
      hideLabel
      size="sm"
      label={t("axes")}
      value={pair}
      options={(Object.keys(PAIRS) as Pair[]).map((value) => ({ value, label: t(`pair.${value}`) }))}
      onChange={setPair}
      className="print:hidden"
    />
  );
  // One tab stop for all points: it keeps the focus while plans come and go.
  const listbox = onSelect && {
    role: "listbox",
    tabIndex: 0,
    "aria-label": t("choose"),
    "aria-activedescendant": points[chosen]?.elementId,
    onKeyDown: handleKey,
  };

  return (
    <ChartCard {...card} title={t("title")} legend={legend} table={table} actions={axes}>
      <div className="size-full rounded outline-brand has-focus-visible:outline-2 [&_*]:outline-none">
        <ScatterChart {...CHART} accessibilityLayer={false}>
          <CartesianGrid {...GRID} vertical />
          <XAxis {...xAxis(text.heading(x))} {...scaleOf(x)} padding={{ left: INSET, right: INSET }} />
          <YAxis {...yAxis(text.heading(y))} {...scaleOf(y)} padding={{ top: INSET, bottom: INSET }} />
          <Tooltip {...TOOLTIP} cursor={false} content={<PointTooltip direction={direction} />} />
          <g {...listbox}>
            <PlanPoints points={points} x={x} y={y} />
          </g>
        </ScatterChart>
      </div>
    </ChartCard>
  );
}
