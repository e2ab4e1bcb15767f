import type { Map as LeafletMap } from "leaflet";
import { useEffect, useEffectEvent } from "react";
import type { Extent } from "./geometry";

export const FIT = { padding: [18, 18] as [number, number], maxZoom: 15, animate: false };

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
