import { useMemo, type ReactElement } from "react";
import { Circle, Polygon } from "react-leaflet";
import { INK_COLORS } from "@/components/ui";
import type { District } from "@/lib/study/schema";
import { outlineOf, radiusKm } from "./geometry";
import { MapTooltip } from "./map-tooltip";
import { colourScale, PLAIN_DISTRICT, SHADING_OPACITY } from "./palette";
import type { RegionMapProps } from "./types";

const BORDER = "#8fa0b1";

interface DistrictShapeProps {
  district: District;
  fillColor: string;
  detail?: string;
  selected: boolean;
  onSelect?(id: string): void;
}

function DistrictShape({ district, fillColor, detail, selected, onSelect }: DistrictShapeProps): ReactElement {
  const outline = useMemo(() => outlineOf(district), [district]);
  const shape = {
    pathOptions: {
      fillColor,
      fillOpacity: SHADING_OPACITY,
      color: selected ? INK_COLORS.ink : BORDER,
      weight: selected ? 2.5 : 1,
    },
    eventHandlers: { click: () => onSelect?.(district.id) },
    children: <MapTooltip sticky title={district.name} detail={detail} />,
  };
  return outline ? (
    <Polygon positions={outline} {...shape} />
  ) : (
    <Circle center={[district.lat, district.lon]} radius={1000 * radiusKm(district)} {...shape} />
  );
}

/** A district with no outline is a circle of its area. */
export function DistrictLayer(props: RegionMapProps): ReactElement[] {
  const { study, shading, selectedDistrict, onSelectDistrict, onPlace } = props;
  const scale = shading && colourScale(shading);
  return study.districts.map((district) => {
    const value = shading?.values.get(district.id);
    return (
      <DistrictShape
        key={district.id}
        district={district}
        fillColor={scale?.colourOf(value) ?? PLAIN_DISTRICT}
        detail={shading && value !== undefined ? `${shading.title}: ${shading.format(value)}` : undefined}
        selected={district.id === selectedDistrict}
        onSelect={onPlace ? undefined : onSelectDistrict}
      />
    );
  });
}
