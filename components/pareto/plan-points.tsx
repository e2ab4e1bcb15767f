import { createContext, useContext, type ReactElement, type ReactNode } from "react";
import { Scatter, usePlotArea, useXAxisScale, useYAxisScale } from "recharts";
import { markPath, type LegendEntry } from "@/components/charts/legend";
import { placeLabels, wallsAround, type Box } from "@/components/charts/place-labels";
import { STILL } from "@/components/charts/theme";
import { INK_COLORS } from "@/components/ui";
import type { Objective, Objectives } from "@/lib/planning/result";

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

/** A little less than a point is wide: discs that overlap slightly can still be read. */
const SIZE = 14;
/** Beyond this many, moving points apart would only blur the front. */
const MOST_SPREAD = 40;

/** Element id → where a point is drawn. */
const PlacesContext = createContext<ReadonlyMap<string, Box | undefined>>(new Map());

/** Recharts supplies the props. */
function PlanPoint({ cx = 0, cy = 0, payload: point }: { cx?: number; cy?: number; payload?: Point }): ReactNode {
  const places = useContext(PlacesContext);
  if (!point) return null;
  const { elementId, title, details, mark, color, numeral, selected, select } = point;
  const { x, y } = places.get(elementId) ?? { x: cx, y: cy };
  return (
    <g
      id={elementId}
      role={select ? "option" : "img"}
      aria-selected={select && selected}
      aria-label={[title, ...details].join(". ")}
      transform={`translate(${x} ${y})`}
      cursor={select && "pointer"}
      onClick={select}
    >
      {selected && <circle r={11} fill="white" stroke={INK_COLORS.ink} strokeWidth={2} />}
      <path
        d={markPath(mark)}
        transform={`scale(${numeral ? 1.6 : 1.1}) translate(-7 -6)`}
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

const POINT = <PlanPoint />;

/**
 * Plans under the same limit often land on one spot. A numbered point that would hide another
 * steps aside, and keeps a line to its true place, so that each can be seen and clicked.
 */
export function PlanPoints({ points, x, y }: { points: Point[]; x: Objective; y: Objective }): ReactElement {
  const [xScale, yScale, area] = [useXAxisScale(), useYAxisScale(), usePlotArea()];
  const numbered = area && points.length <= MOST_SPREAD ? points.filter(({ numeral }) => numeral) : [];
  const spots = numbered.map(({ objectives }) => ({
    x: xScale?.(objectives[x]) ?? 0,
    y: yScale?.(objectives[y]) ?? 0,
    width: SIZE,
    height: SIZE,
  }));
  const places = placeLabels(spots, area ? wallsAround(area) : [], 2 * SIZE);
  const leaders = places.map((place, index) =>
    place ? `M${spots[index].x} ${spots[index].y}L${place.x} ${place.y}` : "",
  );

  return (
    <PlacesContext value={new Map(numbered.map(({ elementId }, index) => [elementId, places[index]]))}>
      <path d={leaders.join("")} stroke={INK_COLORS.ink} strokeWidth={1.5} aria-hidden />
      {/* At any other zIndex Recharts moves the points out of the list box round them. */}
      <Scatter {...STILL} zIndex={0} data={points} shape={POINT} />
    </PlacesContext>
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
