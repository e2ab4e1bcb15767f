import { useState, type ReactNode } from "react";
import { useMapEvents } from "react-leaflet";
import { placeLabels } from "@/components/charts/place-labels";
import { useFormat } from "@/components/ui";
import type { District, Position } from "@/lib/study/schema";
import { shortNames } from "./short-names";
import { PortalMarker } from "./portal-marker";
import { MARKER_SIZE } from "./site-marker";

const REACH_PIXELS = 18;
const LETTER = { width: 6.5, height: 12 };
/** A numbered district is written in the reader's digits. */
const SMALL_NUMBER = /^[1-9]\d{0,2}$/;
const HALO = "0 0 2px white, 0 0 2px white, 0 0 3px white";

export function DistrictLabels({ districts, sites }: { districts: District[]; sites: Position[] }): ReactNode {
  const map = useMapEvents({ zoomend: () => setZoom(map.getZoom()) });
  const [zoom, setZoom] = useState(() => map.getZoom());
  const pixelOf = ({ lat, lon }: Position): { x: number; y: number } => map.project([lat, lon], zoom);

  const format = useFormat();
  const names = shortNames(districts.map(({ name }) => name)).map((name) =>
    SMALL_NUMBER.test(name) ? format.whole(Number(name)) : name,
  );
  const places = placeLabels(
    districts.map((district, index) => ({
      ...pixelOf(district),
      ...LETTER,
      width: LETTER.width * names[index].length,
    })),
    sites.map((site) => ({ ...pixelOf(site), width: 0.8 * MARKER_SIZE, height: 0.8 * MARKER_SIZE })),
    REACH_PIXELS,
  );
  return places.map(
    (place, index) =>
      place && (
        <PortalMarker
          key={districts[index].id}
          position={map.unproject([place.x, place.y], zoom)}
          size={0}
          interactive={false}
          pane="shadowPane"
          content={
            <bdi
              aria-hidden
              className="text-[11px] font-semibold whitespace-nowrap text-ink/80"
              style={{ textShadow: HALO }}
            >
              {names[index]}
            </bdi>
          }
        />
      ),
  );
}
