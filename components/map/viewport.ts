import type { Map as LeafletMap } from "leaflet";
import { useEffect, useEffectEvent } from "react";
import { useDirection } from "@/components/ui";
import type { Site } from "@/lib/study/sites";
import type { Extent } from "./geometry";

export const FIT = { padding: [18, 18] as [number, number], maxZoom: 15, animate: false };

const PANEL_PIXELS = 350;

/** Keeps the region fitted as the map is resized, until the planner zooms in. Only another `region` overrules them. */
export function useFit(map: LeafletMap | null, extent: Extent, region: string): void {
  const fit = useEffectEvent(() => map?.fitBounds(extent, FIT).getZoom());
  useEffect(() => {
    if (!map) return;
    let fittedZoom: number | undefined;
    const observer = new ResizeObserver(([{ contentRect }]) => {
      if (contentRect.width === 0) return;
      map.invalidateSize(false);
      if (fittedZoom === undefined || map.getZoom() <= fittedZoom) fittedZoom = fit();
    });
    observer.observe(map.getContainer());
    return () => observer.disconnect();
  }, [map, region]);
}

/** Pans a newly selected site out from under its panel, and back afterwards unless the planner has moved on. */
export function useClearOfPanel(map: LeafletMap | null, site: Site | undefined): void {
  const side = useDirection() === "rtl" ? "paddingTopLeft" : "paddingBottomRight";
  const pan = useEffectEvent(() => {
    if (!map || !site) return;
    const before = map.getCenter();
    map.panInside([site.lat, site.lon], { [side]: [PANEL_PIXELS, 0], animate: false });
    const after = map.getCenter();
    // A map that has been removed has no panes.
    return () =>
      void (map.getPane("mapPane") && map.getCenter().equals(after) && map.panTo(before, { animate: false }));
  });
  useEffect(() => pan(), [map, site?.id]);
}

/** The wheel scrolls the page until the map has been clicked or tabbed to. */
export function useWheelZoomOnFocus(map: LeafletMap | null): void {
  useEffect(() => {
    if (!map) return;
    const listening = new AbortController();
    const container = map.getContainer();
    container.addEventListener("focusin", () => map.scrollWheelZoom.enable(), { signal: listening.signal });
    container.addEventListener("focusout", () => map.scrollWheelZoom.disable(), { signal: listening.signal });
    return () => listening.abort();
  }, [map]);
}
