"use client";

import "leaflet/dist/leaflet.css";
import "./map.css";
import type { Map as LeafletMap } from "leaflet";
import { Crosshair, Maximize, Minus, Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import { useEffect, useMemo, useState, type ReactElement } from "react";
import { MapContainer, TileLayer } from "react-leaflet";
import { IconButton } from "@/components/ui";
import { DistrictLayer } from "./district-layer";
import { FlowLayer } from "./flow-layer";
import { extentOf } from "./geometry";
import { LabelLayer } from "./label-layer";
import type { PlacedFlow } from "./placed-flows";
import { Placement } from "./placement";
import { crsAround } from "./projection";
import { SiteLayer } from "./site-layer";
import { glyphSize } from "./site-marker";
import { useTileSource } from "./tile-source";
import type { RegionMapProps } from "./types";
import { FIT, useClearOfPanel, useFit, useWheelZoomOnFocus } from "./viewport";

const OPTIONS = {
  zoomSnap: 0,
  zoomDelta: 0.5,
  maxZoom: 18,
  zoomControl: false,
  attributionControl: false,
  scrollWheelZoom: false,
};
const IMMOBILE = { dragging: false, keyboard: false, doubleClickZoom: false, touchZoom: false, boxZoom: false };

interface MapCanvasProps extends RegionMapProps {
  shownFlows: PlacedFlow[];
  hasPanel: boolean;
}

/** The part of the map that needs Leaflet, and so a browser. */
export function MapCanvas({ shownFlows, hasPanel, ...props }: MapCanvasProps): ReactElement {
  const { study, label, shading, sites, selectedSite, onSelectSite, onMoveSite, onPlace, still } = props;
  const { selectedDistrict, onSelectDistrict } = props;
  const t = useTranslations("map");
  const tiles = useTileSource();
  const [map, setMap] = useState<LeafletMap | null>(null);
  const positions = useMemo(() => sites?.map(({ site }) => site) ?? [], [sites]);
  // A running solve renders the page many times, and these layers are the costly ones.
  const flowLayer = useMemo(
    () => <FlowLayer flows={shownFlows} selected={selectedSite ?? selectedDistrict} />,
    [shownFlows, selectedSite, selectedDistrict],
  );
  const labels = useMemo(
    () => (
      <LabelLayer
        districts={study.districts}
        sites={sites ?? []}
        shading={shading}
        sizeOf={(site) => glyphSize(site, positions.length, still)}
      />
    ),
    [study.districts, sites, shading, positions, still],
  );
  const extent = useMemo(() => extentOf(study.districts, positions), [study.districts, positions]);
  const crs = useMemo(() => crsAround(extent), [extent]);

  useFit(map, extent, `${study.districts.map(({ lat, lon }) => [lat, lon])} ${positions.length > 0}`);
  useClearOfPanel(map, hasPanel ? positions.find(({ id }) => id === selectedSite) : undefined);
  useWheelZoomOnFocus(still ? null : map);
  useEffect(() => {
    map?.getContainer().setAttribute("role", "group");
    map?.getContainer().setAttribute("aria-label", label);
  }, [map, label]);

  return (
    <div className="region-map absolute inset-0" data-placing={onPlace && ""}>
      <div dir="ltr" className="isolate size-full">
        <MapContainer
          key={crs.code}
          ref={setMap}
          crs={crs}
          bounds={extent}
          boundsOptions={FIT}
          {...OPTIONS}
          {...(still && IMMOBILE)}
          className="size-full"
        >
          {tiles.url && <TileLayer url={tiles.url} className="opacity-60 grayscale" />}
          <DistrictLayer
            districts={study.districts}
            shading={shading}
            selectedDistrict={selectedDistrict}
            onSelectDistrict={onPlace ? undefined : onSelectDistrict}
          />
          {flowLayer}
          {labels}
          {sites && (
            <SiteLayer
              sites={sites}
              selectedSite={selectedSite}
              onSelectSite={onSelectSite}
              onMoveSite={onMoveSite}
              still={still}
            />
          )}
          {onPlace && <Placement onPlace={onPlace} />}
        </MapContainer>
      </div>
      {!still && (
        <div className="absolute start-2 top-2 flex flex-col rounded-md border bg-surface shadow-card print:hidden">
          <IconButton size="sm" icon={Plus} label={t("zoomIn")} onClick={() => map?.zoomIn()} />
          <IconButton size="sm" icon={Minus} label={t("zoomOut")} onClick={() => map?.zoomOut()} />
          <IconButton size="sm" icon={Maximize} label={t("fit")} onClick={() => map?.fitBounds(extent, FIT)} />
        </div>
      )}
      {onPlace && (
        <div className="pointer-events-none absolute inset-0 grid place-items-center">
          <Crosshair aria-hidden className="size-7 text-ink" />
          <p role="status" className="absolute top-2 mx-12 rounded-md bg-night px-3 py-1.5 text-xs text-white">
            {t("placeHint")}
          </p>
        </div>
      )}
    </div>
  );
}
