import { useEffect } from "react";
import { useMapEvents } from "react-leaflet";
import type { Position } from "@/lib/study/schema";
import { positionOf } from "./geometry";

/** Takes a click on the ground, or Enter at the map's centre. The map gets the focus, so that the arrow keys pan it. */
export function Placement({ onPlace }: { onPlace(position: Position): void }): null {
  const map = useMapEvents({
    click: ({ latlng }) => onPlace(positionOf(latlng)),
    keydown({ originalEvent: event }) {
      if (event.key !== "Enter" || event.target !== map.getContainer()) return;
      event.preventDefault();
      onPlace(positionOf(map.getCenter()));
    },
  });
  useEffect(() => {
    // A menu that began the placing hands the focus back to its button as it closes, so this waits a turn.
    const timer = setTimeout(() => map.getContainer().focus({ preventScroll: true }), 50);
    return () => clearTimeout(timer);
  }, [map]);
  return null;
}
