import { type ReactElement, type ReactNode, useDeferredValue, useMemo, useReducer } from "react";
import { CircleMarker, Pane, useMapEvents } from "react-leaflet";
import { SITE_COLORS } from "@/components/ui";
import { countCovered, isChosen, MOST_SYMBOLS } from "./map-sites";
import { MapTooltip } from "./map-tooltip";
import { glyphSize, SiteMarker } from "./site-marker";
import type { MapSite, RegionMapProps } from "./types";
import { useMapText } from "./use-map-text";

/** Above the districts and flows, and below the names. */
const DOT_PANE = { zIndex: 450 };
const CROWDED_SIZE = 13;

function SiteDot({ mapSite, onSelectSite }: { mapSite: MapSite } & Pick<RegionMapProps, "onSelectSite">): ReactElement {
  const { site, state, raise } = mapSite;
  const isRaised = raise?.state === "open";
  const center = useMemo((): [number, number] => [site.lat, site.lon], [site.lat, site.lon]);
  const style = useMemo(
    () => ({
      stroke: false,
      fillColor: SITE_COLORS[isRaised ? "measure" : site.kind],
      fillOpacity: state === "open" ? 0.6 : 0.25,
    }),
    [site.kind, state, isRaised],
  );
  return (
    <CircleMarker
      center={center}
      radius={1.5}
      pathOptions={style}
      eventHandlers={{ click: () => onSelectSite?.(site.id) }}
    >
      <MapTooltip title={site.name} detail={useMapText().site(mapSite)} />
    </CircleMarker>
  );
}

type SiteLayerProps = { sites: MapSite[] } & Pick<
  RegionMapProps,
  "selectedSite" | "onSelectSite" | "onMoveSite" | "still"
>;

/** A country's symbols would hide its districts and take seconds to draw, so most are dots until the planner zooms in. */
export function SiteLayer({ sites, selectedSite, onSelectSite, onMoveSite, still }: SiteLayerProps): ReactNode {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const many = sites.length > MOST_SYMBOLS;
  const map = useMapEvents(useMemo(() => (many ? { moveend: redraw } : {}), [many]));
  // So many come a moment after the districts, which leaves the page free in between.
  const isDue = useDeferredValue(true, !many);
  if (!isDue) return null;
  const view = many ? map.getBounds() : undefined;
  const inView = ({ site }: MapSite): boolean => view?.contains([site.lat, site.lon]) ?? true;
  const crowded = sites.filter(inView).length > MOST_SYMBOLS;
  const isDot = (each: MapSite): boolean =>
    each.site.id !== selectedSite &&
    (!inView(each) || (crowded && !(isChosen(each) && each.site.kind === "temporaryHospital")));
  const covered = countCovered(sites);
  return (
    <>
      <Pane name="dots" style={DOT_PANE}>
        {sites.filter(isDot).map((mapSite) => (
          <SiteDot key={mapSite.site.id} mapSite={mapSite} onSelectSite={onSelectSite} />
        ))}
      </Pane>
      {sites.map(
        (mapSite, index) =>
          !isDot(mapSite) && (
            <SiteMarker
              key={mapSite.site.id}
              mapSite={mapSite}
              selected={mapSite.site.id === selectedSite}
              onSelectSite={onSelectSite}
              onMoveSite={onMoveSite}
              covers={covered[index]}
              size={crowded ? CROWDED_SIZE : glyphSize(mapSite, sites.length, still)}
            />
          ),
      )}
    </>
  );
}
