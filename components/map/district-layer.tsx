import { useMemo, useReducer, type ReactElement } from "react";
import { Circle, Polygon, useMapEvents } from "react-leaflet";
import { INK_COLORS } from "@/components/ui";
import type { District } from "@/lib/study/schema";
import { outlineOf, radiusKm } from "./geometry";
import { MapTooltip } from "./map-tooltip";
import { colourScale, PLAIN_DISTRICT, SHADING_OPACITY } from "./palette";
import type { RegionMapProps } from "./types";

const STYLE = { color: "#8fa0b1", weight: 1, fillOpacity: SHADING_OPACITY };
/** On a country's map, a circle of the true area would be too small to show its shading. */
const LEAST_RADIUS_PIXELS = 6;
const SELECTED = { color: INK_COLORS.ink, weight: 2.5 };

interface DistrictShapeProps {
  district: District;
  fillColor: string;
  detail?: string;
  selected: boolean;
  /** In meters. */
  leastRadius: number;
  onClick?(): void;
}

function DistrictShape({
  district,
  fillColor,
  detail,
  selected,
  leastRadius,
  onClick,
}: DistrictShapeProps): ReactElement {
  const outline = useMemo(() => outlineOf(district), [district]);
  const pathOptions = useMemo(() => ({ ...STYLE, ...(selected && SELECTED), fillColor }), [fillColor, selected]);
  const shape = {
    pathOptions,
    eventHandlers: onClick && { click: onClick },
    children: <MapTooltip sticky title={district.name} detail={detail} />,
  };
  return outline ? (
    <Polygon positions={outline} {...shape} />
  ) : (
    <Circle
      center={[district.lat, district.lon]}
      radius={Math.max(leastRadius, 1000 * radiusKm(district))}
      {...shape}
    />
  );
}

type DistrictLayerProps = { districts: District[] } & Pick<
  RegionMapProps,
  "shading" | "selectedDistrict" | "onSelectDistrict"
>;

/** A district with no outline is a circle of its area. */
export function DistrictLayer({
  districts,
  shading,
  selectedDistrict,
  onSelectDistrict,
}: DistrictLayerProps): ReactElement[] {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const map = useMapEvents({ zoomend: redraw });
  const leastRadius = map.distance(
    map.containerPointToLatLng([0, 0]),
    map.containerPointToLatLng([LEAST_RADIUS_PIXELS, 0]),
  );
  const scale = shading && colourScale(shading);
  return districts.map((district) => {
    const value = shading?.values.get(district.id);
    const selected = district.id === selectedDistrict;
    return (
      <DistrictShape
        key={district.id}
        district={district}
        selected={selected}
        leastRadius={leastRadius}
        onClick={onSelectDistrict && (() => onSelectDistrict(selected ? undefined : district.id))}
        fillColor={scale?.colourOf(value) ?? PLAIN_DISTRICT}
        detail={shading && value !== undefined ? `${shading.title}: ${shading.format(value)}` : undefined}
      />
    );
  });
}
