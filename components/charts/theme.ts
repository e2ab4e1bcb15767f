/** Props to spread on Recharts elements, so that all charts look alike. Plain colours, as saved charts have no CSS. */
import type { XAxisProps, YAxisProps } from "recharts";
import { INK_COLORS } from "@/components/ui/colors";

const { ink, muted, line } = INK_COLORS;

export const CHART = {
  responsive: true,
  style: { width: "100%", height: "100%" },
  margin: { top: 8, right: 14, bottom: 0, left: 0 },
};

export const GRID = { stroke: line, vertical: false };

/** Charts run left to right in every language, but the words in them keep their own direction. */
const OWN_DIRECTION = { unicodeBidi: "plaintext" } as const;

export const AXIS = { stroke: line, tickLine: false, tick: { fill: muted, fontSize: 11, style: OWN_DIRECTION } };

const AXIS_LABEL = { ...AXIS.tick, fontWeight: 500, style: { ...OWN_DIRECTION, textAnchor: "middle" } } as const;

export function xAxis(label: string): XAxisProps {
  return { ...AXIS, height: 40, label: { ...AXIS_LABEL, value: label, position: "insideBottom", offset: 4 } };
}

export function yAxis(label: string): YAxisProps {
  return {
    ...AXIS,
    axisLine: false,
    width: "auto",
    label: {
      ...AXIS_LABEL,
      value: label,
      position: "insideLeft",
      angle: -90,
      offset: 8,
    },
  };
}

export const TOOLTIP = {
  isAnimationActive: false,
  cursor: { stroke: line, fill: "#0f172a0a" },
  contentStyle: { border: `1px solid ${line}`, borderRadius: 8, fontSize: 12, boxShadow: "0 4px 12px #0f172a1a" },
  labelStyle: { ...OWN_DIRECTION, fontWeight: 600 },
  itemStyle: { ...OWN_DIRECTION, color: ink, padding: 0 },
};

/** Plans change while a solve runs, and a printout must not catch a series half drawn. */
export const STILL = { isAnimationActive: false };
