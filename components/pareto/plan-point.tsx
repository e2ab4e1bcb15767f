import type { ReactNode } from "react";
import { markPath, type LegendEntry } from "@/components/charts/legend";
import { INK_COLORS } from "@/components/ui";
import type { Objectives } from "@/lib/planning/result";

export interface Point {
  elementId: string;
  objectives: Objectives;
  gap: number;
  title: string;
  details: string[];
  mark: LegendEntry["mark"];
  color: string;
  /** Written on the point. */
  numeral?: { text: string; color: string };
  selected: boolean;
  select?(): void;
}

/** Recharts supplies the props. */
export function PlanPoint({ cx, cy, payload: point }: { cx?: number; cy?: number; payload?: Point }): ReactNode {
  if (!point) return null;
  const { elementId, title, details, mark, color, numeral, selected, select } = point;
  return (
    <g
      id={elementId}
      role={select ? "option" : "img"}
      aria-selected={select && selected}
      aria-label={[title, ...details].join(". ")}
      transform={`translate(${cx} ${cy})`}
      cursor={select && "pointer"}
      onClick={select}
    >
      {selected && <circle r={11.5} fill="white" stroke={INK_COLORS.ink} strokeWidth={2} />}
      <path
        d={markPath(mark)}
        transform={`scale(${numeral ? 1.7 : 1.1}) translate(-7 -6)`}
        fill={color}
        stroke="white"
        strokeWidth={0.6}
      />
      {numeral && (
        <text dy="0.35em" textAnchor="middle" fontSize={9.5} fontWeight={600} fill={numeral.color} aria-hidden>
          {numeral.text}
        </text>
      )}
    </g>
  );
}

export function PointTooltip({ payload, direction }: { payload?: { payload: Point }[]; direction: string }): ReactNode {
  const point = payload?.[0]?.payload;
  if (!point) return null;
  return (
    <div dir={direction} className="rounded-lg border bg-surface px-2.5 py-1.5 text-xs shadow-float">
      <bdi className="font-semibold">{point.title}</bdi>
      {point.details.map((detail) => (
        <div key={detail}>{detail}</div>
      ))}
    </div>
  );
}
