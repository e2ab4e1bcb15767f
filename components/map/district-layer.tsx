import { useMemo, type ReactElement } from "react";
import { Circle, Polygon } from "react-leaflet";
import type { District } from "@/lib/study/schema";
import { outlineOf, radiusKm } from "./geometry";
import { MapTooltip } from "./map-tooltip";
import { colourScale, PLAIN_DISTRICT, SHADING_OPACITY } from "./palette";
import type { Shading } from "./types";

const STYLE = { color: "#8fa0b1", weight: 1, fillOpacity: SHADING_OPACITY };

interface DistrictShapeProps {
  district: District;
  fillColor: string;
  detail?: string;
}

function DistrictShape({ district, fillColor, detail }: DistrictShapeProps): ReactElement {
  const outline = useMemo(() => outlineOf(district), [district]);
  const pathOptions = useMemo(() => ({ ...STYLE, fillColor }), [fillColor]);
  const shape = { pathOptions, children: <MapTooltip sticky title={district.name} detail={detail} /> };
  return outline ? (
    <Polygon positions={outline} {...shape} />
  ) : (
    <Circle center={[district.lat, district.lon]} radius={1000 * radiusKm(district)} {...shape} />
  );
}

/** A district with no outline is a circle of its area. */
export function DistrictLayer({ districts, shading }: { districts: District[]; shading?: Shading }): ReactElement[] {
  const scale = shading && colourScale(shading);
  return districts.map((district) => {
    const value = shading?.values.get(district.id);
    return (
      <DistrictShape
        key={district.id}
        district={district}
        fillColor={scale?.colourOf(value) ?? PLAIN_DISTRICT}
        detail={shading && value !== undefined ? `${shading.title}: ${shading.format(value)}` : undefined}
      />
    );
  });
}
